import { existsSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PutItemCommand } from '@aws-sdk/client-dynamodb';
import { toIso } from '../../../functions/platform/clock.ts';
import { forEachConcurrently } from '../../../functions/platform/concurrency.ts';
import { openDataFolder, writeIdentity } from '../data-folder.ts';
import { TABLE_NAME } from '../database/database.ts';
import { diskFiles } from '../disk-files.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Configuration } from '../settings.ts';
import { ARCHIVE_FORMAT, type Item, readArchive } from './archive.ts';
import { RESTORE_MARKER } from './first-start.ts';

/** The database moves last, so that a restore which is cut short never passes for a whole one. */
const PARTS = [RESTORE_MARKER, 'media', 'installation.json', 'database'];

async function unpack(file: string, folder: string): Promise<number> {
  const entries = readArchive(file);
  const { value: header } = await entries.next();
  if (header?.type !== 'installation' || header.format > ARCHIVE_FORMAT) {
    throw new OperatorError(`${file} is not a backup that this release of Reprise can read.`);
  }
  await writeIdentity(folder, header.identity);
  const data = await openDataFolder(folder, 'live');
  try {
    const files = diskFiles(join(folder, 'media'));
    const items: Item[] = [];
    for await (const entry of entries) {
      if (entry.type === 'item') items.push(entry.item);
      if (entry.type === 'file') await files.write(entry.path, Buffer.from(entry.base64, 'base64'));
    }
    await forEachConcurrently(items, 16, (Item) =>
      data.client.send(new PutItemCommand({ TableName: TABLE_NAME, Item })),
    );
    await writeFile(join(folder, RESTORE_MARKER), '', { flush: true });
    return header.madeAt;
  } finally {
    await data.close();
  }
}

export async function restore({ DATA_DIR: folder }: Configuration, file: string): Promise<void> {
  if (PARTS.some((part) => existsSync(join(folder, part)))) {
    throw new OperatorError(`${folder} holds data already. Stop Reprise and move that folder away first.`);
  }
  const staging = join(folder, 'restoring');
  await rm(staging, { recursive: true, force: true });
  await mkdir(staging, { recursive: true, mode: 0o700 }).catch((error) => {
    throw new OperatorError(
      `DATA_DIR must be a folder that you can write to; ${folder} gave ${codeOf(error)}.`,
    );
  });
  try {
    const madeAt = await unpack(file, staging);
    for (const part of PARTS) {
      if (existsSync(join(staging, part))) await rename(join(staging, part), join(folder, part));
    }
    console.log(`Restored the backup of ${toIso(madeAt)} to ${folder}.
Posts that fell due between then and the next start may be on Reddit already, so none of them is sent unasked.`);
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
