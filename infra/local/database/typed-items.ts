import type { Row } from '../../../functions/platform/table/table.ts';

/** DynamoDB's own JSON, in which backups and the first release's database hold their rows. */
export type TypedItem = Record<string, TypedValue>;

type TypedValue =
  { S: string } | { N: string } | { BOOL: boolean } | { NULL: true } | { L: TypedValue[] } | { M: TypedItem };

const mapValues = <From, To>(record: Record<string, From>, convert: (value: From) => To) =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, convert(value)]));

function plain(value: TypedValue): unknown {
  if ('S' in value) return value.S;
  if ('N' in value) return Number(value.N);
  if ('BOOL' in value) return value.BOOL;
  if ('NULL' in value) return null;
  return 'L' in value ? value.L.map(plain) : mapValues(value.M, plain);
}

function typed(value: unknown): TypedValue {
  if (typeof value === 'string') return { S: value };
  if (typeof value === 'number') return { N: `${value}` };
  if (typeof value === 'boolean') return { BOOL: value };
  if (value === null) return { NULL: true };
  return Array.isArray(value) ? { L: value.map(typed) } : { M: mapValues(value as Row, typed) };
}

export const rowOf = (item: TypedItem) => mapValues(item, plain) as Row;
export const typedItemOf = (row: Row): TypedItem => mapValues(row, typed);
