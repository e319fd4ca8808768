import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { codeOf, OperatorError } from '../operator-error.ts';
import { type Connection, connect } from './connection.ts';
import { SCHEMA_VERSION } from './schema.ts';

const sizeOf = (file: string) => statSync(file, { throwIfNoEntry: false })?.size;

function inspect(connection: Connection, file: string): string | undefined {
  const version = connection.value<number>('PRAGMA user_version') ?? 0;
  if (version > SCHEMA_VERSION) {
    throw new OperatorError(`${file} was written by a newer release of Reprise. Install that release again.`);
  }
  if (version === 0) return 'is not a database of Reprise';
  const [verdict] = connection.column<string>('PRAGMA integrity_check(1)');
  // SQLite checks its own structure, and not what a row holds.
  const hasBrokenRow = () => connection.value('SELECT 1 FROM items WHERE NOT json_valid(item)');
  return verdict !== 'ok' || hasBrokenRow() ? 'is damaged' : undefined;
}

/** What is wrong with a database file, if anything. Reads all of it, and changes none of it. */
export function findDamage(file: string, isInUse: boolean): string | undefined {
  const size = sizeOf(file);
  if (!size) return size === 0 ? 'is empty' : 'is missing';
  // Even to read, SQLite would make its two side files, unless it is told that nothing else is writing.
  const access = isInUse || sizeOf(`${file}-wal`) ? 'mode=ro' : 'immutable=1';
  let connection: Connection | undefined;
  try {
    connection = connect(`${pathToFileURL(file)}?${access}`);
    return inspect(connection, file);
  } catch (error) {
    if (error instanceof OperatorError) throw error;
    if (/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(`${codeOf(error)}`)) return 'is damaged';
    throw new OperatorError(
      `${file} cannot be read. Check its owner, its permissions and the disk. (${error})`,
    );
  } finally {
    connection?.close();
  }
}
