import { expect, onTestFinished, test } from 'vitest';
import { bodyOf } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

test('a set of subreddits is saved under its name, replaced, downloaded and deleted', async () => {
  const reprise = await startReprise({ reddit: false });
  onTestFinished(() => reprise.close());
  const user = await reprise.signUp();
  const pathOf = (name) => `/api/subredditSets/${encodeURIComponent(name)}`;
  const save = (name, ...names) =>
    user.put(pathOf(name), { targets: names.map((subreddit) => ({ subreddit })) });

  await bodyOf(save('sci-fi/fantasy', 'one'));
  await bodyOf(save('Sci-fi/Fantasy', 'r/two', 'three'));
  expect((await save('Twice', 'one', 'r/One')).body.errors).toMatchObject([{ field: 'targets' }]);
  for (const name of ['!books', 'my-community'])
    expect((await save('Other', name)).body.errors).toMatchObject([{ field: 'targets.0.subreddit' }]);
  const sets = [
    {
      name: 'Sci-fi/Fantasy',
      targets: ['two', 'three'].map((subreddit) => ({ subreddit, flairText: null, connectionId: null })),
    },
  ];
  expect(await bodyOf(user.get('/api/subredditSets'))).toEqual(sets);
  expect((await bodyOf(user.get('/api/user/data'))).subredditSets).toEqual(sets);
  await user.delete(pathOf('sci-fi/fantasy'));
  expect(await bodyOf(user.get('/api/subredditSets'))).toEqual([]);
});
