import { DAY, MINUTE, SECOND } from '../platform/clock.ts';
import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import { localDay } from '../platform/time-zones.ts';
import { listSummaries } from '../posts/store.ts';
import { occurrencesAfter } from '../repeats/rule.ts';
import { listRepeats } from '../repeats/store.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { type Slot, slotInstants } from '../values/weekly-slots.ts';

/** As long as the request that asked for a slot can live. */
const HOLD = 30 * SECOND;
const HORIZON = 5 * 365 * DAY;
const REPEAT_HORIZON = 90 * DAY;

interface Queue {
  ownerId: string;
  slots: Slot[];
  /** Slots that were handed out, and whose posts may not be stored yet. */
  holds: { at: number; until: number }[];
}

export const queues = defineRecords<Pick<Queue, 'ownerId'>, Queue>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'QUEUE' }),
});

export const minuteOf = (instant: number) => Math.floor(instant / MINUTE);

/** The times of occurrences that have no post yet, and so show in no index. */
async function plannedRepeats({ table }: Services, user: User, after: number): Promise<number[]> {
  const times: number[] = [];
  for (const { rule, isPaused, skippedDays, made } of await listRepeats(table, user.id)) {
    for (const { day, at } of isPaused ? [] : occurrencesAfter(rule, after)) {
      if (at > after + REPEAT_HORIZON) break;
      if (!skippedDays.includes(day) && !(day in made)) times.push(at);
    }
  }
  return times;
}

/** A slot is free if nothing is due in its minute, and the daily limit leaves room on its day. */
export async function findFreeSlots(
  services: Services,
  user: User,
  queue: Queue,
  after: number,
  count: number,
) {
  if (queue.slots.length === 0) return [];
  const { table, clock, settings } = services;
  const zone = preferencesOf(user).timezone;
  const [summaries, planned] = await Promise.all([
    listSummaries(table, user.id, { from: localDay(after, zone)[0] }),
    plannedRepeats(services, user, after),
  ]);
  const posts = summaries.filter(({ state }) => state !== 'skipped');
  const held = queue.holds.filter(({ until }) => until > clock.now()).map(({ at }) => at);
  const taken = new Set(
    [...held, ...planned, ...posts.flatMap((post) => post.submissionAt ?? [])].map(minuteOf),
  );
  const counted = [...held, ...planned, ...posts.flatMap((post) => post.firstDueAt ?? [])];
  const room = user.isAdmin ? Number.POSITIVE_INFINITY : settings.dailyPostLimit;

  const free: number[] = [];
  let [dayStart, dayEnd, used] = [0, 0, 0];
  for (const at of slotInstants(queue.slots, zone, after)) {
    if (free.length >= count || at > after + HORIZON) break;
    if (taken.has(minuteOf(at))) continue;
    if (at > dayEnd) {
      [dayStart, dayEnd] = localDay(at, zone);
      used = counted.filter((other) => other >= dayStart && other <= dayEnd).length;
    }
    if (used++ < room) free.push(at);
  }
  return free;
}

/**
 * The first `count` slots later than `after` that have no post, or fewer if there are no more. They are held
 * for the caller, so that two requests at once get different ones, until `releaseSlots` or for half a minute.
 */
export async function freeSlots(services: Services, user: User, after: number, count: number) {
  let free: number[] = [];
  // The queue is read before the posts, so a slot whose hold has gone is seen with its post.
  await queues.change(services.table, { ownerId: user.id }, async (queue) => {
    free = await findFreeSlots(services, user, queue, after, count);
    if (free.length === 0) return undefined;
    const now = services.clock.now();
    const added = free.map((at) => ({ at, until: now + HOLD }));
    return { ...queue, holds: [...queue.holds.filter(({ until }) => until > now), ...added] };
  });
  return free;
}

/** For when the posts are stored, or refused. A failure is only logged, because holds run out by themselves. */
export async function releaseSlots({ table, log }: Services, user: User, slots: number[]): Promise<void> {
  if (slots.length === 0) return;
  await queues
    .change(table, { ownerId: user.id }, (queue) => ({
      ...queue,
      holds: queue.holds.filter(({ at }) => !slots.includes(at)),
    }))
    .catch((error) => log.warn('Could not release queue slots', { cause: String(error) }));
}
