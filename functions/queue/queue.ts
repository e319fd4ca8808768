import { DAY, SECOND } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import { appearanceReader, timingRules } from '../subreddits/noted-times.ts';
import { notesOf } from '../subreddits/notes.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { isSameSubreddit } from '../values/subreddit-name.ts';
import { slotInstants } from '../values/weekly-slots.ts';
import { slotsPastFullStretch } from './full-stretch.ts';
import { type Booking, bookingsAfter, minuteOf } from './slots.ts';
import { type Queue, queues } from './store.ts';

/** As long as the request that asked for a slot can live. */
const HOLD = 30 * SECOND;
/** The next slots are often taken, so a few more than are wanted are read at once. */
const SPARE = 2;

/** A post that wants a slot. Its subreddit's notes may rule some out. */
export interface SlotWish {
  subreddit?: string | null | undefined;
  /** If it is stored already, so that the time it now has is not in its own way. */
  postId?: string | undefined;
  /** For a caller that knows of more in the way. */
  isBarred?: ((at: number) => boolean) | undefined;
}

/** Takes a slot if it suits the subreddit's notes and its other posts. Slots must be offered in order. */
type SlotTaker = (at: number) => Promise<boolean>;

/** Answers `undefined` if no slot falls on a day that the notes allow. */
async function slotTakerFor(
  services: Services,
  user: User,
  queue: Queue,
  { subreddit, postId, isBarred }: SlotWish,
  bookings: Booking[],
): Promise<SlotTaker | undefined> {
  if (!subreddit) return async () => true;
  const rules = timingRules(await notesOf(services.table, user.id, subreddit), user);
  const now = services.clock.now();
  for (const at of slotInstants(queue.slots, preferencesOf(user).timezone, now)) {
    if (rules.isAllowedDay(at)) break;
    if (at > now + 8 * DAY) return undefined;
  }
  const appearancesNear = appearanceReader(services, user.id, subreddit, rules.reach);
  const booked = bookings.filter((booking) => isSameSubreddit(booking.subreddit ?? '', subreddit));
  let others: Booking[] = [];
  return async (at) => {
    const clashes = (other: Booking) =>
      rules.areTooClose(at, other.at) || minuteOf(other.at) === minuteOf(at);
    if (booked.some(clashes) || others.some(clashes) || !rules.isAllowedDay(at) || isBarred?.(at))
      return false;
    others = (await appearancesNear(at)).filter(({ post, kind }) => post.id !== postId || kind === 'past');
    if (others.some(clashes)) return false;
    booked.push({ at });
    return true;
  };
}

const lineOf = ({ subreddit }: SlotWish) => subreddit?.toLowerCase() ?? '';

/**
 * For each wish in turn, the first free slot that suits it. The list ends early at a wish that finds none.
 * `alsoBooked` are the times of posts that the caller is about to store.
 */
export async function findFreeSlots(
  services: Services,
  user: User,
  queue: Queue,
  after: number,
  wishes: SlotWish[],
  alsoBooked: Booking[] = [],
): Promise<number[]> {
  if (queue.slots.length === 0) return [];
  const bookings = [...(await bookingsAfter(services, queue, after)), ...alsoBooked];
  // The wishes for one subreddit wait in one line.
  const lines = new Map<string, { take: SlotTaker; waiting: number[] }>();
  for (const [index, wish] of wishes.entries()) {
    const take = lines.get(lineOf(wish))?.take ?? (await slotTakerFor(services, user, queue, wish, bookings));
    if (!take) break;
    lines.set(lineOf(wish), { take, waiting: [...(lines.get(lineOf(wish))?.waiting ?? []), index] });
  }

  const given = new Map<number, number>();
  const givenOn = new Map<number, number>();
  let open = [...lines.values()];
  const search = { after, expected: wishes.length + SPARE, bookings };
  for await (const { at, isEmpty, day, room } of open.length > 0
    ? slotsPastFullStretch(services, user, queue, search)
    : []) {
    const used = givenOn.get(day) ?? 0;
    if (!isEmpty || used >= room) continue;
    for (const { take, waiting } of open.sort((a, b) => (a.waiting[0] ?? 0) - (b.waiting[0] ?? 0))) {
      if (!(await take(at))) continue;
      given.set(waiting.shift() ?? 0, at);
      givenOn.set(day, used + 1);
      break;
    }
    open = open.filter(({ waiting }) => waiting.length > 0);
    if (open.length === 0) break;
  }
  const unserved = wishes.findIndex((_, index) => !given.has(index));
  return wishes.slice(0, unserved < 0 ? undefined : unserved).flatMap((_, index) => given.get(index) ?? []);
}

/**
 * As `findFreeSlots`, and holds them for the caller, so that two requests at once get different ones, until
 * `releaseSlots` or for half a minute.
 */
export async function freeSlots(
  services: Services,
  user: User,
  after: number,
  wishes: SlotWish[],
  alsoBooked: Booking[] = [],
) {
  let free: number[] = [];
  // The queue is read before the posts, so a slot whose hold has gone is seen with its post.
  await queues.change(services.table, { ownerId: user.id }, async (queue) => {
    free = await findFreeSlots(services, user, queue, after, wishes, alsoBooked);
    if (free.length === 0) return undefined;
    const now = services.clock.now();
    const added = free.map((at, index) => ({ at, until: now + HOLD, subreddit: wishes[index]?.subreddit }));
    return { ...queue, holds: [...queue.holds.filter(({ until }) => until > now), ...added] };
  });
  return free;
}

export const hasSlots = async ({ table }: Services, user: User): Promise<boolean> =>
  Boolean((await queues.get(table, { ownerId: user.id }))?.slots.length);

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
