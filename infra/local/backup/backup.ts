import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import type { Row } from '../../../functions/platform/table/table.ts';
import { readIdentity } from '../data-folder/identity.ts';
import { readLevelDb } from '../data-folder/level-db.ts';
import { requireData, visitDataFolder } from '../data-folder/open.ts';
import { holdsLevelDb, PARTS } from '../data-folder/parts.ts';
import { typedItemOf } from '../database/typed-items.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Configuration } from '../settings.ts';
import { PARTIAL } from '../whole-files.ts';
import { ARCHIVE_FORMAT, type Entry, writeArchive } from './archive.ts';

/** An image that is deleted meanwhile is left out. */
async function* mediaFiles(folder: string): AsyncGenerator<Entry> {
  if (!existsSync(folder)) return;
  for (const found of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!found.isFile() || found.name.startsWith('.') || found.name.endsWith(PARTIAL)) continue;
    const file = join(found.parentPath, found.name);
    const base64 = await readFile(file, 'base64').catch((error) => {
      if (codeOf(error) !== 'ENOENT') throw error;
    });
    if (base64) yield { type: 'file', path: relative(folder, file).replaceAll(sep, '/'), base64 };
  }
}

/** Reads the database as of one moment, through a connection of its own, while the server goes on writing. */
export async function writeBackup(folder: string, file: string, madeAt: number): Promise<void> {
  requireData(folder);
  const identity = await readIdentity(folder, 'live');
  async function* entries(rows: Iterable<Row> | AsyncIterable<Row>): AsyncGenerator<Entry> {
    yield { type: 'installation', format: ARCHIVE_FORMAT, madeAt, identity };
    for await (const row of rows) yield { type: 'item', item: typedItemOf(row) };
    yield* mediaFiles(join(folder, PARTS.media));
  }
  // A backup made before an upgrade must not be what upgrades the folder.
  if (holdsLevelDb(folder)) await readLevelDb(folder, (rows) => writeArchive(file, entries(rows)));
  else await visitDataFolder(folder, (data) => writeArchive(file, entries(data.rows())));
}

export async function backup({ DATA_DIR }: Configuration, file: string): Promise<void> {
  if (existsSync(file)) throw new OperatorError(`${file} exists already. Give the backup another name.`);
  await writeBackup(DATA_DIR, file, Date.now());
  console.log(
    `Backed up ${DATA_DIR} to ${file}. It holds the key to every Reddit connection: keep it private.`,
  );
}
