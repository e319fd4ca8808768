import { DAY, HOUR, MINUTE, toIso } from '../../../../functions/platform/clock.ts';
import { formatLocal } from '../../../../functions/platform/time-zones.ts';
import type { PracticeReddit } from '../../../practice-reddit/server.ts';
import type { CallApi } from './account.ts';

/** The earliest of these posts is due this long before the demo opens. */
export const RECENT_PAST = 27 * HOUR;

const goal = (checkAfterInterval: number) => ({
  resubmitOptionsActivated: true,
  noOfAttempts: 3,
  minScoreRequired: 10,
  checkAfterInterval,
  submitAfterInterval: 20 * 60,
});

const UNCLEAR = 'Reading a flame graph, step by step';
const DISCUSSED = 'Don’t retry what you can’t undo';

/** Each with its distance from now. Those in the past go through the real steps as the demo starts. */
const POSTS: [distance: number, fields: object][] = [
  [-26 * HOUR, { title: 'I built a tiny job queue, and here is the code', subreddit: 'practice_projects' }],
  [-20 * HOUR, { title: UNCLEAR }],
  [-5 * HOUR, { title: 'Parsing dates is harder than it looks', ...goal(120) }],
  [
    -3 * HOUR,
    { title: DISCUSSED, firstComment: 'I wrote this, and am happy to answer questions.', ...goal(120) },
  ],
  [-40 * MINUTE, { title: 'Three habits that made my tests faster', ...goal(180) }],
  [-10 * MINUTE, { title: 'Small commits, calm reviews', delivery: 'reminder', ...goal(120) }],
  [6 * HOUR, { title: 'What a slow query taught me about indexes', ...goal(120) }],
  [DAY, { title: 'A status page in 200 lines', subreddit: 'practice_projects', flairText: 'Showcase' }],
  [2 * DAY, { title: 'Why my backups failed, and how I found out', delivery: 'reminder' }],
  [4 * DAY, { title: 'My desk, before and after a year of self-hosting', subreddit: 'practice_photos' }],
];

const SLOTS = ['tuesday', 'wednesday', 'thursday'].map((weekday) => ({ weekday, time: '15:00' }));

interface Stage {
  call: CallApi;
  reddit: PracticeReddit;
  siteUrl: string;
  timezone: string;
  travelTo(instant: number): Promise<void>;
}

/** Posts in every state that needs no history. The clock must stand `RECENT_PAST` before `now`. */
export async function addRecentPosts({ call, reddit, siteUrl, timezone, travelTo }: Stage, now: number) {
  const timeOf = (distance: number) => {
    const step = distance > 0 ? HOUR : 5 * MINUTE;
    return Math.floor((now + distance) / step) * step;
  };
  for (const [index, [distance, fields]] of POSTS.entries()) {
    const url = `${siteUrl}/articles/${100 + index}`;
    await call('POST', '/api/scheduledPosts', { url, date: toIso(timeOf(distance)), ...fields });
  }
  await call('POST', '/api/scheduledPosts', {
    title: 'Notes for a post on logging',
    text: 'To come.',
    draft: true,
  });

  await travelTo(now - 21 * HOUR);
  reddit.faults.add({ path: '/api/submit', answer: { status: 503, body: '<h1>Try again later</h1>' } });
  await travelTo(now - 2 * HOUR);
  const discussed = reddit.world.posts().find(({ title }) => title === DISCUSSED)?.id ?? '';
  reddit.world.setVotes(discussed, { score: 84, upvoteRatio: 0.94 });
  reddit.world.addReply(discussed, {
    author: 'practice_reader',
    body: 'This saved me an afternoon. Thank you!',
  });
  await travelTo(now);

  await call('PUT', '/api/queue', { slots: SLOTS });
  await call('POST', '/api/repeats', {
    title: 'What are you writing this week? {date}',
    subreddit: 'practice',
    text: 'Share a link, and say what feedback you would like.',
    date: `${formatLocal(now + 3 * DAY, timezone).slice(0, 10)} 09:00`,
    frequency: 'weekly',
  });
}
