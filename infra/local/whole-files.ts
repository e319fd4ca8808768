import { open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { newId } from '../../functions/platform/ids.ts';

/** A rename that outlasts a power cut. Windows and some network drives cannot sync a folder. */
export async function renameDurably(from: string, to: string): Promise<void> {
  await rename(from, to);
  const folder = await open(dirname(to)).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

export const PARTIAL = '.partial';

/** What `write` makes appears as `file` whole or not at all, even if the process is killed or the disk fills. */
export async function makeWhole(file: string, write: (partial: string) => Promise<void>): Promise<void> {
  const partial = `${file}.${newId()}${PARTIAL}`;
  try {
    await write(partial);
    await renameDurably(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}

export const writeWhole = (file: string, content: string | Uint8Array): Promise<void> =>
  makeWhole(file, (partial) => writeFile(partial, content, { mode: 0o600, flush: true }));
