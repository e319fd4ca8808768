import {
  isGlobalIndex,
  keyAttributesOf,
  SUMMARY_ATTRIBUTE,
} from '../../../functions/platform/table/definition.ts';
import type { Query, Row } from '../../../functions/platform/table/table.ts';
import type { Connection } from './connection.ts';
import { orderOf, type SqlValue, TIE, tieOf } from './schema.ts';

/** DynamoDB ends a page after about this much. */
const PAGE_BYTES = 1024 * 1024;
const ROWS_AT_ONCE = 200;

const keyNamesOf = ({ index }: Query) =>
  [keyAttributesOf(index).partition, ...orderOf(index)].filter((name) => name !== TIE);

/** The attributes that an index holds, or `undefined` for whole rows. */
function projectionOf(query: Query): string[] | undefined {
  if (!query.index || query.whole) return undefined;
  return isGlobalIndex(query.index) ? keyNamesOf(query) : [...keyNamesOf(query), SUMMARY_ATTRIBUTE];
}

/** A starting point replaces one end of the range, since SQLite would seek to only one of the two. */
function conditionsOf(query: Query, after: Row | undefined): [sql: string, ...values: SqlValue[]][] {
  const { index, partition, prefix, between, descending } = query;
  const key = keyAttributesOf(index);
  const conditions: ReturnType<typeof conditionsOf> = [
    [`${key.partition} = ? AND ${key.sort} IS NOT NULL`, partition],
  ];
  const lowest = prefix || between?.[0];
  if (lowest !== undefined && (!after || descending)) conditions.push([`${key.sort} >= ?`, lowest]);
  if (!after || !descending) {
    // No UTF-8 text holds the byte FF.
    if (prefix) conditions.push([`${key.sort} < ? || x'ff'`, prefix]);
    if (between) conditions.push([`${key.sort} <= ?`, between[1]]);
  }
  if (after) {
    const order = orderOf(index);
    const values = order.map((name) => (name === TIE ? tieOf(after) : (after[name] as SqlValue)));
    conditions.push([`(${order}) ${descending ? '<' : '>'} (${order.map(() => '?')})`, ...values]);
  }
  return conditions;
}

function readJson(connection: Connection, query: Query, after: Row | undefined, count: number): string[] {
  const paths = projectionOf(query)?.map((name) => `'$.${name}'`);
  const conditions = conditionsOf(query, after);
  const sql = `SELECT ${paths ? `json_extract(item, ${paths})` : 'item'}
    FROM items ${query.index ? `INDEXED BY ${query.index}` : ''}
    WHERE ${conditions.map(([condition]) => condition).join(' AND ')}
    ORDER BY ${orderOf(query.index).map((name) => (query.descending ? `${name} DESC` : name))} LIMIT ?`;
  return connection.column<string>(sql, [...conditions.flatMap(([, ...values]) => values), count]);
}

function projected(names: string[], values: unknown[]): Row {
  const row: Record<string, unknown> = {};
  for (const [place, name] of names.entries()) if (values[place] !== null) row[name] = values[place];
  return row as Row;
}

/** As on DynamoDB, a page that reaches its limit has a `next`, even if nothing follows. */
export function readPage(connection: Connection, query: Query): { rows: Row[]; next: Row | undefined } {
  const { limit = Number.POSITIVE_INFINITY } = query;
  const projection = projectionOf(query);
  const rows: Row[] = [];
  let bytes = 0;
  for (;;) {
    const wanted = Math.min(limit - rows.length, ROWS_AT_ONCE);
    const found = readJson(connection, query, rows.at(-1) ?? query.after, wanted);
    for (const json of found) {
      const row: Row = projection ? projected(projection, JSON.parse(json)) : JSON.parse(json);
      rows.push(row);
      bytes += json.length;
      if (rows.length < limit && bytes < PAGE_BYTES) continue;
      const keyNames = keyNamesOf(query);
      return {
        rows,
        next: projected(
          keyNames,
          keyNames.map((name) => row[name]),
        ),
      };
    }
    if (found.length < wanted) return { rows, next: undefined };
  }
}
