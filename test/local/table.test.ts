import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { collect, queryAll } from '../../functions/platform/table/table.ts';
import { openDatabase } from '../../infra/local/database/database.ts';
import { openDynamoDb } from '../support/dynamodb.ts';

let sqlite;
let dynamo;
beforeAll(async () => {
  [sqlite, dynamo] = [openDatabase(), await openDynamoDb()];
});
afterAll(() => Promise.all([sqlite.close(), dynamo.close()]));

const one = fc.constantFrom;
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });

// UTF-16 sorts the emoji before U+FFFD, and DynamoDB's UTF-8 after it.
const text = one('a', 'a#1', 'a#10', 'a#2', 'ab', 'B', 'a\0b', 'a%', "a'", '10', '9', 'é', '\ufffd', '🎉');
const number = one(0, 9, 10, -1, 0.5, 1_798_000_000_123);
const version = one('1', '2');
const value = fc.oneof(
  text,
  number,
  one(null, true, '', [1, undefined, [null]], { a: { b: undefined }, c: [] }),
);
const key = fc.record({ pk: one('p', 'p', 'p', 'q'), sk: text });
const indexed = { byTitle: text, byState: one('x', 'y'), dueAt: number, directoryKey: text };
const attributes = some({
  ...indexed,
  version,
  summary: one({ n: 1 }, { t: 'é\n' }),
  data: value,
  count: number,
});
const lists = one({}, { dueShard: 'p' }, { dueShard: 'p', directory: 'p' });
const row = fc.tuple(key, attributes, lists).map((parts) => Object.assign({}, ...parts));

const change = fc.record({
  set: some({ byTitle: text, data: value, version }),
  add: one({}, {}, { count: 1 }, { count: -0.5 }, { data: 1 }),
  remove: one([], [], ['byState'], ['count'], ['dueShard', 'summary']),
});
const condition = one({}, {}, { ifPresent: 'count' }, { ifEqual: { version: '1' } });
const update = fc.tuple(change, condition).map((parts) => Object.assign({}, ...parts));

const range = (end) => fc.oneof(fc.constant({}), fc.record({ between: fc.tuple(end, end) }));
// Dynalite checks the ends of a range in UTF-16's order.
const textRange = fc.oneof(
  range(text.filter((end) => end !== '🎉')),
  fc.record({ prefix: one('', 'a', 'a#', 'a#1', 'a\0', 'é') }),
);
const query = fc
  .tuple(
    fc.oneof(
      fc.tuple(one(undefined, 'byTitle', 'byState', 'directory'), textRange),
      fc.tuple(one('due'), range(number)),
    ),
    some({ descending: fc.boolean(), limit: one(1, 2, 3, 50), whole: one(true, false, false) }),
  )
  .map(([[index, condition], options]) => ({ index, partition: 'p', ...condition, ...options }));

const operation = fc.oneof(
  fc.tuple(one('get'), key),
  fc.tuple(one('put'), row, fc.option(version, { freq: 2 })),
  fc.tuple(one('put'), row, one(null)),
  fc.tuple(one('delete'), key, fc.option(version, { nil: undefined, freq: 2 })),
  fc.tuple(one('update'), key, update),
  { weight: 2, arbitrary: fc.tuple(one('query'), query) },
);

async function pagesOf(table, query) {
  const pages = [await table.query(query)];
  while (pages.at(-1).next && pages.length < 50)
    pages.push(await table.query({ ...query, after: pages.at(-1).next }));
  return pages;
}

const answerOf = ({ table }, [name, ...input]) =>
  (name === 'query' ? pagesOf(table, ...input) : table[name](...input)).catch(() => 'refused');

test('both adapters give the same answers, in the same order and pages', async () => {
  const seen = { refused: 0, paged: 0, declined: 0 };
  // The tables carry over from one run to the next, so a failure is shown as it is, unshrunk.
  await fc.assert(
    fc.asyncProperty(operation, async (step) => {
      const expected = await answerOf(dynamo, step);
      expect(await answerOf(sqlite, step)).toStrictEqual(expected);
      seen.refused += expected === 'refused';
      seen.declined += expected === false;
      seen.paged += Array.isArray(expected) && expected.length > 2;
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 500), endOnFailure: true },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

const KEY = { pk: 'limits', sk: 's' };
const put = (more) => ['put', { ...KEY, ...more }, null];

test.each([
  ['an item over 400 KB', put({ data: 'x'.repeat(409_600) })],
  ['an update past 400 KB', ['update', KEY, { set: { data: 'x'.repeat(409_600) } }]],
  ['a long partition key', put({ pk: 'x'.repeat(2049) })],
  ['a long sort key', ['get', { ...KEY, sk: 'x'.repeat(1025) }]],
  ['an empty key', ['get', { ...KEY, sk: '' }]],
  ['an index key of another type', put({ dueShard: 'p', dueAt: 'soon' })],
  ['a null index key', put({ byTitle: null })],
  ['a number that is not finite', put({ data: { n: Number.NaN } })],
  ['a date', put({ data: new Date(0) })],
  ['a change of key', ['update', KEY, { set: { sk: 't' } }]],
  ['setting undefined', ['update', KEY, { set: { a: undefined } }]],
  ['a limit of 0', ['query', { partition: 'p', limit: 0 }]],
  ['a start in another partition', ['query', { partition: 'p', after: KEY }]],
])('both refuse %s', async (_, step) => {
  expect([await answerOf(dynamo, step), await answerOf(sqlite, step)]).toEqual(['refused', 'refused']);
});

// Dynalite counts characters, and leaves index keys unchecked.
test('SQLite counts sizes in bytes, as DynamoDB documents', async () => {
  for (const more of [{ data: '語'.repeat(140_000) }, { byTitle: '語'.repeat(342) }, { byTitle: '' }]) {
    expect(await answerOf(sqlite, put(more))).toBe('refused');
  }
  expect(await answerOf(sqlite, put({ data: 'x'.repeat(408_000), byTitle: '語'.repeat(341) }))).toBe(true);
});

test('both end a page after a megabyte', async () => {
  const sizes = [];
  for (const { table } of [dynamo, sqlite]) {
    for (const sk of 'abcde') await table.put({ pk: 'large', sk, data: 'x'.repeat(300_000) }, null);
    sizes.push((await pagesOf(table, { partition: 'large' })).map(({ rows }) => rows.length));
  }
  expect(sizes).toEqual([
    [4, 1],
    [4, 1],
  ]);
});

test('writes made together are judged one after another, and a refused one spoils none', async () => {
  const { table } = sqlite;
  const key = { pk: 'together', sk: 's' };
  const writes = [
    table.put({ ...key, version: '1' }, null),
    table.put({ ...key, version: '2' }, null),
    table.update(key, { add: { version: 1 } }).catch(() => 'refused'),
    table.put({ ...key, version: '3' }, '1'),
  ];
  expect(await table.get(key)).toBeUndefined();
  expect(await Promise.all(writes)).toEqual([true, false, 'refused', true]);
});

test('a long run of equal index keys is read whole, both ways', async () => {
  const keys = Array.from({ length: 450 }, (_, n) => `${1000 + n}`);
  await Promise.all(keys.map((sk) => sqlite.table.put({ pk: 'long', sk, byState: 'same' }, null)));
  const read = (descending) =>
    collect(queryAll(sqlite.table, { index: 'byState', partition: 'long', descending }));
  const rows = await read(false);
  expect(rows.map(({ sk }) => sk).sort()).toEqual(keys);
  expect(await read(true)).toEqual(rows.toReversed());
});

test('removes the rows that have expired, and no others', async () => {
  const { table } = sqlite;
  await table.put({ pk: 'ttl', sk: 'past', expiresAt: 999, byLookup: 'x' }, null);
  await table.put({ pk: 'ttl', sk: 'future', expiresAt: 1001 }, null);
  await table.put({ pk: 'ttl', sk: 'never' }, null);

  await sqlite.removeExpired(1_000_000);

  expect((await table.query({ partition: 'ttl' })).rows.map(({ sk }) => sk)).toEqual(['future', 'never']);
  expect((await table.query({ index: 'byLookup', partition: 'ttl' })).rows).toEqual([]);
});
