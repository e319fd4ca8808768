import { afterAll, beforeAll, expect, test } from 'vitest';
import { addHistory, bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

// The clock stays at Monday 2027-01-11 12:00 UTC.
let reprise;
let failsFor;
beforeAll(async () => {
  const breakable = (table) => ({
    ...table,
    put: (row, version) =>
      row.sk === `POST#${failsFor}`
        ? Promise.reject(new Error('The table is down.'))
        : table.put(row, version),
  });
  reprise = await startReprise({
    reddit: false,
    env: { DAILY_POST_LIMIT: '1' },
    adjust: ({ table }) => ({ table: breakable(table) }),
  });
});
afterAll(() => reprise.close());

async function queued() {
  const user = await signUpIn(reprise, 'UTC');
  await user.put('/api/queue', {
    slots: ['tuesday', 'friday'].map((weekday) => ({ weekday, time: '09:00' })),
  });
  const add = (title) => bodyOf(user.post('/api/scheduledPosts', { title, subreddit: title, queue: true }));
  const [first, second] = [await add('first'), await add('second')];
  const move = ({ id }, date) => user.post('/api/queue/move', { postId: id, date });
  const order = async () => (await postsOf(user)).map(({ title, date }) => `${title} ${date.slice(5, 10)}`);
  return { user, first, second, move, order };
}

test('two posts change places although both days are full, and the notes have their say', async () => {
  const { user, first, second, move, order } = await queued();
  await user.put('/api/subreddits/first/notes', { weekdays: ['tuesday'] });
  expect((await bodyOf(move(second, first.submissionDate))).againstNotes).toEqual([
    expect.stringMatching(/^“first”.*This is a Friday/),
  ]);
  expect(await order()).toEqual(['second 01-12', 'first 01-15']);
  expect(await bodyOf(move(first, '2027-01-19T09:00:00Z'))).toEqual({ againstNotes: [] });
  expect(await order()).toEqual(['second 01-12', 'first 01-19']);
});

test('a move that is refused, or fails halfway, leaves the order as it was', async () => {
  const { first, second, move, order } = await queued();
  expect((await move(first, '2027-01-15T10:00:00Z')).body.code).toBe('daily_limit');
  expect((await move(first, '2027-01-01T09:00:00Z')).status).toBe(400);
  expect(
    (
      await (
        await reprise.signUp()
      ).post('/api/queue/move', { postId: first.id, date: second.submissionDate })
    ).status,
  ).toBe(403);
  failsFor = second.id;
  expect((await move(second, first.submissionDate)).status).toBe(500);
  expect(await order()).toEqual(['first 01-12', 'second 01-15']);
});

test('the list sorts by score, with the unscored last either way', async () => {
  const { user } = await queued();
  const scored = [9, 100, 0].map((score) => ({
    subreddit: 'test',
    state: 'posted',
    attempts: [['2027-01-01T09:00Z', score]],
  }));
  await addHistory(reprise, user, scored);
  const scores = async (sortDir) =>
    (await bodyOf(user.get(`/api/scheduledPosts?sort=score&sortDir=${sortDir}`))).map(({ score }) => score);
  expect(await scores('desc')).toEqual([100, 9, 0, null, null]);
  expect(await scores('asc')).toEqual([0, 9, 100, null, null]);
});
