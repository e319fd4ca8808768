import { MINUTE } from '../platform/clock.ts';
import { newId } from '../platform/ids.ts';
import { collect, queryAll, type Row, userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';

/*
 * A user's number of posts, kept without transactions:
 *
 *   1. note the change on the ledger    2. write the posts    3. add to the count and drop the note, in one write
 *
 * While any note stands the count is not trusted and the posts are counted. A note that a crash left behind is
 * cleared by such a count. Notes also tell simultaneous requests of each other, which keeps the daily limit exact.
 */

export interface Arrival {
  id: string;
  firstDueAt: number;
}

interface Note {
  at: number;
  arrivals: Arrival[];
}

type Context = Pick<Services, 'table' | 'clock' | 'log'>;

const NOTE = 'change:';
/** Longer than any request can run. */
const ABANDONED_AFTER = 2 * MINUTE;

const keyOf = (ownerId: string) => ({ pk: userPartition(ownerId), sk: 'POSTS' });
const notesIn = (ledger: Row | undefined) =>
  Object.entries(ledger ?? {}).filter(([name]) => name.startsWith(NOTE)) as [string, Note][];

/** `change` learns of other changes' posts, and answers by how many the count moved, or that it is unsure. */
export async function withLedger(
  { table, clock, log }: Context,
  ownerId: string,
  arrivals: Arrival[],
  change: (othersArriving: Arrival[]) => Promise<number | 'unsure'>,
): Promise<void> {
  const name = `${NOTE}${newId()}`;
  const now = clock.now();
  const ledger = await table.update(keyOf(ownerId), {
    set: { [name]: { at: now, arrivals }, lastChange: name },
  });
  const others = notesIn(ledger).filter(([other, { at }]) => other !== name && at > now - ABANDONED_AFTER);
  const difference = await change(others.flatMap(([, note]) => note.arrivals));
  if (difference === 'unsure') return;
  await table
    .update(keyOf(ownerId), { add: { count: difference }, remove: [name], ifPresent: name })
    .catch((error) => log.error('Could not settle the count of posts; the next list will', error));
}

export async function countPosts({ table, clock }: Context, ownerId: string): Promise<number> {
  const ledger = await table.get(keyOf(ownerId));
  const notes = notesIn(ledger);
  if (notes.length === 0) return Number(ledger?.count ?? 0);

  const { length: count } = await collect(
    queryAll(table, { index: 'byState', partition: userPartition(ownerId) }),
  );
  if (notes.every(([, { at }]) => at <= clock.now() - ABANDONED_AFTER)) {
    const remove = notes.map(([name]) => name);
    await table.update(keyOf(ownerId), {
      set: { count },
      remove,
      ifEqual: { lastChange: ledger?.lastChange },
    });
  }
  return count;
}
