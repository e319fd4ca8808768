import Libsql from 'libsql';
import type { SqlValue } from './schema.ts';

/** How long a write waits for one by another process, such as `reprise reset-password`. */
const BUSY_MILLISECONDS = 5000;

export type Connection = ReturnType<typeof connect>;

/**
 * All that Reprise asks of the driver. It cannot finalise a prepared statement, so only a connection that has used
 * nothing but `exec` lets go of its file at `close`; the others do when they are collected.
 */
export function connect(location: string) {
  const database = new Libsql(location, { timeout: BUSY_MILLISECONDS });
  const statements = new Map<string, Libsql.Statement<[SqlValue[]]>>();

  // The driver aborts the process when a closed connection is used.
  function open() {
    if (!database.open) throw new Error('The database is closed.');
    return database;
  }

  function prepared(sql: string) {
    let statement = statements.get(sql);
    if (!statement) {
      statement = open().prepare<[SqlValue[]]>(sql);
      if (statement.reader) statement.raw();
      statements.set(sql, statement);
    }
    return statement;
  }

  return {
    exec: (sql: string) => void open().exec(sql),
    run: (sql: string, values: SqlValue[]): number => prepared(sql).run(values).changes,
    /** The first column of each row. */
    column: <T>(sql: string, values: SqlValue[] = []): T[] =>
      (prepared(sql).all(values) as [T][]).map(([value]) => value),
    /** The first column of the first row. */
    value: <T>(sql: string, values: SqlValue[] = []) => (prepared(sql).get(values) as [T] | undefined)?.[0],
    rollBack() {
      if (database.open && database.inTransaction) database.exec('ROLLBACK');
    },
    close() {
      statements.clear();
      if (database.open) database.close();
    },
  };
}
