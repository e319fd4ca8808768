import { once } from 'node:events';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { createConnection } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import internals from 'dynalite/db/index.js';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { collect, queryAll } from '../../functions/platform/table/table.ts';
import { openDatabase } from '../../infra/local/database/database.ts';
import { removeExpired } from '../../infra/local/database/expiry.ts';

let database;
let table;
beforeAll(async () => {
  database = await openDatabase();
  table = database.table;
});
afterAll(() => database.close());

const keysOf = (rows) => rows.map(({ sk }) => sk);

test('listens only in a folder that is closed to other users', async () => {
  expect((await stat(dirname(database.socketPath))).mode & 0o777).toBe(0o700);
});

test('does so too where the path of the temporary folder is too long for a socket', async () => {
  vi.stubEnv('TMPDIR', join(tmpdir(), 'long'.repeat(30)));
  const other = await openDatabase().finally(() => vi.unstubAllEnvs());
  expect((await stat(other.socketPath)).isSocket()).toBe(true);
  await other.close();
});

test('keeps and pages rows with equal index keys whose short hashes collide', async () => {
  const seen = new Map();
  let twins;
  for (let serial = 0; !twins; serial++) {
    const hash = internals.hashPrefix('twins', 'S', `row${serial}`, 'S');
    if (seen.has(hash)) twins = [seen.get(hash), `row${serial}`];
    seen.set(hash, `row${serial}`);
  }
  for (const sk of twins) await table.put({ pk: 'twins', sk, byState: 'same' }, null);

  const query = { index: 'byState', partition: 'twins', limit: 1 };
  const first = await table.query(query);
  const second = await table.query({ ...query, after: first.next });
  expect(keysOf([...first.rows, ...second.rows]).sort()).toEqual(twins.sort());
});

test('reads whole rows through an index while they are being deleted', async () => {
  const rows = Array.from({ length: 60 }, (_, n) => ({ pk: 'race', sk: `${n}`, byTitle: `${n}`, data: n }));
  await Promise.all(rows.map((row) => table.put(row, null)));
  const read = () => collect(queryAll(table, { index: 'byTitle', partition: 'race', whole: true }));

  const readings = await Promise.all(rows.map((row) => Promise.all([read(), table.delete(row)])));

  for (const [found] of readings) for (const row of found) expect(row.data).toBe(Number(row.sk));
  expect(await read()).toEqual([]);
});

test('removes the rows that have expired, and no others', async () => {
  await table.put({ pk: 'ttl', sk: 'past', expiresAt: 999, byLookup: 'x' }, null);
  await table.put({ pk: 'ttl', sk: 'future', expiresAt: 1001 }, null);
  await table.put({ pk: 'ttl', sk: 'never' }, null);

  await removeExpired(database.client, 1_000_000);

  expect(keysOf((await table.query({ partition: 'ttl' })).rows)).toEqual(['future', 'never']);
  expect((await table.query({ index: 'byLookup', partition: 'ttl' })).rows).toEqual([]);
});

test('has an item on disk as soon as its index rows are, even if the write gets no further', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'reprise-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const first = await openDatabase(folder);
  await first.table.put({ pk: 'p', sk: 's', byTitle: 'old', version: '1' }, null);

  const { updateIndexes } = internals;
  const cutShort = { statusCode: 400, body: { __type: 'Killed', message: 'Killed' } };
  internals.updateIndexes = (store, definition, old, item, done) =>
    updateIndexes(store, definition, old, item, () => done(cutShort));
  await expect(first.table.put({ pk: 'p', sk: 's', byTitle: 'new' }, '1')).rejects.toThrow('Killed');
  internals.updateIndexes = updateIndexes;
  await first.close();

  const second = await openDatabase(folder);
  expect((await second.table.query({ index: 'byTitle', partition: 'p' })).rows).toMatchObject([
    { byTitle: 'new' },
  ]);
  expect(await second.table.get({ pk: 'p', sk: 's' })).toMatchObject({ byTitle: 'new' });
  await second.close();
});

test('closes while requests are under way', async () => {
  const other = await openDatabase();
  const work = async (sk) => {
    for (;;) await other.table.update({ pk: 'busy', sk }, { add: { count: 1 } });
  };
  const writers = Promise.allSettled(['a', 'b', 'c', 'd'].map(work));
  await other.table.get({ pk: 'busy', sk: 'a' });
  await other.close();
  await writers;
  await expect(stat(other.socketPath)).rejects.toThrow('ENOENT');
});

test('outlives a command that is interrupted in the middle of a request', async () => {
  const socket = createConnection(database.socketPath);
  socket.write('POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\nExpect: 100-continue\r\n\r\n');
  await once(socket, 'data');
  await once(socket.destroy(), 'close');
  expect(await table.put({ pk: 'after', sk: 'abort' }, null)).toBe(true);
});
