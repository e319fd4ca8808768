import { access } from 'node:fs/promises';
import { TTL_ATTRIBUTE } from '../../../functions/platform/table/definition.ts';
import type { Row, Table } from '../../../functions/platform/table/table.ts';
import { createCommits } from './commits.ts';
import { connect } from './connection.ts';
import { SCHEMA } from './schema.ts';
import { sqliteTable } from './sqlite-table.ts';

/** A commit waits for the disk itself, which on macOS takes `fullfsync`. */
const DURABLE = `PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;
  PRAGMA journal_size_limit = ${8 * 1024 * 1024};`;

export interface Database {
  table: Table;
  /** Every row as of one moment. Nothing may be written through this same `Database` until the last is read. */
  rows(): Iterable<Row>;
  /** DynamoDB does this by itself. */
  removeExpired(now: number): Promise<unknown>;
  removeAll(): Promise<unknown>;
  /** Throws unless the database can be read, and its file is still there. */
  ping(): Promise<void>;
  /** Why the latest write failed, if it did. */
  lastFailure(): unknown;
  /** Moves recent writes from the `-wal` file into the main one. */
  checkpoint(): void;
  close(): Promise<void>;
}

/** Opens a file made by `createDatabaseFile`. Without one, the data lives in memory. */
export function openDatabase(file?: string, connection = connect(file ?? ':memory:')): Database {
  connection.exec(file ? DURABLE : SCHEMA);
  const commits = createCommits(connection);

  function checkpoint(mode = 'PASSIVE'): void {
    try {
      connection.exec(`PRAGMA wal_checkpoint(${mode})`);
    } catch {
      // The disk is full. The writes are safe where they are.
    }
  }

  return {
    table: sqliteTable(connection, commits),
    *rows() {
      connection.exec('BEGIN');
      try {
        const next = 'SELECT item FROM items WHERE (pk, sk) > (?, ?) ORDER BY pk, sk LIMIT 100';
        let rows: Row[] = [{ pk: '', sk: '' }];
        for (let last = rows.at(-1); last; last = rows.at(-1)) {
          rows = connection.column<string>(next, [last.pk, last.sk]).map((json) => JSON.parse(json));
          yield* rows;
        }
      } finally {
        connection.rollBack();
      }
    },
    removeExpired: (now) =>
      commits.write(() => connection.run(`DELETE FROM items WHERE ${TTL_ATTRIBUTE} < ?`, [now / 1000])),
    removeAll: () => commits.write(() => connection.exec('DELETE FROM items')),
    async ping() {
      if (file) await access(file);
      connection.value('SELECT item FROM items LIMIT 1');
    },
    lastFailure: commits.lastFailure,
    checkpoint,
    async close() {
      commits.flush();
      // Emptying the log must not hold up the writes of a server that is running.
      connection.exec('PRAGMA busy_timeout = 0');
      checkpoint('TRUNCATE');
      connection.close();
    },
  };
}
