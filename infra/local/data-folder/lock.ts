import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Connection, connect } from '../database/connection.ts';
import { codeOf } from '../operator-error.ts';
import { FolderInUse, unwritable } from './advice.ts';
import { has, PARTS } from './parts.ts';

/** Keeps a second process out of the folder. It is SQLite's lock on an empty file, which ends with the process. */
export async function lockFolder(folder: string): Promise<{ release(): void }> {
  const file = join(folder, PARTS.lock);
  let connection: Connection | undefined;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    // Merely closing the file would drop a lock that this process holds on it.
    if (!has(folder, 'lock')) await writeFile(file, '', { mode: 0o600, flag: 'a' });
    connection = connect(file);
    connection.exec('PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return { release: connection.close };
  } catch (error) {
    connection?.close();
    throw codeOf(error) === 'SQLITE_BUSY'
      ? new FolderInUse(folder)
      : unwritable(folder, codeOf(error) || 'EACCES');
  }
}
