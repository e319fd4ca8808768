import { isGlobalIndex, keyAttributesOf } from '../../functions/platform/table/definition.ts';
import { injected } from './kernel.ts';

const INDEX_LAG = 90_000;

/** Frozen, so that every reader can be handed the same one. What is frozen is a part of an earlier row. */
function frozenCopy(value) {
  if (typeof value !== 'object' || Object.isFrozen(value)) return value;
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopy));
  const copy = {};
  for (const name in value) if (value[name] !== undefined) copy[name] = frozenCopy(value[name]);
  return Object.freeze(copy);
}

const idOf = ({ pk, sk }) => `${pk}|${sk}`;

/** DynamoDB as far as Reprise relies on it: conditions, a lagging global index, and replies that get lost. */
export function createTableModel(kernel) {
  const rows = new Map();
  const replaced = new Map();
  const watchers = [];

  function write(key, row) {
    const before = rows.get(idOf(key));
    replaced.set(idOf(key), { row: before, at: kernel.now });
    if (row) rows.set(idOf(key), frozenCopy(row));
    else rows.delete(idOf(key));
    for (const watch of watchers) watch(key, before, row);
    return true;
  }

  function laggingRows() {
    return [...replaced].flatMap(([id, old]) => {
      const lags = !kernel.isCalm && kernel.now < old.at + INDEX_LAG && kernel.random.chance(0.5);
      return (lags ? old.row : rows.get(id)) ?? [];
    });
  }

  const direct = {
    get: (key) => rows.get(idOf(key)),
    put: (row, expected) => (rows.get(idOf(row))?.version ?? null) === expected && write(row, row),
    delete: (key, expected) =>
      (expected === undefined || rows.get(idOf(key))?.version === expected) && write(key),
    update(key, { set = {}, add = {}, remove = [], ifPresent, ifEqual = {} }) {
      const row = { ...key, ...rows.get(idOf(key)) };
      if (ifPresent && !(ifPresent in row)) return undefined;
      if (Object.entries(ifEqual).some(([name, value]) => row[name] !== value)) return undefined;
      Object.assign(row, set);
      for (const [name, amount] of Object.entries(add)) row[name] = (row[name] ?? 0) + amount;
      for (const name of remove) delete row[name];
      write(key, row);
      return rows.get(idOf(key));
    },
    query({ index, partition, prefix = '', between, descending, limit, after, whole }) {
      const key = keyAttributesOf(index);
      const found = (isGlobalIndex(index) ? laggingRows() : [...rows.values()]).filter((row) => {
        const value = row[key.sort];
        const isInRange = !between || (value >= between[0] && value <= between[1]);
        return (
          row[key.partition] === partition &&
          value !== undefined &&
          `${value}`.startsWith(prefix) &&
          isInRange
        );
      });
      const compare = (a, b) => {
        const name = a[key.sort] === b[key.sort] ? 'sk' : key.sort;
        return (Number(a[name] > b[name]) - Number(a[name] < b[name])) * (descending ? -1 : 1);
      };
      const page = found
        .filter((row) => !after || compare(row, after) > 0)
        .sort(compare)
        .slice(0, limit)
        .map((row) => (index && !whole ? { ...row, data: undefined } : row));
      return { rows: page, next: page.length === limit ? page.at(-1) : undefined };
    },
  };

  const eachCall = (wrap) =>
    Object.fromEntries(Object.entries(direct).map(([name, call]) => [name, wrap(call)]));

  return {
    rows,
    watch: (watcher) => watchers.push(watcher),
    /** For setting up and judging: no time passes and nothing fails. */
    calm: eachCall(
      (call) =>
        async (...input) =>
          call(...input),
    ),
    for: (process) =>
      eachCall((call) => async (...input) => {
        await process.pause();
        const fault = kernel.strikes('table') && kernel.random.pick(['before', 'after', 'resent']);
        if (fault === 'before') throw injected('table: no connection');
        let result = call(...input);
        await process.pause();
        if (fault === 'after') throw injected('table: reply lost');
        // The SDK sends a request again when its reply is lost, and hands back only the second answer.
        if (fault === 'resent') result = call(...input);
        return result;
      }),
  };
}
