import { MINUTE } from '../platform/clock.ts';
import { newId } from '../platform/ids.ts';
import { collect, queryAll, type Row, userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { noteFreed } from './freed-days.ts';
import { summaryIn } from './store.ts';
import { addsUp, figuresOf, type Move, readTally, type Tally } from './tally.ts';

/*
 * A user's numbers of posts, in all, by state and by subreddit, kept without transactions:
 *
 *   1. note the change on the ledger    2. write the posts    3. add to the figures and drop the note, in one write
 *
 * A note that stands for more than a moment may belong to a crash, so then the posts are counted instead. Once it
 * is surely abandoned, such a count replaces the ledger. Notes also tell simultaneous requests of each other, which
 * keeps the daily limit exact.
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
/** A change this young has not been answered yet, so a reader may leave it out. */
const UNDER_WAY_FOR = 500;
/** Longer than any request can run. */
const ABANDONED_AFTER = 2 * MINUTE;
/** DynamoDB limits the length of one update, and the size of an item. Past these, the posts are counted. */
const MOST_FIGURES_AT_ONCE = 100;
const MOST_FIGURES = 2000;

export const ledgerKey = (ownerId: string) => ({ pk: userPartition(ownerId), sk: 'POSTS' });
const notesIn = (ledger: Row | undefined) =>
  Object.entries(ledger ?? {}).filter(([name]) => name.startsWith(NOTE)) as [string, Note][];
const sizeOf = (record: object | undefined) => Object.keys(record ?? {}).length;

/** `change` learns of other changes' posts, and answers with what it did, or that it is unsure. */
export async function withLedger(
  { table, clock, log }: Context,
  ownerId: string,
  arrivals: Arrival[],
  change: (othersArriving: Arrival[]) => Promise<Move[] | 'unsure'>,
): Promise<void> {
  const name = `${NOTE}${newId()}`;
  const now = clock.now();
  const ledger = await table.update(ledgerKey(ownerId), {
    set: { [name]: { at: now, arrivals }, version: name },
  });
  const others = notesIn(ledger).filter(([other]) => other !== name);
  const moves = await change(
    others.flatMap(([, note]) => (note.at > now - ABANDONED_AFTER ? note.arrivals : [])),
  );
  if (moves === 'unsure') return;

  const figures = { count: 0, ...figuresOf(moves) };
  // Whoever has never had a post has none from a release that did not tally or index them.
  const isFirst = ledger?.count === undefined && others.length === 0;
  const fits = sizeOf(figures) <= MOST_FIGURES_AT_ONCE && sizeOf(ledger) <= MOST_FIGURES;
  const freeing = noteFreed(
    ledger,
    moves.flatMap(({ freed }) => freed ?? []),
    name,
  );
  await table
    .update(ledgerKey(ownerId), {
      set: {
        ...(isFirst && { isIndexed: true, ...(fits && { isTallied: true }) }),
        ...freeing.set,
      },
      add: fits ? figures : { count: figures.count },
      remove: [name, ...freeing.remove, ...(fits ? [] : ['isTallied'])],
      ifPresent: name,
    })
    .catch((error) => log.error('Could not settle the count of posts; the next list will', error));
}

async function countAfresh({ table, clock }: Context, ownerId: string, seen: Row): Promise<Tally> {
  const key = ledgerKey(ownerId);
  const ledger = seen.version ? seen : await table.update(key, { set: { version: newId() } });
  // By title, because a post keeps its place in that index through every change that the ledger is not told of.
  const rows = await collect(queryAll(table, { index: 'byTitle', partition: key.pk }));
  const figures = { count: 0, ...figuresOf(rows.map((row) => ({ to: summaryIn(row) }))) };
  const isQuiet = notesIn(ledger).every(([, { at }]) => at <= clock.now() - ABANDONED_AFTER);
  if (ledger && isQuiet && sizeOf(figures) <= MOST_FIGURES) {
    const { isIndexed, indexedUpTo, version } = ledger;
    const counted = {
      ...key,
      ...figures,
      isTallied: true,
      isIndexed,
      indexedUpTo,
      version: newId(),
      lastFreed: newId(),
    };
    // The count is right even if it cannot be kept, as on a full disk.
    await table.put(counted, `${version}`).catch(() => false);
  }
  return readTally(figures);
}

export async function tallyOf(services: Context, ownerId: string): Promise<Tally> {
  const ledger = await services.table.get(ledgerKey(ownerId));
  const tally = readTally(ledger ?? {});
  if (!ledger) return tally;
  const isSettled = notesIn(ledger).every(([, { at }]) => at > services.clock.now() - UNDER_WAY_FOR);
  return ledger.isTallied && isSettled && addsUp(tally) ? tally : countAfresh(services, ownerId, ledger);
}

export const countPosts = async (services: Context, ownerId: string): Promise<number> =>
  (await tallyOf(services, ownerId)).total;
