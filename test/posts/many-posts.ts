import { HOUR, toIso } from '../../functions/platform/clock.ts';
import { buildPost } from '../../functions/posts/build.ts';
import { createPosts } from '../../functions/posts/create.ts';
import { users } from '../../functions/users/user.ts';
import { WEEKDAYS } from '../../functions/values/weekly-slots.ts';
import { succeeded } from '../support/client.ts';

const APART = 2 * HOUR;
const ENDS = ['posted', 'succeeded', 'missedGoal', 'failed'];
const OUTCOMES = { posted: 'live', succeeded: 'succeeded', missedGoal: 'missed', failed: 'failed' };
const TEXT = 'A few words. '.repeat(40);
const linkOf = (serial) => `https://blog.example.com/${serial}`;

function samplePost(services, user, serial) {
  const at = services.clock.now() + (serial % 2 ? 1 : -1) * Math.ceil((serial + 1) / 2) * APART;
  const content = serial % 2 ? { text: `${TEXT}${serial}` } : { url: linkOf(serial) };
  const input = {
    title: `Post ${serial}`,
    subreddit: `place${serial % 7}`,
    ...content,
    draft: serial % 10 === 9,
  };
  const post = { ...buildPost(services, user, input, { dueAt: at }), createdAt: serial };
  if (input.draft || at > services.clock.now()) return post;
  const state = ENDS[serial % ENDS.length];
  const { title, subreddit, url } = post;
  const attempt = {
    number: 1,
    outcome: OUTCOMES[state],
    content: 'Done',
    delivery: 'reminder',
    title,
    subreddit,
    url,
  };
  return {
    ...post,
    state,
    step: null,
    attempts: [{ ...attempt, plannedAt: at, startedAt: at, submittedAt: at }],
  };
}

async function userWith(reprise, count, slotTimes, build) {
  const client = await reprise.signUp();
  const { services } = reprise;
  const user = { ...(await users.get(services.table, client)), isAdmin: true };
  for (let stored = 0; stored < count; stored += 100) {
    const batch = Array.from({ length: 100 }, (_, place) => build(services, user, stored + place));
    await createPosts(services, user, batch);
  }
  const slots = WEEKDAYS.flatMap((weekday) => slotTimes.map((time) => ({ weekday, time })));
  await succeeded(client.put('/api/queue', { slots }));
  return client;
}

/**
 * A user with two slots a day, notes, and `count` posts in seven subreddits. The posts are two hours apart, half of
 * them past and half to come; one in ten is a draft.
 */
export async function userWithPosts(reprise, count) {
  const client = await userWith(reprise, count, ['09:30', '17:30'], samplePost);
  await succeeded(client.put('/api/subreddits/place0/notes', { minDaysBetween: 3, flairs: ['News'] }));
  return client;
}

/** A user whose next `count` slots, twelve a day, all have a post. */
export function userWithFullQueue(reprise, count) {
  const times = Array.from({ length: 12 }, (_, slot) => `${2 * slot}:00`);
  return userWith(reprise, count, times, (services, user, serial) => {
    const dueAt = services.clock.now() + (serial + 1) * APART;
    return buildPost(services, user, { title: `Post ${serial}`, subreddit: 'place' }, { dueAt });
  });
}

/** Deletes the first post of a full queue, and gives its slot to a new one. */
export async function replaceFirstInQueue(user) {
  const [first] = (await user.get('/api/scheduledPosts?size=1')).body;
  await succeeded(user.delete(`/api/scheduledPosts/${first.id}`));
  const post = { title: 'Instead', subreddit: 'place', queue: true };
  return [first, (await succeeded(user.post('/api/scheduledPosts', post))).body];
}

const check = (user, now, post) =>
  user.post('/api/scheduledPosts/check', { title: 'New', date: toIso(now + HOUR), ...post });

/** What a user opens every day. */
export const DAILY_READS = {
  Home: (user) => user.get('/api/start?withHome=true'),
  Counts: (user) => user.get('/api/scheduledPosts/counts'),
  'Upcoming posts': (user) => user.get('/api/scheduledPosts?state=scheduled,submitting'),
  'The queue': (user) => user.get('/api/queue'),
  'Subreddit suggestions': (user) => user.get('/api/subreddits?query=pla'),
  'The form’s check of a link, with notes': (user, now) =>
    check(user, now, { subreddit: 'place0', url: linkOf(0) }),
  'The form’s check of a text': (user, now) => check(user, now, { subreddit: 'place1', text: `${TEXT}1` }),
  'Where a link has been': (user) => user.get(`/api/url/posts?url=${linkOf(0)}`),
};
