import { afterAll, beforeAll, expect, it } from 'vitest';
import { addHistory, bodyOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise();
});
afterAll(() => reprise.close());

it('counts outcomes by attempt, subreddit and local hour, and the rescued posts', async () => {
  const user = await signUpIn(reprise, 'America/New_York');
  await addHistory(reprise, user, [
    { subreddit: 'books', state: 'succeeded', attempts: [['2027-01-04T14:00Z', 40]] },
    {
      subreddit: 'Books',
      state: 'succeeded',
      attempts: [
        ['2027-01-05T03:00Z', 2],
        ['2027-01-05T14:30Z', 30],
      ],
    },
    {
      subreddit: 'books',
      state: 'missedGoal',
      attempts: [
        ['2027-01-06T03:00Z', 1],
        ['2027-01-07T03:00Z', 4],
      ],
    },
    { subreddit: 'art', state: 'removed', attempts: [['2027-01-08T14:00Z', 0]] },
    { subreddit: 'art', state: 'posted', attempts: [['2026-07-01T13:00Z', 7]] },
  ]);
  await bodyOf(
    user.post('/api/scheduledPosts', { title: 'Not yet', subreddit: 'art', date: '2027-02-01 09:00' }),
  );

  const results = await bodyOf(user.get('/api/results'));
  expect(results).toMatchObject({
    total: {
      posts: 5,
      firstTry: 1,
      rescued: 1,
      resubmitted: 2,
      missedGoal: 1,
      removed: 1,
      noVerdict: 1,
      medianScore: 7,
    },
    bySubreddit: [
      { subreddit: 'books', posts: 3, medianScore: 30 },
      { subreddit: 'art', posts: 2 },
    ],
    byAttempt: [
      { submissions: 5, medianScore: 2, bestScore: 40 },
      { submissions: 2, medianScore: 17, succeeded: 1 },
    ],
  });
  expect(results.byHour.filter(({ submissions }) => submissions > 0)).toMatchObject([
    { hour: 9, succeeded: 2, removed: 1, noVerdict: 1 },
    { hour: 22, missed: 3 },
  ]);
  expect((await bodyOf(user.get('/api/results?days=30&subreddit=r/ART'))).total).toMatchObject({
    posts: 1,
    removed: 1,
  });
});

it('suggests times from own results alone, once there are enough', async () => {
  const user = await signUpIn(reprise, 'Europe/Berlin');
  const onDays = (days, time, score) =>
    days.map((day) => ({
      subreddit: 'books',
      state: 'posted',
      attempts: [[`2026-12-${day}T${time}Z`, score + Number(day)]],
    }));
  const bestTimes = () => bodyOf(user.get('/api/bestTimes?subreddit=r/Books'));

  await addHistory(reprise, user, onDays(['01', '08', '15', '22', '29', '02', '09'], '14:10', 100));
  expect(await bestTimes()).toMatchObject({
    isEnough: false,
    suggestions: [],
    ownPosts: { count: 7, needed: 10 },
    notChecked: { reason: 'notConnected' },
  });

  await addHistory(reprise, user, onDays(['05', '12', '19', '26', '06', '13', '20'], '05:00', 0));
  const answer = await bestTimes();
  expect(answer).toMatchObject({ isEnough: true, beatsChance: true, ownPosts: { count: 14 } });
  expect(answer.suggestions).toHaveLength(3);
  expect(answer.suggestions[0]).toMatchObject({ weekday: 'tuesday', date: '2027-01-12 15:00' });
  expect(answer.hours[24 + 15]).toMatchObject({
    weekday: 'tuesday',
    hour: 15,
    ownPosts: 5,
    medianScore: 115,
  });
});

it('draws on the top posts, asks Reddit once, and calls a handful too few', async () => {
  const user = await signUpIn(reprise, 'Asia/Tokyo', { connect: true });
  reprise.reddit.world.configureSubreddit('busy', { history: { posts: 400, peakHour: 14 } });
  reprise.reddit.world.configureSubreddit('quiet', { history: { posts: 12, peakHour: 14 } });

  const answer = await bodyOf(user.get('/api/bestTimes?subreddit=busy'));
  expect(answer).toMatchObject({ topPosts: { count: 200 }, beatsChance: false, notChecked: null });
  for (const { hour } of answer.suggestions) expect([20, 21, 22, 23, 0, 1]).toContain(hour);
  const asked = reprise.reddit.requests.length;
  const inUtc = await bodyOf(user.get('/api/bestTimes?subreddit=busy&timezone=UTC'));
  expect(inUtc.suggestions[0].hour).toBe((answer.suggestions[0].hour + 15) % 24);
  expect(reprise.reddit.requests).toHaveLength(asked);

  expect(await bodyOf(user.get('/api/bestTimes?subreddit=quiet'))).toMatchObject({
    isEnough: false,
    topPosts: { count: 6 },
  });
});
