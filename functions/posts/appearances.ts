import { MINUTE } from '../platform/clock.ts';
import type { Table } from '../platform/table/table.ts';
import type { ResubmitOptions } from '../values/resubmit-options.ts';
import { isSameSubreddit } from '../values/subreddit-name.ts';
import { attemptsLeft, type PostState } from './post.ts';
import { type PostSummary, posts } from './store.ts';

/** A time at which a post went to a subreddit, is to go there, or will go there again if it misses its goal. */
export interface Appearance {
  post: PostSummary;
  at: number;
  kind: 'past' | 'planned' | 'possible';
}

const UNDER_WAY: PostState[] = ['scheduled', 'submitting', 'awaitingOwner', 'watching', 'needsAttention'];

/** How long after one submission each of the `more` that may follow it comes. Those in the queue find their own times. */
export function resubmissionDelays(options: ResubmitOptions, more: number): number[] {
  if (!options.resubmitOptionsActivated || options.resubmitInQueue) return [];
  const round = (options.checkAfterInterval + options.submitAfterInterval) * MINUTE;
  return Array.from({ length: Math.max(more, 0) }, (_, index) => (index + 1) * round);
}

async function appearancesOf(table: Table, ownerId: string, subreddit: string, post: PostSummary) {
  // A post that was edited may have been to several subreddits.
  const found = post.attempts
    .filter((attempt) => isSameSubreddit(attempt.subreddit, subreddit))
    .map(({ submittedAt }): Appearance => ({ post, at: submittedAt, kind: 'past' }));
  const at = post.submissionAt;
  if (at === null || !UNDER_WAY.includes(post.state) || !isSameSubreddit(post.subreddit, subreddit))
    return found;

  const isUp = post.state !== 'scheduled' && post.attempts.at(-1)?.submittedAt === at;
  if (!isUp) found.push({ post, at, kind: 'planned' });
  const whole = post.hasGoal && post.attemptsLeft > 0 && (await posts.get(table, { ownerId, id: post.id }));
  const delays = whole ? resubmissionDelays(whole, attemptsLeft(whole) - Number(!isUp)) : [];
  return [...found, ...delays.map((delay): Appearance => ({ post, at: at + delay, kind: 'possible' }))];
}

export async function appearancesIn(
  table: Table,
  ownerId: string,
  subreddit: string,
  summaries: PostSummary[],
) {
  return (await Promise.all(summaries.map((post) => appearancesOf(table, ownerId, subreddit, post)))).flat();
}
