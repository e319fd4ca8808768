import { derivedId } from '../platform/ids.ts';
import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import { lastTimeFreed } from '../posts/ledger.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { type SlotSearch, type SlotState, slotsAfter } from './slots.ts';
import type { Queue } from './store.ts';

/** Passing fewer slots than this costs less than noting that they are full. */
const WORTH_NOTING = 3;

/** Posts fill every slot up to `until`. That holds for as long as `basis` is the same. */
const stretches = defineRecords<{ ownerId: string }, { ownerId: string; until: number; basis: string }>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'QUEUE_FULL' }),
});

/** As `slotsAfter`, without the slots at the start that posts fill, so that a long queue is walked only once. */
export async function* slotsPastFullStretch(
  services: Services,
  user: User,
  queue: Queue,
  search: SlotSearch,
): AsyncGenerator<SlotState> {
  const { table, clock, settings } = services;
  const key = { ownerId: user.id };
  // Read before the posts, so that one that leaves its slot meanwhile voids what is noted below.
  const [known, freed] = await Promise.all([stretches.get(table, key), lastTimeFreed(table, user.id)]);
  const limit = user.isAdmin ? 'none' : settings.dailyPostLimit;
  const basis = derivedId(freed, JSON.stringify(queue.slots), preferencesOf(user).timezone, limit);
  const start = Math.max(known?.basis === basis ? known.until : 0, clock.now());

  let passed = 0;
  let until = start;
  let isAtStart = search.after <= start;
  async function note() {
    isAtStart = false;
    if (passed >= WORTH_NOTING)
      await stretches.save(table, { ...key, until, basis }, known).catch(() => undefined);
  }
  for await (const slot of slotsAfter(services, user, queue, {
    ...search,
    after: Math.max(search.after, start),
  })) {
    if (isAtStart && slot.isFilled) {
      [passed, until] = [passed + 1, slot.at];
      continue;
    }
    if (isAtStart) await note();
    yield slot;
  }
  if (isAtStart) await note();
}
