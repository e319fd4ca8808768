import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { toIso } from '../../../functions/platform/clock.ts';
import { FolderInUse, unwritable } from '../data-folder/advice.ts';
import { type Identity, readIdentity, writeIdentity } from '../data-folder/identity.ts';
import { readLevelDb } from '../data-folder/level-db.ts';
import { lockFolder } from '../data-folder/lock.ts';
import { holdsData, holdsLevelDb, PARTS } from '../data-folder/parts.ts';
import { setUpFolder } from '../data-folder/set-up.ts';
import { createDatabaseFile } from '../database/create-file.ts';
import { rowOf } from '../database/typed-items.ts';
import { diskFiles } from '../disk-files.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Configuration } from '../settings.ts';
import { renameDurably, writeWhole } from '../whole-files.ts';
import { ARCHIVE_FORMAT, readArchive } from './archive.ts';

/** The database goes first and comes last, so that a restore which is cut short never passes for a whole one. */
const REPLACED = [
  ...['', '-wal', '-shm'].map((ending) => PARTS.database + ending),
  ...[PARTS.newDatabase, PARTS.levelDb, PARTS.retiredLevelDb, PARTS.media],
];
const RESTORED = [PARTS.identity, PARTS.restoreMarker, PARTS.media, PARTS.newDatabase];

async function unpack(file: string, folder: string) {
  const entries = readArchive(file);
  const { value: header } = await entries.next();
  if (header?.type !== 'installation' || header.format > ARCHIVE_FORMAT) {
    throw new OperatorError(`${file} is not a backup that this release of Reprise can read.`);
  }
  await mkdir(folder, { mode: 0o700 });
  await writeIdentity(folder, header.identity);
  const files = diskFiles(join(folder, PARTS.media));
  async function* rows() {
    for await (const entry of entries) {
      if (entry.type === 'item') yield rowOf(entry.item);
      if (entry.type === 'file') await files.write(entry.path, Buffer.from(entry.base64, 'base64'));
    }
  }
  await createDatabaseFile(join(folder, PARTS.newDatabase), rows());
  await writeWhole(join(folder, PARTS.restoreMarker), '');
  return header;
}

async function move(names: string[], from: string, to: string): Promise<void> {
  for (const name of names) {
    if (existsSync(join(from, name))) await renameDurably(join(from, name), join(to, name));
  }
}

/** Nothing is deleted: what is replaced may hold the only copy of the latest posts. */
async function setAside(folder: string, restored: Identity): Promise<string> {
  // The first release knows nothing of the folder's lock, and has one of its own.
  if (holdsLevelDb(folder)) {
    await readLevelDb(folder, async () => {}).catch((error) => {
      if (error instanceof FolderInUse) throw error;
    });
  }
  const aside = join(folder, `replaced-${toIso(Date.now()).replaceAll(':', '-')}`);
  await mkdir(aside, { recursive: true, mode: 0o700 });
  // Another installation's daily backups must not pass for this one's.
  const isOther = await readIdentity(folder, 'live').then(
    ({ rootSecret }) => rootSecret !== restored.rootSecret,
    () => false,
  );
  await move([...(isOther ? [PARTS.backups] : []), ...REPLACED, PARTS.identity], folder, aside);
  return aside;
}

export async function restore(
  { DATA_DIR: folder }: Configuration,
  file: string,
  replaces: boolean,
): Promise<void> {
  if (holdsData(folder) && !replaces) {
    throw new OperatorError(
      `${folder} holds data already. Stop Reprise and add --replace, which sets that data aside.`,
    );
  }
  const lock = await lockFolder(folder);
  const staging = join(folder, 'restoring');
  const clear = () => rm(staging, { recursive: true, force: true });
  try {
    await clear();
    const { madeAt, identity } = await unpack(file, staging);
    if (holdsData(folder))
      console.log(`The data that was there is now in ${await setAside(folder, identity)}.`);
    await move(RESTORED, staging, folder);
    await setUpFolder(folder, 'live');
    console.log(`Restored the backup of ${toIso(madeAt)} to ${folder}.
Posts that fell due between then and the next start may be on Reddit already, so none of them is sent unasked.
Later ones go out as the backup has them: delete any that you have posted or deleted since.`);
  } catch (error) {
    throw codeOf(error) ? unwritable(folder, codeOf(error)) : error;
  } finally {
    await clear();
    lock.release();
  }
}
