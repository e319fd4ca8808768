import { afterAll, beforeAll, expect, test } from 'vitest';
import { bodyOf } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

const POSTS = '/api/scheduledPosts';
const DATE = '2027-02-01 09:00';

let reprise;
beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
});
afterAll(() => reprise.close());

const refusedFields = async (request) => (await request).body.errors.map(({ field }) => field);

test('a draft needs only a title, and gets no time until it is whole', async () => {
  const user = await reprise.signUp();
  const draft = await bodyOf(
    user.post(POSTS, { title: 'An idea', kind: 'link', subreddit: '', draft: true }),
  );
  const path = `${POSTS}/${draft.id}`;
  expect(await bodyOf(user.put(path, { ...draft, title: 'Better' }))).toMatchObject({
    kind: 'link',
    subreddit: '',
  });
  expect((await bodyOf(user.post(`${path}/duplicate`))).kind).toBe('link');
  expect((await bodyOf(user.get(`${POSTS}/counts`))).subreddits).toEqual([]);

  expect(await refusedFields(user.put(path, { date: DATE }))).toEqual(['subreddit', 'url']);
  expect(await refusedFields(user.post(`${path}/send`))).toEqual(['subreddit', 'url']);
  expect(await refusedFields(user.put(path, { date: DATE, subreddit: 'bikes' }))).toEqual(['url']);
  expect(await bodyOf(user.put(path, { date: DATE, subreddit: 'bikes', kind: 'text' }))).toMatchObject({
    state: 'scheduled',
  });
  expect(await refusedFields(user.put(path, { subreddit: '' }))).toEqual(['subreddit']);
});

test('an empty subreddit never means the usual one, and a wrong one is explained', async () => {
  const user = await reprise.signUp();
  await user.put('/api/user/preference', { subreddit: 'usual' });
  const errorsFor = async (subreddit) =>
    (await user.post(POSTS, { title: 'A post', subreddit, date: DATE })).body.errors;
  expect(await errorsFor('')).toEqual([{ field: 'subreddit', message: 'This is required.' }]);
  expect(await errorsFor('two words')).toMatchObject([
    { message: expect.stringContaining('Name one subreddit') },
  ]);
});

test('such a draft is exported, and imports again', async () => {
  const [user, other] = [await reprise.signUp(), await reprise.signUp()];
  await bodyOf(user.post(POSTS, { title: 'An idea', kind: 'link', draft: true }));
  await bodyOf(other.post(`${POSTS}/import`, (await user.get(`${POSTS}/export`)).bytes));
  expect(await bodyOf(other.get(POSTS))).toMatchObject([{ title: 'An idea', subreddit: '', state: 'draft' }]);
});
