import { DAY } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { defineRecords } from '../platform/table/records.ts';
import { dueAttributes, moveWakeUp, type Sleeper, sleeperKey } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import { imagesOf } from './image.ts';
import { removeImage } from './remove.ts';
import { keptUntil, usesOfImages } from './uses.ts';

export const CLEAN_UP_KIND = 'imagecleanup';
const REMOVAL_WIDTH = 8;

/** One for each user who has images, so that their posts are read once a day and not once an image. */
interface CleanUp extends Sleeper {
  dueAt: number;
  lastUploadAt: number;
}

const cleanUps = defineRecords<Sleeper, CleanUp>({
  key: sleeperKey,
  attributes: ({ id, dueAt }) => dueAttributes(id, dueAt),
});

/** Call it before an image's record is written. */
export async function planCleanUp(services: Services, ownerId: string): Promise<void> {
  const now = services.clock.now();
  const sleeper = { kind: CLEAN_UP_KIND, ownerId, id: ownerId };
  let from: number | undefined;
  const planned = await cleanUps.upsert(services.table, sleeper, (current) => {
    from = current?.dueAt;
    if (current && current.lastUploadAt > now - DAY / 2) return undefined;
    return { ...sleeper, dueAt: from ?? now + DAY, lastUploadAt: now };
  });
  await moveWakeUp(services, sleeper, { from, to: planned?.dueAt });
}

export async function cleanUpImages(services: Services, sleeper: Sleeper): Promise<void> {
  const { clock, table } = services;
  const now = clock.now();
  const due = await cleanUps.get(table, sleeper);
  if (!due || due.dueAt > now) return;
  // Booking tomorrow's run is also the claim, and the retry should this one fail.
  const booked = await cleanUps.save(table, { ...due, dueAt: now + DAY }, due);
  if (!booked) return;

  // Images before posts: an image that is put in a post in between has changed, and so stays.
  const all = await imagesOf(table, sleeper.ownerId);
  const uses = await usesOfImages(services, sleeper.ownerId);
  const unwanted = all.filter((image) => keptUntil(image, uses.get(image.id)) <= now);
  await forEachConcurrently(unwanted, REMOVAL_WIDTH, (image) => removeImage(services, image));

  // An upload that has just planned this clean-up may not have written its record yet.
  const isOver = all.length === 0 && due.lastUploadAt <= now - DAY;
  if (isOver && (await cleanUps.removeUnchanged(table, booked))) return;
  await moveWakeUp(services, sleeper, { to: booked.dueAt });
}
