import { useSearchParams } from 'wouter';
import type { QueryOf } from '../../api/client.ts';

export type Sort = NonNullable<QueryOf<'GET /api/scheduledPosts'>['sort']>;

export const SORTS: Record<Sort, string> = {
  submissionDate: 'Date',
  title: 'Title',
  state: 'State',
  attemptsLeft: 'Attempts left',
};

export const PAGE_SIZE = 20;

/** The table's filters, order and page, which live in the address under the API's own names. */
export function useListAddress() {
  const [search, setSearch] = useSearchParams();
  const text = (name: string) => search.get(name) || undefined;
  const sort = text('sort') ?? '';
  const query = {
    state: text('state'),
    subreddit: text('subreddit'),
    search: text('search'),
    sort: Object.hasOwn(SORTS, sort) ? (sort as Sort) : 'submissionDate',
    sortDir: text('sortDir') === 'asc' ? ('asc' as const) : ('desc' as const),
    page: Math.max(Math.trunc(Number(text('page'))) || 0, 0),
    size: PAGE_SIZE,
  };

  /** Any change but of the page itself starts again at the first page. */
  function change(changes: Partial<typeof query>, options?: { replace: boolean }) {
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries({ page: 0, ...changes })) {
      if (value) next.set(name, `${value}`);
      else next.delete(name);
    }
    setSearch(next, options);
  }
  return { query, change, isFiltered: Boolean(query.state ?? query.subreddit ?? query.search) };
}

export type ListAddress = ReturnType<typeof useListAddress>;
