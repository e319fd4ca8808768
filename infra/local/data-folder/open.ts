import { chmod, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { findDamage } from '../database/damage.ts';
import { type Database, openDatabase } from '../database/database.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { damaged, refuseIfOnlyBackups, unwritable } from './advice.ts';
import { type Identity, readIdentity } from './identity.ts';
import { checkLevelDb } from './level-db.ts';
import { lockFolder } from './lock.ts';
import { has, holdsData, holdsLevelDb, PARTS } from './parts.ts';
import { setUpFolder } from './set-up.ts';

export type DataFolder = Database & { identity: Identity; path: string };

/** The folder itself may be shared with other things, so each part is closed to other users on its own. */
async function makePrivate(folder: string): Promise<void> {
  for (const name of [...Object.values(PARTS), `${PARTS.database}-wal`, `${PARTS.database}-shm`]) {
    const path = join(folder, name);
    const found = await stat(path).catch(() => undefined);
    // Some drives have no modes.
    if (found && found.mode & 0o077) await chmod(path, found.mode & 0o700).catch(() => {});
  }
}

function openChecked(folder: string, isInUse: boolean): Database {
  const file = join(folder, PARTS.database);
  const fault = findDamage(file, isInUse);
  if (fault) throw damaged(folder, file, fault);
  return openDatabase(file);
}

/** Opens or creates an installation, and keeps other servers out of it until `close`. */
export async function openDataFolder(folder: string, kind: Identity['kind']): Promise<DataFolder> {
  // A folder that is refused is left exactly as it was.
  if (holdsData(folder)) await readIdentity(folder, kind);
  else refuseIfOnlyBackups(folder);
  if (holdsLevelDb(folder)) await checkLevelDb(folder);
  const lock = await lockFolder(folder);
  try {
    await setUpFolder(folder, kind);
    const identity = await readIdentity(folder, kind);
    const database = openChecked(folder, false);
    await makePrivate(folder);
    return { ...database, identity, path: folder, close: () => database.close().finally(lock.release) };
  } catch (error) {
    lock.release();
    throw codeOf(error) ? unwritable(folder, codeOf(error)) : error;
  }
}

export function requireData(folder: string): void {
  if (holdsData(folder)) return;
  throw new OperatorError(`${folder} holds no Reprise data. Set DATA_DIR to the folder that does.`);
}

/** For commands that work on an existing installation, whether or not its server is running. */
export async function visitDataFolder<T>(folder: string, work: (data: DataFolder) => Promise<T>): Promise<T> {
  requireData(folder);
  const identity = await readIdentity(folder, 'live');
  const data = has(folder, 'database')
    ? { ...openChecked(folder, true), identity, path: folder }
    : await openDataFolder(folder, 'live');
  try {
    return await work(data);
  } finally {
    await data.close();
  }
}
