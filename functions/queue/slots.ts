import { DAY, MINUTE } from '../platform/clock.ts';
import type { Table } from '../platform/table/table.ts';
import { localDay } from '../platform/time-zones.ts';
import { firstDueOnDays } from '../posts/daily-limit.ts';
import { listSummaries, type PostSummary } from '../posts/store.ts';
import { occurrencesAfter } from '../repeats/rule.ts';
import { listRepeats } from '../repeats/store.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { slotInstants } from '../values/weekly-slots.ts';
import type { Queue } from './store.ts';

const HORIZON = 5 * 365 * DAY;
const MOST_READ_APART = 12;
const REPEAT_HORIZON = 90 * DAY;

export const minuteOf = (instant: number) => Math.floor(instant / MINUTE);

/** A time that is spoken for, although no post has it yet. */
export interface Booking {
  at: number;
  subreddit?: string | null | undefined;
}

/** The occurrences of repeats that have no post yet. */
export async function repeatBookings(table: Table, ownerId: string, after: number): Promise<Booking[]> {
  const bookings: Booking[] = [];
  for (const { rule, isPaused, skippedDays, made, fields } of await listRepeats(table, ownerId)) {
    for (const { day, at } of isPaused ? [] : occurrencesAfter(rule, after)) {
      if (at > after + REPEAT_HORIZON) break;
      if (!skippedDays.includes(day) && !(day in made)) bookings.push({ at, subreddit: fields.subreddit });
    }
  }
  return bookings;
}

/** Those, and the held slots. */
export const bookingsAfter = async (
  { table, clock }: Services,
  queue: Queue,
  after: number,
): Promise<Booking[]> => [
  ...queue.holds.filter(({ until }) => until > clock.now()),
  ...(await repeatBookings(table, queue.ownerId, after)),
];

export interface SlotState {
  at: number;
  post: PostSummary | undefined;
  /** Nothing is due in its minute. */
  isEmpty: boolean;
  /** Stored posts alone take it, or fill its day. */
  isFilled: boolean;
  /** Its day, by the day's first instant. */
  day: number;
  /** How many more posts the daily limit allows on that day. */
  room: number;
}

export interface SlotSearch {
  after: number;
  expected: number;
  bookings: Booking[];
}

type Span = [from: number, to: number];

const whole = (spans: Span[]): Span[] => [[spans[0]?.[0] ?? 0, spans.at(-1)?.[1] ?? 0]];

async function readSlots(
  services: Services,
  user: User,
  times: number[],
  bookings: Booking[],
  isLong: boolean,
) {
  const zone = preferencesOf(user).timezone;
  const days: Span[] = [];
  for (const at of times) if (at > (days.at(-1)?.[1] ?? 0)) days.push(localDay(at, zone));
  const minutes = times.map((at): Span => [at, at + MINUTE - 1]);
  const read = async <T>(spans: Span[], one: (span: Span) => Promise<T[]>) =>
    (await Promise.all((isLong ? whole(spans) : spans).map(one))).flat();
  const [summaries, arrivals] = await Promise.all([
    read(minutes, ([from, to]) => listSummaries(services.table, user.id, { from, to })),
    // The daily limit's own count, which includes posts that went out and were deleted.
    user.isAdmin ? [] : read(days, ([from, to]) => firstDueOnDays(services, user, from, to)),
  ]);

  const posts = summaries.filter(({ state }) => state !== 'skipped');
  const byMinute = new Map(posts.map((post) => [minuteOf(post.submissionAt ?? 0), post]));
  const booked = new Set(bookings.map(({ at }) => minuteOf(at)));
  const limit = user.isAdmin ? Number.POSITIVE_INFINITY : services.settings.dailyPostLimit;
  return days.flatMap(([day, end]) => {
    const isThatDay = (at: number) => at >= day && at <= end;
    const left = limit - arrivals.filter(({ firstDueAt }) => isThatDay(firstDueAt)).length;
    const room = left - bookings.filter(({ at }) => isThatDay(at)).length;
    return times.filter(isThatDay).map((at): SlotState => {
      const post = byMinute.get(minuteOf(at));
      return {
        at,
        post,
        isEmpty: !post && !booked.has(minuteOf(at)),
        isFilled: post !== undefined || left <= 0,
        day,
        room,
      };
    });
  });
}

/**
 * The slots later than `after`, in order. Of the first few, only their own minutes and days are read. A caller
 * that needs more than it `expected` has met a full stretch, which is read in ever longer runs.
 */
export async function* slotsAfter(
  services: Services,
  user: User,
  queue: Queue,
  { after, expected, bookings }: SlotSearch,
): AsyncGenerator<SlotState> {
  let times: number[] = [];
  let size = expected;
  for (const at of slotInstants(queue.slots, preferencesOf(user).timezone, after)) {
    const isLast = at > services.clock.now() + HORIZON;
    if (times.push(at) < size && !isLast) continue;
    yield* await readSlots(services, user, times, bookings, size > MOST_READ_APART);
    if (isLast) return;
    [times, size] = [[], 2 * size];
  }
}

/** The slots later than `after`, up to and with `until`. */
export async function slotsBetween(
  services: Services,
  user: User,
  queue: Queue,
  [after, until]: Span,
  bookings: Booking[],
): Promise<SlotState[]> {
  const times: number[] = [];
  for (const at of slotInstants(queue.slots, preferencesOf(user).timezone, after)) {
    if (at > until) break;
    times.push(at);
  }
  return times.length > 0 ? readSlots(services, user, times, bookings, true) : [];
}
