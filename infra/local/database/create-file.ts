import { writeFile } from 'node:fs/promises';
import type { Row } from '../../../functions/platform/table/table.ts';
import { makeWhole } from '../whole-files.ts';
import { connect } from './connection.ts';
import { COLUMNS, columnValues, SCHEMA, type SqlValue } from './schema.ts';

/** Not a prepared statement, which would keep the file open: Windows could then not rename it. */
const literal = (value: SqlValue) =>
  typeof value === 'string' ? `CAST(x'${Buffer.from(value).toString('hex')}' AS TEXT)` : `${value}`;

/** The rows were accepted once, by this release or an earlier one, so none is refused here. */
export function createDatabaseFile(file: string, rows: AsyncIterable<Row> | Row[]): Promise<void> {
  return makeWhole(file, async (partial) => {
    // SQLite gives its `-wal` and `-shm` files the mode of this one.
    await writeFile(partial, '', { mode: 0o600 });
    const connection = connect(partial);
    try {
      connection.exec(`PRAGMA journal_mode = MEMORY; PRAGMA fullfsync = ON; BEGIN; ${SCHEMA}`);
      for await (const row of rows) {
        connection.exec(`INSERT INTO items (${COLUMNS}) VALUES (${columnValues(row).map(literal)})`);
      }
      connection.exec('COMMIT');
    } finally {
      connection.close();
    }
  });
}
