import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { paginateScan } from '@aws-sdk/client-dynamodb';
import { type DataFolder, PARTS, visitDataFolder } from '../data-folder.ts';
import { TABLE_NAME } from '../database/database.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import type { Configuration } from '../settings.ts';
import { ARCHIVE_FORMAT, type Entry, type Item, writeArchive } from './archive.ts';

const MAX_READINGS = 10;

async function readItems({ client }: DataFolder): Promise<Item[]> {
  const items: Item[] = [];
  for await (const { Items = [] } of paginateScan({ client }, { TableName: TABLE_NAME }))
    items.push(...Items);
  return items;
}

/** The server may be writing. Two readings that agree show the table as it stood between them. */
async function snapshot(data: DataFolder) {
  let earlier = await readItems(data);
  for (let readings = 1; readings < MAX_READINGS; readings++) {
    const madeAt = Date.now();
    const items = await readItems(data);
    if (isDeepStrictEqual(items, earlier)) return { items, madeAt };
    earlier = items;
  }
  throw new OperatorError('The data keeps changing. Try again at a quieter time, or stop Reprise first.');
}

/** An image that is deleted meanwhile is left out. */
async function* mediaFiles(folder: string): AsyncGenerator<Entry> {
  if (!existsSync(folder)) return;
  for (const found of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!found.isFile() || found.name.startsWith('.')) continue;
    const file = join(found.parentPath, found.name);
    const base64 = await readFile(file, 'base64').catch((error) => {
      if (codeOf(error) !== 'ENOENT') throw error;
    });
    if (base64) yield { type: 'file', path: relative(folder, file).replaceAll(sep, '/'), base64 };
  }
}

export async function backup({ DATA_DIR }: Configuration, file: string): Promise<void> {
  if (existsSync(file)) throw new OperatorError(`${file} exists already. Give the backup another name.`);
  await visitDataFolder(DATA_DIR, async (data) => {
    const { items, madeAt } = await snapshot(data);
    async function* entries(): AsyncGenerator<Entry> {
      yield { type: 'installation', format: ARCHIVE_FORMAT, madeAt, identity: data.identity };
      for (const item of items) yield { type: 'item', item };
      yield* mediaFiles(join(DATA_DIR, PARTS.media));
    }
    await writeArchive(file, entries());
  });
  console.log(
    `Backed up ${DATA_DIR} to ${file}. It holds the key to every Reddit connection: keep it private.`,
  );
}
