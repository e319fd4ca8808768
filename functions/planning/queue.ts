import { preferencesOf } from '../accounts/preferences.ts';
import type { User } from '../accounts/user.ts';
import { DAY, MINUTE, SECOND, toIso } from '../platform/clock.ts';
import { defineRecords } from '../platform/table/records.ts';
import { collect, queryAll, userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { type Slot, slotInstants } from './calendar.ts';

/** As long as the request that asked for a slot can live. */
const HOLD = 30 * SECOND;
const HORIZON = 5 * 365 * DAY;

interface Queue {
  ownerId: string;
  slots: Slot[];
  /** Slots that were handed out, and whose posts may not be stored yet. */
  holds: { at: number; until: number }[];
}

export const queues = defineRecords<Pick<Queue, 'ownerId'>, Queue>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'QUEUE' }),
});

const minuteOf = (instant: number) => Math.floor(instant / MINUTE);

async function findFree({ table, clock }: Services, user: User, queue: Queue, after: number, count: number) {
  const rows = await collect(
    queryAll(table, {
      index: 'byDate',
      partition: userPartition(user.id),
      between: [toIso(after), toIso(after + HORIZON)],
    }),
  );
  const held = queue.holds.filter(({ until }) => until > clock.now()).map(({ at }) => at);
  const taken = new Set(
    [...held, ...rows.map((row) => Date.parse(`${row.byDate}`.slice(0, 24)))].map(minuteOf),
  );
  const free: number[] = [];
  for (const at of slotInstants(queue.slots, preferencesOf(user).timezone, after)) {
    if (free.length >= count || at > after + HORIZON) break;
    if (!taken.has(minuteOf(at))) free.push(at);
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
    free = await findFree(services, user, queue, after, count);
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
