import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Key, Row, Table, Update } from '../../../functions/platform/table/table.ts';
import type { Commits } from './commits.ts';
import type { Connection } from './connection.ts';
import { checkAddend, checkKey, checkQuery, checkRow, checkUpdate } from './dynamo-limits.ts';
import { readPage } from './query.ts';
import { COLUMNS, columnValues } from './schema.ts';

const WHERE_KEY = 'FROM items WHERE pk = ? AND sk = ?';
const INSERT = `INSERT INTO items (${COLUMNS}) VALUES (${COLUMNS.map(() => '?')}) ON CONFLICT DO`;
const STORE_IF_NEW = `${INSERT} NOTHING`;
const STORE = `${INSERT} UPDATE SET ${COLUMNS.slice(2).map((name) => `${name} = excluded.${name}`)}`;

/** The row after `update`, or `undefined` if its conditions do not hold. */
function updated({ pk, sk }: Key, before: Row | undefined, update: Update): Row | undefined {
  const { set = {}, add = {}, remove = [], ifPresent, ifEqual = {} } = update;
  if (ifPresent && before?.[ifPresent] === undefined) return undefined;
  if (Object.entries(ifEqual).some(([name, value]) => !isDeepStrictEqual(before?.[name], value)))
    return undefined;
  const row: Row = { pk, sk, ...before, ...set };
  for (const [name, amount] of Object.entries(add)) {
    const { [name]: current = 0 } = row;
    checkAddend(name, current);
    row[name] = current + amount;
  }
  for (const name of remove) delete row[name];
  return row;
}

export function sqliteTable(connection: Connection, { write }: Commits): Table {
  function read({ pk, sk }: Key): Row | undefined {
    const json = connection.value<string>(`SELECT item ${WHERE_KEY}`, [pk, sk]);
    return json === undefined ? undefined : JSON.parse(json);
  }

  function hasVersion({ pk, sk }: Key, expected: string): boolean {
    const version = connection.value<string | null>(`SELECT item ->> 'version' ${WHERE_KEY}`, [pk, sk]);
    return version === expected;
  }

  return {
    async get(key) {
      checkKey(key);
      return read(key);
    },
    async put(row, expectedVersion) {
      checkRow(row);
      const values = columnValues(row);
      if (expectedVersion === null) return write(() => connection.run(STORE_IF_NEW, values) > 0);
      return write(() => hasVersion(row, expectedVersion) && connection.run(STORE, values) > 0);
    },
    async delete(key, expectedVersion) {
      checkKey(key);
      return write(() => {
        if (expectedVersion !== undefined && !hasVersion(key, expectedVersion)) return false;
        connection.run(`DELETE ${WHERE_KEY}`, [key.pk, key.sk]);
        return true;
      });
    },
    async update(key, update) {
      checkKey(key);
      checkUpdate(update);
      return write(() => {
        const row = updated(key, read(key), update);
        if (!row) return undefined;
        checkRow(row);
        const values = columnValues(row);
        connection.run(STORE, values);
        return JSON.parse(values.at(-1) as string) as Row;
      });
    },
    async query(query) {
      checkQuery(query);
      // A long listing lets timers and other requests in between its pages.
      if (query.after) await nextTurn();
      return readPage(connection, query);
    },
  };
}
