import { MINUTE } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import { moveWakeUp } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { catchUp } from './catch-up.ts';
import { alignPosts, deleteAllUnsent, markUnwanted } from './occurrences.ts';
import { asTarget, type Repeat, repeats } from './store.ts';

/*
 * A repeat and its posts are separate items, and there are no transactions:
 *
 *   1. store the change, with a lock and a mark on each post to delete
 *   2. make and delete posts
 *   3. record them, and unlock
 *
 * The lock keeps a second change from crossing the first. After a crash it runs out, and 2 and 3 are done again.
 */
const LOCK = MINUTE;

const busy = () =>
  new Problem(409, 'conflict', 'This repeat is being changed at this moment. Try again.', {
    retryAfterSeconds: 1,
  });

type Extra = (locked: Repeat) => Promise<Repeat>;

/** Stores `next` in place of `current` and aligns its posts. Answers `undefined` if another change came first. */
export async function settle(
  services: Services,
  user: User,
  next: Repeat,
  current: Saved<Repeat> | undefined,
  extra?: Extra,
): Promise<Saved<Repeat> | undefined> {
  const { table, clock } = services;
  const marked = await markUnwanted(services, next);
  const locked = await repeats.save(table, { ...marked, lockedUntil: clock.now() + LOCK }, current);
  if (!locked) return undefined;
  if (locked.isDeleted) {
    await deleteAllUnsent(services, locked);
    await repeats.remove(table, locked);
    await moveWakeUp(services, asTarget(locked), { from: locked.wakeAt });
    return locked;
  }
  const now = clock.now();
  let aligned = await alignPosts(services, user, await catchUp(services, user, locked, now), now);
  let refusal: Problem | undefined;
  try {
    aligned = (await extra?.(aligned)) ?? aligned;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    refusal = error;
  }
  const saved = await repeats.save(table, { ...aligned, lockedUntil: undefined }, locked);
  if (saved) await moveWakeUp(services, asTarget(saved), { from: locked.wakeAt, to: saved.wakeAt });
  if (refusal) throw refusal;
  return saved;
}

/** A change by the owner. `extra` runs under the lock, once the posts are aligned. */
export async function changeRepeat(
  services: Services,
  user: User,
  known: Saved<Repeat>,
  edit: (current: Repeat) => Repeat,
  extra?: Extra,
): Promise<Repeat> {
  const now = services.clock.now();
  if ((known.lockedUntil ?? 0) > now) throw busy();
  // Only the old rule can find the post of a change that was cut short, or the days that it missed.
  const isBehind = (known.lockedUntil ?? known.wakeAt ?? Number.POSITIVE_INFINITY) <= now;
  const current = isBehind ? await settle(services, user, known, known) : known;
  // The new rule owes nothing for the time before it.
  const saved =
    current && (await settle(services, user, { ...edit(current), settledUntil: now }, current, extra));
  if (!saved) throw busy();
  return saved;
}
