import { derivedId, ownedId } from '../platform/ids.ts';
import { defineRecords } from '../platform/table/records.ts';
import { collect, type Table, userPartition } from '../platform/table/table.ts';
import { dueAttributes, type Target, targetKey } from '../platform/wake-ups.ts';
import type { PostFields } from '../posts/fields.ts';
import type { PostKey } from '../posts/post.ts';
import type { Rule } from './rule.ts';

export interface RepeatKey {
  ownerId: string;
  id: string;
}

export interface Made {
  at: number;
  revision: number;
  /** Its post is about to be deleted. If the post is missing, that was not its owner's doing. */
  isWithdrawing?: boolean | undefined;
}

export interface LeftOut {
  at: number;
  /** Which days, and why, in words. */
  message: string;
}

export interface Repeat extends RepeatKey {
  revision: number;
  createdAt: number;
  /** Of the request that made it, which tells a retry from another use of its `Idempotency-Key`. */
  requestHash?: string | undefined;
  /** With `{date}` and its kin still in them. */
  fields: PostFields;
  rule: Rule;
  isPaused: boolean;
  /** By local day: the recent and coming occurrences whose post was made, and from which revision. */
  made: Record<string, Made>;
  skippedDays: string[];
  /** Why the next occurrence has no post yet. */
  problem: string | null;
  /** Each occurrence up to this time has had a post, was not wanted, or was reported as left out. */
  settledUntil?: number | undefined;
  /** When a backup was restored, which does not know what was posted until then. */
  restoredAt?: number | undefined;
  /** The latest such report. */
  leftOut?: LeftOut | undefined;
  wakeAt?: number | undefined;
  /** Its posts are being brought into line. If that is cut short, the sweep finishes it from this time on. */
  lockedUntil?: number | undefined;
  isDeleted?: boolean | undefined;
}

export const asTarget = ({ ownerId, id }: RepeatKey): Target => ({ kind: 'repeat', ownerId, id });

export const repeats = defineRecords<RepeatKey, Repeat>({
  key: (key) => targetKey(asTarget(key)),
  attributes: ({ id, wakeAt, lockedUntil }) => dueAttributes(id, lockedUntil ?? wakeAt),
});

export async function listRepeats(table: Table, ownerId: string): Promise<Repeat[]> {
  const all = await collect(repeats.list(table, { partition: userPartition(ownerId), prefix: 'REPEAT#' }));
  return all.filter(({ isDeleted }) => !isDeleted).sort((a, b) => a.createdAt - b.createdAt);
}

/** One id for each day, so that no edit, retry or crash can give a day a second post. */
export const postKeyOn = ({ ownerId, id }: RepeatKey, day: string): PostKey => ({
  ownerId,
  id: ownedId(ownerId, derivedId(id, day)),
});
