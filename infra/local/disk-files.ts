import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FileStore } from '../../functions/platform/file-store.ts';
import { explainFullDisk } from './disk-full.ts';
import { writeWhole } from './whole-files.ts';

async function ifPresent<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Files under `root`, readable by this account only. */
export function diskFiles(root: string): FileStore {
  const pathOf = (key: string) => join(root, key);

  async function prepared(key: string): Promise<string> {
    await mkdir(dirname(pathOf(key)), { recursive: true, mode: 0o700 });
    return pathOf(key);
  }

  return {
    async write(key, bytes) {
      try {
        await writeWhole(await prepared(key), bytes);
      } catch (error) {
        throw explainFullDisk(error);
      }
    },
    read: (key) => ifPresent(readFile(pathOf(key))),
    async move(from, to) {
      const moved = rename(pathOf(from), await prepared(to)).then(() => true);
      return (await ifPresent(moved)) ?? false;
    },
    remove: (key) => rm(pathOf(key), { force: true }),
    removeFolder: (folder) => rm(pathOf(folder), { recursive: true, force: true }),
  };
}
