import { afterAll, beforeAll, expect, it } from 'vitest';
import { addConnection } from '../../functions/destinations/add-connection.ts';
import { bodyOf } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
});
afterAll(() => reprise.close());

/** An import calls no server, so a community's account needs no token here. */
async function userWith(...names) {
  const user = await reprise.signUp();
  for (const written of names) {
    const [name, host] = written.split('@');
    if (host)
      await addConnection(reprise.services, user.id, { network: 'lemmy', name, server: `https://${host}` });
    else await bodyOf(user.post('/api/connections', { network: 'reddit', name }));
  }
  return user;
}

const fileOf = (rows) =>
  ['Post as,Subreddit,Title,Date', ...rows.map((row, n) => `${row},Post ${n},2027-07-${10 + n} 09:00`)].join(
    '\n',
  );

/** For each row, who would post where, or else the column at fault. */
async function outcomes(user, rows, query = '') {
  const { posts, errors } = await bodyOf(
    user.post(`/api/scheduledPosts/import?dryRun=true&${query}`, fileOf(rows)),
  );
  return [...posts, ...errors]
    .sort((a, b) => a.row - b.row)
    .map(({ accountName, subreddit, column }) => column ?? `${accountName} ${subreddit}`);
}

it('takes an account however it is written, and never another in its place', async () => {
  const user = await userWith('ann', 'Baker');
  const rows = [
    ',bread',
    'baker,bread',
    '/u/Baker,bread',
    'https://www.reddit.com/user/baker/,bread',
    'u/carol,bread',
    ',!bread',
  ];
  expect(await outcomes(user, rows)).toEqual([
    'u/ann bread',
    ...Array(3).fill('u/Baker bread'),
    'Post as',
    'Subreddit',
  ]);

  const [, { id }] = await bodyOf(user.get('/api/connections'));
  expect(await outcomes(user, [',bread', 'ann,bread'], `connectionId=${id}`)).toEqual([
    'u/Baker bread',
    'u/ann bread',
  ]);
  const refused = await (await userWith()).post(
    `/api/scheduledPosts/import?connectionId=${id}`,
    fileOf([',bread']),
  );
  expect(refused.body.errors).toMatchObject([{ field: 'connectionId' }]);
});
