import { imagesOf } from '../images/image.ts';
import { removeImage } from '../images/remove.ts';
import { DAY } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { defineRecords } from '../platform/table/records.ts';
import { dueAttributes, moveWakeUp, type Target, targetKey } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import { keptUntil, usesOfImages } from './image-uses.ts';

export const CLEAN_UP_KIND = 'imagecleanup';
const REMOVAL_WIDTH = 8;

/** One for each user who has images, so that their posts are read once a day and not once an image. */
interface CleanUp extends Target {
  dueAt: number;
  lastUploadAt: number;
}

const cleanUps = defineRecords<Target, CleanUp>({
  key: targetKey,
  attributes: ({ id, dueAt }) => dueAttributes(id, dueAt),
});

/** Call it before an image's record is written. */
export async function planCleanUp(services: Services, ownerId: string): Promise<void> {
  const now = services.clock.now();
  const target = { kind: CLEAN_UP_KIND, ownerId, id: ownerId };
  let from: number | undefined;
  const planned = await cleanUps.upsert(services.table, target, (current) => {
    from = current?.dueAt;
    if (current && current.lastUploadAt > now - DAY / 2) return undefined;
    return { ...target, dueAt: from ?? now + DAY, lastUploadAt: now };
  });
  await moveWakeUp(services, target, { from, to: planned?.dueAt });
}

export async function cleanUpImages(services: Services, target: Target): Promise<void> {
  const { clock, table } = services;
  const now = clock.now();
  const due = await cleanUps.get(table, target);
  if (!due || due.dueAt > now) return;
  // Booking tomorrow's run is also the claim, and the retry should this one fail.
  const booked = await cleanUps.save(table, { ...due, dueAt: now + DAY }, due);
  if (!booked) return;

  // Images before posts: an image that is put in a post in between has changed, and so stays.
  const all = await imagesOf(table, target.ownerId);
  const uses = await usesOfImages(services, target.ownerId);
  const unwanted = all.filter((image) => keptUntil(image, uses.get(image.id)) <= now);
  await forEachConcurrently(unwanted, REMOVAL_WIDTH, (image) => removeImage(services, image));

  // An upload that has just planned this clean-up may not have written its record yet.
  const isOver = all.length === 0 && due.lastUploadAt <= now - DAY;
  if (isOver && (await cleanUps.removeUnchanged(table, booked))) return;
  await moveWakeUp(services, target, { to: booked.dueAt });
}
