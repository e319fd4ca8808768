import { existsSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PutItemCommand } from '@aws-sdk/client-dynamodb';
import { toIso } from '../../../functions/platform/clock.ts';
import { forEachConcurrently } from '../../../functions/platform/concurrency.ts';
import { createDataFolder, holdsData, openDataFolder, PARTS } from '../data-folder.ts';
import { TABLE_NAME } from '../database/database.ts';
import { diskFiles } from '../disk-files.ts';
import { OperatorError } from '../operator-error.ts';
import type { Configuration } from '../settings.ts';
import { ARCHIVE_FORMAT, type Item, readArchive } from './archive.ts';
import { RESTORE_MARKER } from './first-start.ts';

/** The identity moves last, so that a restore which is cut short never passes for a whole one. */
const MOVED = [RESTORE_MARKER, PARTS.media, PARTS.database, PARTS.identity];

async function unpack(file: string, folder: string): Promise<number> {
  const entries = readArchive(file);
  const { value: header } = await entries.next();
  if (header?.type !== 'installation' || header.format > ARCHIVE_FORMAT) {
    throw new OperatorError(`${file} is not a backup that this release of Reprise can read.`);
  }
  await createDataFolder(folder, header.identity);
  const data = await openDataFolder(folder, 'live');
  try {
    const files = diskFiles(join(folder, PARTS.media));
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
  if (holdsData(folder)) {
    throw new OperatorError(`${folder} holds data already. Stop Reprise and move that folder away first.`);
  }
  const staging = join(folder, 'restoring');
  const clear = () => existsSync(staging) && rm(staging, { recursive: true });
  await clear();
  try {
    const madeAt = await unpack(file, staging);
    for (const part of MOVED) {
      if (existsSync(join(staging, part))) await rename(join(staging, part), join(folder, part));
    }
    console.log(`Restored the backup of ${toIso(madeAt)} to ${folder}.
Posts that fell due between then and the next start may be on Reddit already, so none of them is sent unasked.`);
  } finally {
    await clear();
  }
}
