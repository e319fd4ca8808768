import type { Services } from '../services.ts';
import { tallyOf } from './ledger.ts';
import type { PostState } from './post.ts';
import { posts, sortKeysOf, summariesInState } from './store.ts';
import type { Tally } from './tally.ts';

/* Counts and short lists that cost the same however many posts there are. */

/** The ledger counts a post that is being sent as scheduled. There are never many, so they are read. */
export async function countsOf(services: Services, ownerId: string): Promise<Tally> {
  const [tally, sending] = await Promise.all([
    tallyOf(services, ownerId),
    summariesInState(services.table, ownerId, 'submitting'),
  ]);
  const submitting = Math.min(sending.length, tally.byState.scheduled);
  const scheduled = tally.byState.scheduled - submitting;
  return { ...tally, byState: { ...tally.byState, scheduled, submitting } };
}

export const countIn = ({ byState }: Tally, states: readonly PostState[]): number =>
  states.reduce((sum, state) => sum + byState[state], 0);

/** The posts in any of `states`, by submission time. */
export async function postsInStates(
  { table }: Services,
  ownerId: string,
  states: readonly PostState[],
  { skip = 0, size, descending = false }: { skip?: number; size: number; descending?: boolean },
) {
  const lists = await Promise.all(
    states.map((state) => summariesInState(table, ownerId, state, { descending, limit: skip + size })),
  );
  const direction = descending ? -1 : 1;
  const sorted = lists
    .flat()
    .map((summary) => ({ id: summary.id, key: sortKeysOf(summary).byDate }))
    .sort((a, b) => direction * (Number(a.key > b.key) - Number(a.key < b.key)));
  // A post that changes state between two of those reads turns up in both.
  const ids = [...new Set(sorted.map(({ id }) => id))].slice(skip, skip + size);
  const found = await Promise.all(ids.map((id) => posts.get(table, { ownerId, id })));
  return found.filter((post) => post !== undefined);
}
