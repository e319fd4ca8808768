import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { newSecret } from '../../../functions/platform/ids.ts';
import { createDatabaseFile } from '../database/create-file.ts';
import { OperatorError } from '../operator-error.ts';
import { PARTIAL, renameDurably, writeWhole } from '../whole-files.ts';
import { type Identity, writeIdentity } from './identity.ts';
import { readLevelDb } from './level-db.ts';
import { has, holdsData, holdsLevelDb, PARTS } from './parts.ts';

/*
 * A folder gets its database in three steps, and a kill after any of them is mended by the next start:
 *
 *   1. write it whole under a waiting name    2. shut the first release out    3. give it its real name
 *
 * Until 2, that release may still run, so its data is copied afresh. After 3, a missing database is a loss, and
 * is never made again from the old files: all that has been posted since would be posted twice.
 */

const NOTE = `The data is in ${PARTS.database}. This file keeps older releases of Reprise from starting here.\n`;

async function moveFromLevelDb(folder: string): Promise<void> {
  const [levelDb, retired] = [join(folder, PARTS.levelDb), join(folder, PARTS.retiredLevelDb)];
  const other = (['database', 'retiredLevelDb'] as const).find((part) => has(folder, part));
  if (other) {
    throw new OperatorError(
      `${folder} holds two databases, "${PARTS.levelDb}" from an older release and "${PARTS[other]}". Move away the one that was not used last.`,
    );
  }
  await readLevelDb(folder, (rows) => createDatabaseFile(join(folder, PARTS.newDatabase), rows));
  await renameDurably(levelDb, retired);
}

/** Makes a new installation, or brings an old one up to date. The caller holds the lock. */
export async function setUpFolder(folder: string, kind: Identity['kind']): Promise<void> {
  const newDatabase = join(folder, PARTS.newDatabase);
  for (const name of await readdir(folder)) {
    if (name.startsWith(PARTS.newDatabase) && name.endsWith(PARTIAL))
      await rm(join(folder, name), { recursive: true });
  }
  if (!holdsData(folder)) {
    await createDatabaseFile(newDatabase, []);
    await writeIdentity(folder, { kind, rootSecret: newSecret() });
  }
  if (holdsLevelDb(folder)) await moveFromLevelDb(folder);
  if (!has(folder, 'newDatabase') || has(folder, 'database')) return;
  await writeWhole(join(folder, PARTS.levelDb), NOTE);
  // The log of an earlier database would be played into this one.
  for (const ending of ['-wal', '-shm']) await rm(join(folder, PARTS.database + ending), { force: true });
  await rm(join(folder, 'socket-path'), { force: true });
  await renameDurably(newDatabase, join(folder, PARTS.database));
}
