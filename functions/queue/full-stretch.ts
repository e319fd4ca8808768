import { DAY } from '../platform/clock.ts';
import { derivedId } from '../platform/ids.ts';
import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import { localDay } from '../platform/time-zones.ts';
import { type FreedDay, freedDaysIn } from '../posts/freed-days.ts';
import { ledgerKey } from '../posts/ledger.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { type SlotSearch, type SlotState, slotsAfter, slotsBetween } from './slots.ts';
import type { Queue } from './store.ts';

/** Passing fewer slots than this costs less than noting that they are full. */
const WORTH_NOTING = 3;

/** Posts fill every slot up to `until`. That holds for as long as `basis` is the same. */
const stretches = defineRecords<{ ownerId: string }, { ownerId: string; until: number; basis: string }>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'QUEUE_FULL' }),
});

async function loadStretch({ table, clock, settings }: Services, user: User, queue: Queue) {
  const key = { ownerId: user.id };
  // Read before the posts, so that one that leaves its slot meanwhile is still on the ledger afterwards.
  const [known, ledger] = await Promise.all([stretches.get(table, key), table.get(ledgerKey(user.id))]);
  const limit = user.isAdmin ? 'none' : settings.dailyPostLimit;
  const basis = derivedId(
    `${ledger?.lastFreed}`,
    JSON.stringify(queue.slots),
    preferencesOf(user).timezone,
    limit,
  );
  return {
    end: Math.max(known?.basis === basis ? known.until : 0, clock.now()),
    freed: freedDaysIn(ledger),
    async save(until: number, settled: FreedDay[]) {
      // Saving first fails any reader that saw these days full before they were freed.
      if (!(await stretches.save(table, { ...key, until, basis }, known)) || settled.length === 0) return;
      await table.update(ledgerKey(user.id), {
        remove: settled.map(({ name }) => name),
        ifEqual: Object.fromEntries(settled.map(({ name, mark }) => [name, mark])),
      });
    },
  };
}

/** As `slotsAfter`, without the slots at the start that posts fill, so that a long queue is walked only once. */
export async function* slotsPastFullStretch(
  services: Services,
  user: User,
  queue: Queue,
  search: SlotSearch,
): AsyncGenerator<SlotState> {
  const { end, freed, save } = await loadStretch(services, user, queue);
  const zone = preferencesOf(user).timezone;
  const settled: FreedDay[] = [];
  let { after } = search;
  let [passed, until] = [0, end];
  try {
    for (const day of freed) {
      // A place under the daily limit opens every slot of its local day.
      const first = Math.max(localDay(day.from, zone)[0] - 1, services.clock.now());
      const last = Math.min(localDay(day.from + DAY - 1, zone)[1], end);
      const open = (await slotsBetween(services, user, queue, [first, last], search.bookings)).filter(
        ({ isFilled }) => !isFilled,
      );
      if (open.length === 0) settled.push(day);
      yield* open.filter(({ at }) => at > after);
      after = Math.max(after, last);
    }

    let isAtStart = after <= end;
    for await (const slot of slotsAfter(services, user, queue, { ...search, after: Math.max(after, end) })) {
      isAtStart &&= slot.isFilled;
      if (isAtStart) [passed, until] = [passed + 1, slot.at];
      else yield slot;
    }
  } finally {
    if (passed >= WORTH_NOTING || settled.length > 0) await save(until, settled).catch(() => undefined);
  }
}
