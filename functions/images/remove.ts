import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { foldersOf, type Image, images, incomingKey, keptKey } from './image.ts';

/** Answers false, and removes nothing, if the image has changed since it was read. */
export async function removeImage({ table, files }: Services, image: Saved<Image>): Promise<boolean> {
  if (!(await images.save(table, { ...image, state: 'removing' }, image))) return false;
  await Promise.all([files.remove(incomingKey(image)), files.remove(keptKey(image))]);
  await images.remove(table, image);
  return true;
}

/** For an account that is being deleted. The records go with the rest of its partition. */
export async function removeFilesOf({ files }: Services, ownerId: string): Promise<void> {
  for (const folder of Object.values(foldersOf(ownerId))) await files.removeFolder(folder);
}
