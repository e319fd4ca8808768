import type { IndexName } from './definition.ts';

export type Key = { pk: string; sk: string };
export type Row = Key & Record<string, unknown>;

export interface Query {
  index?: IndexName;
  partition: string;
  prefix?: string;
  /** Both ends are included. */
  between?: [string, string] | [number, number];
  descending?: boolean;
  limit?: number;
  after?: Row | undefined;
  /** A local index gives keys and the summary, unless whole rows are asked for. */
  whole?: boolean;
}

export interface Update {
  set?: Record<string, unknown>;
  add?: Record<string, number>;
  remove?: string[];
  ifPresent?: string;
  ifEqual?: Record<string, unknown>;
}

/**
 * What Reprise needs from DynamoDB. Reads are consistent, except on the global indexes. A write whose
 * condition fails answers `false` or `undefined`; one that throws may still have been applied.
 */
export interface Table {
  get(key: Key): Promise<Row | undefined>;
  /** Writes only over the row with this `version`, or, given `null`, only where there is no row. */
  put(row: Row, expectedVersion: string | null): Promise<boolean>;
  delete(key: Key, expectedVersion?: string): Promise<boolean>;
  /** Creates the row if need be, and answers with all of it. An `add` may be applied twice. */
  update(key: Key, update: Update): Promise<Row | undefined>;
  query(query: Query): Promise<{ rows: Row[]; next: Row | undefined }>;
}

/** Everything that a user owns lives in one partition. */
export const userPartition = (userId: string): string => `USER#${userId}`;
export const ownerOf = (key: Key): string => key.pk.slice('USER#'.length);

/** Every row that matches, up to `limit`, across DynamoDB's 1 MB pages. */
export async function* queryAll(table: Table, query: Query): AsyncGenerator<Row> {
  let { after, limit } = query;
  do {
    const page = await table.query({ ...query, after, limit });
    yield* page.rows;
    after = page.next;
    if (limit !== undefined) limit -= page.rows.length;
  } while (after && limit !== 0);
}

export async function collect<T>(items: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
