import { DAY } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { addPointers, dropPointers } from './content-index.ts';
import { type Arrival, withLedger } from './ledger.ts';
import { type Post, submissionTime } from './post.ts';
import { countedAt, posts } from './store.ts';
import { figuresOf, type Move } from './tally.ts';

/* Every change to a stored post comes through here, which keeps the ledger and the content index true. */

const CONFLICT_RETRIES = 60;

/** A change that takes a place on another day, if that day has room. */
interface Arriving {
  arrivals: Arrival[];
  hasRoom(othersArriving: Arrival[]): Promise<boolean>;
}

/** With no `to`, the post is deleted. */
function moveOf(from: Post, to: Post | undefined, now: number): Move {
  const heldTime = (post: Post | undefined) =>
    post && post.state !== 'skipped' ? submissionTime(post) : null;
  const leavesSlot = (heldTime(from) ?? 0) > now && heldTime(from) !== heldTime(to);
  const leavesDay = (countedAt(from) ?? 0) > now - 2 * DAY && countedAt(from) !== (to && countedAt(to));
  const freed = [leavesSlot && heldTime(from), leavesDay && countedAt(from)];
  return { from, to, freed: freed.flatMap((at) => at || []) };
}

/** Answers `undefined` if another writer came first, or there was no room. */
export async function savePost(services: Services, next: Post, current: Saved<Post>, arriving?: Arriving) {
  const { table } = services;
  let saved: Saved<Post> | undefined;
  await addPointers(table, next, current);
  const move = moveOf(current, next, services.clock.now());
  // A new title counts too: it moves the post in the index that a count may be reading.
  const isNews =
    Boolean(move.freed?.length) || current.title !== next.title || Object.keys(figuresOf([move])).length > 0;
  if (arriving || isNews) {
    await withLedger(services, next.ownerId, arriving?.arrivals ?? [], async (othersArriving) => {
      if (!arriving || (await arriving.hasRoom(othersArriving)))
        saved = await posts.save(table, next, current);
      return saved ? [move] : [];
    });
  } else {
    saved = await posts.save(table, next, current);
  }
  if (saved) await dropPointers(table, current, next);
  return saved;
}

/** Stores what `edit` makes of the post, and starts again if another writer comes first. */
export async function changePost(
  services: Services,
  known: Saved<Post>,
  edit: (current: Post) => Post | undefined,
): Promise<Saved<Post> | undefined> {
  let current: Saved<Post> | undefined = known;
  for (let tries = 0; tries < CONFLICT_RETRIES; tries++) {
    const next = current && edit(current);
    if (!current || !next) return current;
    const saved = await savePost(services, next, current);
    if (saved) return saved;
    current = await posts.get(services.table, known);
  }
  throw new Problem(503, 'busy', 'Too many changes to this post at once. Try again.', {
    retryAfterSeconds: 1,
  });
}

/** Answers false if the post has changed, or gone, since it was read. */
export async function removePost(services: Services, post: Saved<Post>): Promise<boolean> {
  const { table } = services;
  let isRemoved = false;
  await withLedger(services, post.ownerId, [], async () => {
    isRemoved = await posts.removeUnchanged(table, post);
    if (isRemoved) return [moveOf(post, undefined, services.clock.now())];
    // If it is gone, we cannot know who removed it: a lost reply looks just like another request.
    return (await posts.get(table, post)) ? [] : 'unsure';
  });
  if (isRemoved) await dropPointers(table, post);
  return isRemoved;
}
