import { derivedId } from './ids.ts';
import type { Log } from './log.ts';
import { type Key, ownerOf, queryAll, type Table, userPartition } from './table/table.ts';

/** Names a record that has steps of its own: `kind` is `post`, `mail` and so on. */
export interface Target {
  kind: string;
  ownerId: string;
  id: string;
}

/** Only a call to look: the record says what is due, so stale, early and repeated calls do no harm. */
export interface WakeUp extends Target {
  at: number;
  /** A submit or a reminder, which is worth waking early for in order to hit its second. */
  isPunctual?: boolean | undefined;
}

export interface Scheduler {
  arm(wakeUp: WakeUp): Promise<void>;
  cancel(wakeUp: WakeUp): Promise<void>;
}

/** A scheduler's failure that trying again does not cure, such as a missing permission. */
export class SchedulerRefusal extends Error {}

/** One partition takes about 1,000 writes a second. The count may grow, but never shrink. */
const SHARDS = 4;

export const targetKey = ({ kind, ownerId, id }: Target): Key => ({
  pk: userPartition(ownerId),
  sk: `${kind.toUpperCase()}#${id}`,
});

/** The attributes that put a record in the index of due steps, where the sweep finds it. */
export function dueAttributes(id: string, at: number | undefined) {
  if (at === undefined) return {};
  return { dueShard: `DUE#${Number.parseInt(derivedId(id).slice(0, 4), 16) % SHARDS}`, dueAt: at };
}

/** Whether a record has a step that is due. Unlike the index, the record does not lag. */
export const isDue = async (table: Table, target: Target, now: number): Promise<boolean> =>
  Number((await table.get(targetKey(target)))?.dueAt ?? Number.POSITIVE_INFINITY) <= now;

/** What is due by `until` and not before `from`, from an index that may lag. */
export async function* pendingWakeUps(table: Table, until: number, from = 0): AsyncGenerator<WakeUp> {
  for (let shard = 0; shard < SHARDS; shard++) {
    for await (const row of queryAll(table, {
      index: 'due',
      partition: `DUE#${shard}`,
      between: [from, until],
    })) {
      const [kind = '', id = ''] = row.sk.split('#');
      yield { kind: kind.toLowerCase(), ownerId: ownerOf(row), id, at: Number(row.dueAt) };
    }
  }
}

/** Moves a record's wake-up after a write. A failure is only logged, because the sweep makes up for it. */
export async function moveWakeUp(
  { scheduler, log }: { scheduler: Scheduler; log: Log },
  { kind, ownerId, id }: Target,
  { from, to, isPunctual }: { from?: number | undefined; to?: number | undefined; isPunctual?: boolean },
): Promise<void> {
  if (from === to) return;
  try {
    if (to !== undefined) await scheduler.arm({ kind, ownerId, id, at: to, isPunctual });
    if (from !== undefined) await scheduler.cancel({ kind, ownerId, id, at: from });
  } catch (error) {
    if (error instanceof SchedulerRefusal) log.error('The scheduler refuses wake-ups', error, { kind, id });
    else
      log.warn('Could not move a wake-up; the sweep will run the step', { kind, id, cause: String(error) });
  }
}
