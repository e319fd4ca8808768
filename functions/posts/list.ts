import * as z from 'zod';
import { pageQuery, slicePage } from '../http/paging.ts';
import type { LocalIndex } from '../platform/table/definition.ts';
import { collect, queryAll, type Row, userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { isSameSubreddit, subredditSchema } from '../values/subreddit-name.ts';
import { linkKey, MAX_ADDRESS_LENGTH, typedAddresses } from '../values/web-addresses.ts';
import { countIn, countsOf, postsInStates } from './by-state.ts';
import { belongsTo, connectionFilterSchema } from './connection-filter.ts';
import { countPosts } from './ledger.ts';
import { POST_STATES, type Post, type PostState } from './post.ts';
import { listSummaries, type PostSummary, posts, sortKeysOf, summariesInState } from './store.ts';

const INDEXES = {
  title: 'byTitle',
  submissionDate: 'byDate',
  state: 'byState',
  attemptsLeft: 'byAttemptsLeft',
} as const;

const instantSchema = z.iso
  .datetime({ offset: true, error: 'Must be an instant, such as 2027-01-31T09:00:00Z.' })
  .transform(Date.parse);

export const listQuery = pageQuery.extend({
  sort: z
    .enum(['title', 'submissionDate', 'state', 'attemptsLeft', 'score'])
    .default('submissionDate')
    .describe('By `score`, posts that have none come last.'),
  sortDir: z.enum(['asc', 'desc', 'ASC', 'DESC'], 'Must be asc or desc.').default('asc'),
  state: z
    .string()
    .transform((list) => [...new Set(list.split(',').map((state) => state.trim()))].filter(Boolean))
    .pipe(z.array(z.enum(POST_STATES)))
    .optional()
    .describe('One state, or several with commas.'),
  subreddit: subredditSchema.optional(),
  search: z
    .string()
    .max(MAX_ADDRESS_LENGTH)
    .optional()
    .describe('Words that must all be in the title or the link. A whole link finds its other spellings too.'),
  from: instantSchema.optional().describe('The earliest `submissionDate`.'),
  to: instantSchema.optional().describe('The latest `submissionDate`.'),
  connectionId: connectionFilterSchema,
  groupId: z.string().max(64).optional(),
  repeatId: z.string().max(64).optional(),
});

type ListQuery = z.output<typeof listQuery>;

const isDescending = ({ sortDir }: ListQuery) => sortDir.toLowerCase() === 'desc';
const folded = (text: string) =>
  text
    .normalize('NFKD')
    .replace(/\p{Mn}/gu, '')
    .toLowerCase();

/** The first page reads only its own posts. A later one also reads the index entries before it. */
async function plainPage(
  services: Services,
  ownerId: string,
  index: LocalIndex,
  query: ListQuery,
): Promise<Post[]> {
  const { table } = services;
  const order = {
    index,
    partition: userPartition(ownerId),
    descending: isDescending(query),
  };
  const skipped = query.page * query.size;
  let after: Row | undefined;
  if (skipped > 0) {
    after = (await collect(queryAll(table, { ...order, limit: skipped })))[skipped - 1];
    if (!after) return [];
  }
  return collect(posts.list(table, { ...order, after, limit: query.size, whole: true }));
}

/** Addresses are stored escaped, and people type what the browser shows. */
const unescaped = (url: string) =>
  url.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());

function hasWord({ title, url }: PostSummary, word: string): boolean {
  if (folded(title).includes(folded(word))) return true;
  if (!url) return false;
  if (folded(unescaped(url)).includes(folded(unescaped(word)))) return true;
  return word.includes('.') && linkKey(typedAddresses(word)[0]) === linkKey(url);
}

function matches(
  summary: PostSummary,
  { subreddit, search = '', from, to, groupId, repeatId }: ListQuery,
): boolean {
  const { submissionAt } = summary;
  return (
    (!subreddit || isSameSubreddit(subreddit, summary.subreddit)) &&
    (!groupId || groupId === summary.groupId) &&
    (!repeatId || repeatId === summary.repeatId) &&
    (from === undefined || (submissionAt !== null && submissionAt >= from)) &&
    (to === undefined || (submissionAt !== null && submissionAt <= to)) &&
    search.split(/\s+/).every((word) => hasWord(summary, word))
  );
}

/** Lifts every score above zero, so that its digits sort. */
const SCORE_OFFSET = 1e12;

function sortKeyOf(summary: PostSummary, query: ListQuery): string {
  const keys = sortKeysOf(summary);
  if (query.sort !== 'score') return keys[INDEXES[query.sort]];
  const score = summary.score ?? summary.attempts.at(-1)?.score ?? null;
  const none = isDescending(query) ? '!' : '~';
  return `${score === null ? none : `${score + SCORE_OFFSET}`.padStart(14, '0')}#${keys.byDate}`;
}

async function filteredPage({ table }: Services, owner: User, query: ListQuery) {
  const ownerId = owner.id;
  const summaries = query.state?.length
    ? (await Promise.all(query.state.map((state) => summariesInState(table, ownerId, state)))).flat()
    : await listSummaries(table, ownerId, query);
  // A post that changes state between two of those reads turns up in both.
  const sorted = [...new Map(summaries.map((summary) => [summary.id, summary])).values()]
    .filter((summary) => matches(summary, query) && belongsTo(owner, query.connectionId, summary))
    .map((summary) => ({ id: summary.id, key: Buffer.from(sortKeyOf(summary, query)) }))
    .sort((a, b) => Buffer.compare(a.key, b.key) || a.id.localeCompare(b.id));
  if (isDescending(query)) sorted.reverse();
  const page = await Promise.all(slicePage(sorted, query).map(({ id }) => posts.get(table, { ownerId, id })));
  return { page: page.filter((post) => post !== undefined), total: sorted.length };
}

async function pageInStates(services: Services, ownerId: string, states: PostState[], query: ListQuery) {
  const order = { skip: query.page * query.size, size: query.size, descending: isDescending(query) };
  const [page, counts] = await Promise.all([
    postsInStates(services, ownerId, states, order),
    countsOf(services, ownerId),
  ]);
  return { page, total: countIn(counts, states) };
}

export async function listPosts(services: Services, owner: User, query: ListQuery) {
  const ownerId = owner.id;
  const { state = [], sort, subreddit, search, from, to, groupId, repeatId, connectionId } = query;
  const hasOtherFilter =
    connectionId || subreddit || search?.trim() || groupId || repeatId || (from ?? to) !== undefined;
  if (hasOtherFilter || sort === 'score' || (state.length > 0 && sort !== 'submissionDate'))
    return filteredPage(services, owner, query);
  if (state.length > 0) return pageInStates(services, ownerId, state, query);
  const [page, total] = await Promise.all([
    plainPage(services, ownerId, INDEXES[sort], query),
    countPosts(services, ownerId),
  ]);
  return { page, total };
}
