import dynalite from 'dynalite';
import internals, { type Done, type Level, type Operation, type Table } from 'dynalite/db/index.js';

// Dynalite is made for tests. These corrections make it fit to keep someone's only copy of their posts.

const { create, createIndexKey, createKey, getIndexActions, queryTable } = internals;

const itemPrefix = (table: Table) => `item-${table.TableName}~`;

/** Leaves the promise chain, so that an error thrown by `done` is not mistaken for a failed operation. */
function settle<T>(work: Promise<T>, done: Done<T>): void {
  work.then(
    (result) => process.nextTick(done, null, result),
    (error) => process.nextTick(done, error),
  );
}

// Rows with equal index keys were told apart by a 24-bit hash, so one could overwrite another.
internals.createIndexKey = (item, table, keySchema) =>
  createIndexKey(item, table, keySchema) + createKey(item, table);

// Index rows were written one by one before the item, so a kill could leave them apart. Now all go in one
// batch, which reaches the disk before the write is acknowledged. Dynalite then writes the item again.
internals.updateIndexes = ({ db }, table, old, item, done) => {
  const subject = item ?? old;
  if (!subject) return done(null);
  const itemKey = createKey(subject, table);
  const key = itemPrefix(table) + itemKey;
  const operations: Operation[] = [item ? { type: 'put', key, value: item } : { type: 'del', key }];
  const scopes = { local: table.LocalSecondaryIndexes, global: table.GlobalSecondaryIndexes };
  for (const [scope, indexes = []] of Object.entries(scopes)) {
    const keyOf = (row: { index: string; key: string }) =>
      `index-${scope}~${table.TableName}~${row.index}~${row.key}${itemKey}`;
    const { puts, deletes } = getIndexActions(indexes, old, item, table);
    for (const row of deletes) operations.push({ type: 'del', key: keyOf(row) });
    for (const row of puts) operations.push({ type: 'put', key: keyOf(row), value: row.item });
  }
  // The instance's own `batch` is a wrapper that drops the options.
  const { batch }: Level = Object.getPrototypeOf(db);
  settle(batch.call(db, operations, { sync: true }), done);
};

// Reading whole items through an index crashed the process if one was deleted meanwhile.
internals.queryTable = (store, table, request, range, isLocal, wantsWholeItems, startKeyNames, done) =>
  queryTable(store, table, request, range, isLocal, false, startKeyNames, (error, page) => {
    if (!wantsWholeItems || !page?.Items) return done(error, page);
    const keys = page.Items.map((row) => itemPrefix(table) + createKey(row, table));
    const whole = store.db.getMany(keys).then((items) => {
      const Items = items.filter((item) => item !== undefined);
      return { ...page, Items, Count: Items.length };
    });
    settle(whole, done);
  });

/** Dynalite hides its store, and with it the reason why a database would not open. */
export async function openDynalite(path: string | undefined) {
  let level: Level | undefined;
  internals.create = (options) => {
    const store = create(options);
    level = store.db;
    return store;
  };
  const server = dynalite({ path, createTableMs: 0 });
  // Its listener throws when a caller, such as an interrupted backup, hangs up in mid-request.
  server.on('request', (request) => request.removeAllListeners('error'));
  await level?.open();
  return server;
}
