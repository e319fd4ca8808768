import { createHash } from 'node:crypto';
import {
  GLOBAL_INDEXES,
  type GlobalIndex,
  type IndexName,
  keyAttributesOf,
  LOCAL_INDEXES,
  TABLE_KEY,
  TTL_ATTRIBUTE,
} from '../../../functions/platform/table/definition.ts';
import type { Key, Row } from '../../../functions/platform/table/table.ts';

/** SQLite's `user_version`. A release refuses a file with a higher one. */
export const SCHEMA_VERSION = 1;

const INDEXES: IndexName[] = [...LOCAL_INDEXES, ...(Object.keys(GLOBAL_INDEXES) as GlobalIndex[])];

interface KeyColumn {
  name: string;
  type: 'string' | 'number';
  isPartition: boolean;
}

/** The attributes that are a key of the table or of an index. Each is copied to a column of its own. */
export const KEY_COLUMNS: KeyColumn[] = [
  { name: TABLE_KEY.partition, type: 'string', isPartition: true },
  ...[TABLE_KEY.sort, ...LOCAL_INDEXES].map(
    (name): KeyColumn => ({ name, type: 'string', isPartition: false }),
  ),
  ...Object.values(GLOBAL_INDEXES).flatMap(({ partition, sort, sortType }): KeyColumn[] => [
    { name: partition, type: 'string', isPartition: true },
    { name: sort, type: sortType === 'N' ? 'number' : 'string', isPartition: false },
  ]),
];

export const TIE = 'tie';

/** DynamoDB promises no order among equal index keys. This is the one that the first release showed. */
export const tieOf = ({ pk, sk }: Key): string =>
  createHash('md5').update(`Outliers${pk}${sk}`).digest('hex').slice(0, 6);

/** What an index is sorted by within a partition. */
export function orderOf(index: IndexName | undefined): string[] {
  if (!index) return [TABLE_KEY.sort];
  const { partition, sort } = keyAttributesOf(index);
  return [sort, TIE, TABLE_KEY.partition, TABLE_KEY.sort].filter((name) => name !== partition);
}

function createIndex(index: IndexName): string {
  const { partition, sort } = keyAttributesOf(index);
  return `CREATE INDEX ${index} ON items (${[partition, ...orderOf(index)]}) WHERE ${sort} IS NOT NULL;`;
}

export const SCHEMA = `
CREATE TABLE items (
  ${KEY_COLUMNS.map(({ name, type }) => `${name} ${type === 'number' ? 'REAL' : 'TEXT'}`).join(', ')},
  ${TIE} TEXT NOT NULL,
  ${TTL_ATTRIBUTE} REAL,
  item TEXT NOT NULL,
  PRIMARY KEY (pk, sk)
);
${INDEXES.map(createIndex).join('\n')}
CREATE INDEX expiry ON items (${TTL_ATTRIBUTE}) WHERE ${TTL_ATTRIBUTE} IS NOT NULL;
PRAGMA user_version = ${SCHEMA_VERSION};`;

export type SqlValue = string | number | null;

export const COLUMNS = [...KEY_COLUMNS.map(({ name }) => name), TIE, TTL_ATTRIBUTE, 'item'];

function jsonOf(row: Row): string {
  const json = JSON.stringify(row);
  if (!/[[,]null[,\]]/.test(json)) return json;
  // JSON writes `undefined` in a list as `null`, where the DynamoDB adapter drops it.
  return JSON.stringify(row, (_, value) =>
    Array.isArray(value) ? value.filter((entry) => entry !== undefined) : value,
  );
}

/** In the order of `COLUMNS`. */
export function columnValues(row: Row): SqlValue[] {
  const expiry = row[TTL_ATTRIBUTE];
  return [
    ...KEY_COLUMNS.map(({ name }) => (row[name] ?? null) as SqlValue),
    tieOf(row),
    typeof expiry === 'number' ? expiry : null,
    jsonOf(row),
  ];
}
