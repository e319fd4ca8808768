import { type Clock, SECOND } from '../clock.ts';
import { newId } from '../ids.ts';
import { defineRecords } from '../table/records.ts';
import type { Table } from '../table/table.ts';

/*
 * Who waits for which times. An early call joins the shift that can reach its time, or else begins the next:
 *
 *   first waiter    from ├────────────────┤ until ··┤ limit
 *   second waiter             begins ·····├──────────────┤ until ·········┤ limit
 */

/** One execution's promise to run the posts that fall due after `from`, up to and including `until`. */
export interface Shift {
  id: string;
  from: number;
  until: number;
  /** The furthest that `until` may be moved. */
  limit: number;
  seenAt: number;
}

type Context = { table: Table; clock: Clock };

/** Leaves 100 seconds of the function's time for the last post to go out in. */
const LONGEST_SHIFT = 200 * SECOND;
/** The one at work, and the one that takes over. An account may have only ten executions. */
const MOST_SHIFTS = 2;
const SHOW_LIFE_EVERY = 5 * SECOND;
const DEAD_AFTER = 3 * SHOW_LIFE_EVERY;

const rooms = defineRecords<object, { shifts: Shift[] }>({ key: () => ({ pk: 'AWS', sk: 'SHIFTS' }) });

const liveShifts = (room: { shifts: Shift[] } | undefined, now: number) =>
  room?.shifts.filter(({ until, seenAt }) => until > now && seenAt > now - DEAD_AFTER) ?? [];

export async function isWaitedFor({ table, clock }: Context, at: number): Promise<boolean> {
  return liveShifts(await rooms.get(table, {}), clock.now()).some(
    ({ from, until }) => from < at && at <= until,
  );
}

/** Has `at` waited for, if there is room. Answers with a shift if the caller is the one to do it. */
export async function book(
  { table, clock }: Context,
  at: number,
  maxWaiting: number,
): Promise<Shift | undefined> {
  const id = newId();
  const booked = await rooms.upsert(table, {}, (room) => {
    const now = clock.now();
    const shifts = liveShifts(room, now);
    const joined = shifts.findLast(({ from, limit }) => from < at && at <= limit);
    if (joined && at <= joined.until) return undefined;
    if (joined)
      return { shifts: shifts.map((shift) => (shift === joined ? { ...shift, until: at } : shift)) };
    if (shifts.length >= Math.min(maxWaiting, MOST_SHIFTS)) return undefined;
    const from = Math.max(now, ...shifts.flatMap(({ until }) => (until < at ? until : [])));
    return { shifts: [...shifts, { id, from, until: at, limit: now + LONGEST_SHIFT, seenAt: now }] };
  });
  return booked?.shifts.find((shift) => shift.id === id);
}

/**
 * The shift as it is now, or `undefined` once it is over. Leaving is a write, so a call that would join at
 * that moment loses its own, and begins a shift itself.
 */
export async function carryOn({ table, clock }: Context, known: Shift): Promise<Shift | undefined> {
  const room = await rooms.change(table, {}, ({ shifts }) => {
    const now = clock.now();
    const own = shifts.find(({ id }) => id === known.id);
    if (own?.until === known.until && own.until <= now)
      return { shifts: shifts.filter((shift) => shift !== own) };
    if (!own || now < own.seenAt + SHOW_LIFE_EVERY) return undefined;
    return { shifts: shifts.map((shift) => (shift === own ? { ...shift, seenAt: now } : shift)) };
  });
  return room?.shifts.find(({ id }) => id === known.id);
}
