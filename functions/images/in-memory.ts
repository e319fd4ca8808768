import type { FileStore } from '../platform/file-store.ts';
import type { Services } from '../services.ts';
import { images, keptKey } from './image.ts';
import type { ImageType } from './image-types.ts';
import { MAX_IMAGE_BYTES } from './limits.ts';

interface ImageFile {
  name: string;
  type: ImageType;
  bytes: Uint8Array;
}

/** Sending a file takes several copies of it, one process may send many posts at once, and a Lambda may have 512 MB. */
const MOST_BYTES_AT_ONCE = MAX_IMAGE_BYTES;

const inUse = new WeakMap<FileStore, Set<{ size: number; ended: Promise<unknown> }>>();

async function whenThereIsRoom<T>(files: FileStore, size: number, work: () => Promise<T>): Promise<T> {
  const uses = inUse.get(files) ?? new Set();
  inUse.set(files, uses);
  while (uses.size > 0 && [...uses].reduce((sum, use) => sum + use.size, size) > MOST_BYTES_AT_ONCE)
    await Promise.race([...uses].map(({ ended }) => ended));
  const result = work().finally(() => uses.delete(use));
  const use = { size, ended: Promise.allSettled([result]) };
  uses.add(use);
  return result;
}

/** Lends `use` an image's file. Answers `undefined` if there is none. */
export async function withImageFile<T>(
  { table, files }: Services,
  ownerId: string,
  id: string,
  use: (file: ImageFile) => Promise<T>,
): Promise<T | undefined> {
  const image = await images.get(table, { ownerId, id });
  if (image?.state !== 'ready') return undefined;
  return whenThereIsRoom(files, image.size, async () => {
    const bytes = await files.read(keptKey(image));
    return bytes && use({ name: image.name, type: image.type, bytes });
  });
}
