import { useEffect } from 'react';
import { useSearchParams } from 'wouter';
import type { QueryOf } from '../../api/client.ts';
import { readInTab, readStored, writeInTab, writeStored } from '../../session/storage.ts';

export type Sort = NonNullable<QueryOf<'GET /api/scheduledPosts'>['sort']>;

export const SORTS: Record<Sort, string> = {
  submissionDate: 'Date',
  title: 'Title',
  state: 'State',
  score: 'Score',
  attemptsLeft: 'Attempts left',
};

export const PAGE_SIZES = [20, 50, 100] as const;

const LAST_ADDRESS = 'list-address';

/** The list as this tab last showed it, to come back to after a change to one of its posts. */
export const lastListAddress = (): string => `/posts${readInTab(LAST_ADDRESS) ?? ''}`;

/** The table's filters, order and page, which live in the address under the API's own names. */
export function useListAddress() {
  const [search, setSearch] = useSearchParams();
  const text = (name: string) => search.get(name) || undefined;
  const sort = text('sort') ?? '';
  const query = {
    state: text('state'),
    subreddit: text('subreddit'),
    connectionId: text('connectionId'),
    search: text('search'),
    sort: Object.hasOwn(SORTS, sort) ? (sort as Sort) : 'submissionDate',
    sortDir: text('sortDir') === 'asc' ? ('asc' as const) : ('desc' as const),
    page: Math.max(Math.trunc(Number(text('page'))) || 0, 0),
    size:
      PAGE_SIZES.find((size) => size === Number(text('size') ?? readStored('page-size'))) ??
      (PAGE_SIZES[0] as number),
  };
  useEffect(() => void writeInTab(LAST_ADDRESS, search.size > 0 ? `?${search}` : ''), [search]);

  /** Any change but of the page itself starts again at the first page. */
  function change(changes: Partial<typeof query>, options?: { replace: boolean }) {
    if (changes.size) writeStored('page-size', changes.size);
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries({ page: 0, ...changes })) {
      if (value) next.set(name, `${value}`);
      else next.delete(name);
    }
    setSearch(next, options);
  }
  return {
    query,
    change,
    isFiltered: Boolean(query.state ?? query.connectionId ?? query.subreddit ?? query.search),
  };
}

export type ListAddress = ReturnType<typeof useListAddress>;
