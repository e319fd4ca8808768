import { networkOf } from '../networks.ts';
import { toIso } from '../platform/clock.ts';
import { failingAttributes } from '../platform/table/failing.ts';
import { defineRecords } from '../platform/table/records.ts';
import {
  collect,
  type Query,
  queryAll,
  type Row,
  type Table,
  userPartition,
} from '../platform/table/table.ts';
import { dueAttributes, type Target, targetKey } from '../platform/wake-ups.ts';
import { latestScore } from './latest-score.ts';
import {
  type Attempt,
  attemptsLeft,
  nextWakeAt,
  type Post,
  type PostKey,
  type PostState,
  reachedNetwork,
  readingOf,
  submissionTime,
} from './post.ts';

/** What the local indexes hold of a post: enough to filter, count and chart without reading it whole. */
export interface PostSummary
  extends Pick<
    Post,
    'id' | 'title' | 'subreddit' | 'url' | 'state' | 'firstDueAt' | 'repeatId' | 'feedId' | 'groupId'
  > {
  /** The next or latest submission. `null` for a draft. */
  submissionAt: number | null;
  imageIds: string[];
  /** Only those that reached Reddit. */
  attempts: (Pick<Attempt, 'outcome' | 'redditId' | 'subreddit'> & {
    submittedAt: number;
    score: number | null;
  })[];
  /** The latest that is known. Absent from what the first release stored. */
  score?: number | null;
  /** Give it and `createdAt` to `connectionOf`. */
  connectionId?: string | null | undefined;
  hasGoal: boolean;
  isHeld?: boolean | undefined;
  attemptsLeft: number;
  createdAt: number;
  /** An attempt that may be on Reddit, although no post there is known to be it. */
  unresolved?: Pick<Attempt, 'title' | 'subreddit' | 'url' | 'startedAt'> | undefined;
}

function summarise(post: Post): PostSummary {
  const { id, title, subreddit, url, state, firstDueAt, repeatId, feedId, groupId, isHeld, createdAt } = post;
  const latest = post.attempts.at(-1);
  const isUnresolved = latest?.outcome === 'sending' || latest?.outcome === 'unclear';
  return {
    ...{ id, title, subreddit, url, state, firstDueAt, repeatId, feedId, groupId, isHeld, createdAt },
    attemptsLeft: attemptsLeft(post),
    submissionAt: submissionTime(post),
    imageIds: post.images.map((image) => image.id),
    attempts: post.attempts.filter(reachedNetwork).map((attempt) => ({
      outcome: attempt.outcome,
      redditId: attempt.redditId,
      subreddit: attempt.subreddit,
      submittedAt: attempt.submittedAt ?? attempt.startedAt,
      score: readingOf(attempt)?.score ?? null,
    })),
    score: latestScore(post.attempts.findLast(reachedNetwork)),
    connectionId: post.connectionId,
    hasGoal: post.resubmitOptionsActivated,
    unresolved: isUnresolved
      ? { title: latest.title, subreddit: latest.subreddit, url: latest.url, startedAt: latest.startedAt }
      : undefined,
  };
}

export const asTarget = ({ ownerId, id }: PostKey): Target => ({ kind: 'post', ownerId, id });

/** The time whose day the post takes a place in, under the daily limit. */
export const countedAt = (post: Post): number | null =>
  post.state === 'skipped' && !post.attempts.some(reachedNetwork) ? null : post.firstDueAt;

export const firstDueKey = (at: number): string => `DUE#${toIso(at)}`;

export function sortKeysOf({ title, state, submissionAt, createdAt, attemptsLeft }: PostSummary) {
  // Drafts sort after every date.
  const byDate = submissionAt === null ? `draft#${toIso(createdAt)}` : toIso(submissionAt);
  return {
    byDate,
    // A key holds 1,024 bytes, and a character takes up to four.
    byTitle: [...title.toLowerCase()].slice(0, 250).join(''),
    byState: `${state}#${byDate}`,
    byAttemptsLeft: `${`${attemptsLeft}`.padStart(2, '0')}#${byDate}`,
  };
}

const OPEN_QUESTIONS = {
  unclear: 'it may or may not be up',
  notSent: 'it was not sent',
  notChecked: 'it could not be checked',
};

/** Lists the post for the admins while it is in trouble, without any of its owner's words. */
function troubleAttributes(post: Post) {
  const { state, attention, step, dueAt, createdAt } = post;
  const since = dueAt ?? createdAt;
  if (state === 'failed') return failingAttributes(since, `${networkOf(post).name} refused it`);
  if (attention) return failingAttributes(since, `Needs its owner: ${OPEN_QUESTIONS[attention]}`);
  if (step?.kind === 'submit' && step.tries.faults > 0)
    return failingAttributes(step.tries.since, 'Retrying the submit');
  if (step?.kind === 'check' && step.faults > 0)
    return failingAttributes(step.plannedAt, 'Retrying the check');
  return {};
}

export const posts = defineRecords<PostKey, Post>({
  key: (key) => targetKey(asTarget(key)),
  attributes(post) {
    const summary = summarise(post);
    const firstDueAt = countedAt(post);
    return {
      summary,
      ...sortKeysOf(summary),
      byLookup: firstDueAt === null ? undefined : firstDueKey(firstDueAt),
      ...dueAttributes(post.id, nextWakeAt(post)),
      ...troubleAttributes(post),
    };
  },
});

export const summaryIn = (row: Row) => row.summary as PostSummary;

const LAST_INSTANT = Date.UTC(9999, 0);

/** By submission time, both ends included. With neither end, drafts are included too. */
export async function listSummaries(
  table: Table,
  ownerId: string,
  { from, to }: { from?: number; to?: number } = {},
) {
  const isBounded = from !== undefined || to !== undefined;
  const ends: [string, string] = [
    toIso(Math.max(from ?? 0, 0)),
    toIso(Math.min(to ?? LAST_INSTANT, LAST_INSTANT)),
  ];
  if (ends[0] > ends[1]) return [];
  const query = {
    index: 'byDate',
    partition: userPartition(ownerId),
    between: isBounded ? ends : undefined,
  } as const;
  return (await collect(queryAll(table, query))).map(summaryIn);
}

/** By submission time. */
export async function summariesInState(
  table: Table,
  ownerId: string,
  state: PostState,
  order: Pick<Query, 'descending' | 'limit'> = {},
): Promise<PostSummary[]> {
  const query = { index: 'byState', partition: userPartition(ownerId), prefix: `${state}#` } as const;
  return (await collect(queryAll(table, { ...query, ...order }))).map(summaryIn);
}
