import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { DAY, MINUTE, SECOND, toIso } from '../../functions/platform/clock.ts';
import { collect, queryAll, userPartition } from '../../functions/platform/table/table.ts';
import { ledgerKey } from '../../functions/posts/ledger.ts';
import { unpackSample } from '../compatibility/sample.ts';
import { manualClock } from '../support/clock.ts';
import { bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

const POSTS = '/api/scheduledPosts';
const USER_AND_LEDGER = 2;

/** The counts must be what the list of posts shows. */
async function expectTrueCounts(user) {
  const all = await postsOf(user);
  const byState = {};
  for (const { state } of all) byState[state] = (byState[state] ?? 0) + 1;
  const subreddits = [...new Set(all.map(({ subreddit }) => subreddit))].sort();
  expect(await bodyOf(user.get(`${POSTS}/counts`))).toEqual({ byState, subreddits });
  expect((await bodyOf(user.get('/api/home'))).total).toBe(all.length);
  return byState;
}

describe('the counts', () => {
  let failsToSettle = false;
  let reprise;
  beforeAll(async () => {
    const breakable = (table) => ({
      ...table,
      update: (key, update) =>
        failsToSettle && key.sk === 'POSTS' && update.add ? Promise.resolve() : table.update(key, update),
    });
    reprise = await startReprise({ adjust: ({ table }) => ({ table: breakable(table) }) });
  });
  afterAll(() => reprise.close());

  const add = (user, fields = {}) =>
    bodyOf(
      user.post(POSTS, {
        title: 'A post',
        subreddit: 'practice',
        date: toIso(reprise.clock.now() + MINUTE),
        ...fields,
      }),
    );
  const itemsToCount = async (user) => (await reprise.meter(() => user.get(`${POSTS}/counts`))).items;

  test('follow posts through their steps, edits and deletion, without counting them again', async () => {
    const user = await signUpIn(reprise, 'UTC', { connect: true });
    const [, , reminded, moved, deleted] = await Promise.all(
      [
        {},
        { subreddit: 'nowhere', flairText: 'None such' },
        { delivery: 'reminder' },
        { draft: true },
        { subreddit: 'gone' },
      ].map((fields) => add(user, fields)),
    );
    expect(await expectTrueCounts(user)).toEqual({ scheduled: 4, draft: 1 });
    await Promise.all([
      user.put(`${POSTS}/${moved.id}`, { subreddit: 'other' }),
      user.put(`${POSTS}/${moved.id}`, { subreddit: 'another' }),
      user.delete(`${POSTS}/${deleted.id}`),
    ]);
    await reprise.advance(DAY);
    expect(await expectTrueCounts(user)).toEqual({ posted: 1, failed: 1, awaitingOwner: 1, draft: 1 });
    await bodyOf(user.post(`${POSTS}/${reminded.id}/skip`));
    expect(await expectTrueCounts(user)).toMatchObject({ skipped: 1 });
    expect(await itemsToCount(user)).toBe(USER_AND_LEDGER);
  });

  test('are right after a crash between the post and the ledger, and soon cheap again', async () => {
    const user = await signUpIn(reprise, 'UTC');
    const { id } = await add(user, { date: '2030-01-01 09:00' });
    failsToSettle = true;
    await user.put(`${POSTS}/${id}`, { draft: true });
    await add(user, { date: '2030-01-01 09:00', subreddit: 'other' });
    failsToSettle = false;
    await reprise.advance(SECOND);
    expect(await expectTrueCounts(user)).toEqual({ draft: 1, scheduled: 1 });
    expect(await itemsToCount(user)).toBeGreaterThan(USER_AND_LEDGER);
    await reprise.advance(2 * MINUTE);
    await expectTrueCounts(user);
    expect(await itemsToCount(user)).toBe(USER_AND_LEDGER);
  });

  test('are right after an import into more subreddits than one update can name', async () => {
    const user = await signUpIn(reprise, 'UTC');
    const rows = Array.from({ length: 100 }, (_, row) => `Post ${row},place${row + 100},yes`);
    await bodyOf(user.post(`${POSTS}/import`, ['title,subreddit,draft', ...rows].join('\n')));
    expect(await expectTrueCounts(user)).toEqual({ draft: 100 });
  });

  test('notice that an older release has made a post since', async () => {
    const user = await signUpIn(reprise, 'UTC');
    await add(user, { draft: true });
    await reprise.services.table.update(ledgerKey(user.id), {
      remove: ['state:draft', 'subreddit:practice'],
    });
    expect(await expectTrueCounts(user)).toEqual({ draft: 1 });
  });

  test('a deleted or rewritten post leaves no row that points to it', async () => {
    const user = await signUpIn(reprise, 'UTC');
    const query = { partition: userPartition(user.id), prefix: 'CONTENT#' };
    const pointers = async () => (await collect(queryAll(reprise.services.table, query))).length;
    const { id } = await add(user, { draft: true });
    await user.put(`${POSTS}/${id}`, { url: 'https://blog.example.com/', subreddit: 'other' });
    expect(await pointers()).toBe(1);
    await user.delete(`${POSTS}/${id}`);
    expect(await pointers()).toBe(0);
  });
});

test('posts that the first release stored are counted and found, also if one changes first', async () => {
  const sample = unpackSample('format-1.json.gz');
  const reprise = await startReprise({ folder: sample.folder, clock: manualClock(sample.now) });
  onTestFinished(async () => {
    await reprise.close();
    rmSync(sample.folder, { recursive: true });
  });
  const user = reprise.newClient({ authorization: `Bearer ${sample.apiToken}` });
  await bodyOf(user.post(POSTS, { title: 'New', subreddit: 'new', draft: true }));
  expect(Object.keys(await expectTrueCounts(user)).length).toBeGreaterThan(2);

  const { id, ...copy } = await bodyOf(user.get(sample.paths.scheduled));
  const { findings } = await bodyOf(user.post(`${POSTS}/check`, copy));
  expect(findings).toContainEqual(expect.objectContaining({ post: expect.objectContaining({ id }) }));
  await reprise.advance(4 * DAY);
  await expectTrueCounts(user);
});
