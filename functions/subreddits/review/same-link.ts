import { DAY, toIso } from '../../platform/clock.ts';
import type { PostSummary } from '../../posts/store.ts';
import { isSameSubreddit } from '../../values/subreddit-name.ts';
import { linkKey } from '../../values/web-addresses.ts';
import { type Finding, warning } from './finding.ts';
import type { Subject } from './subject.ts';
import { count, prefixed } from './wording.ts';

const MOST_SHOWN = 3;

/** When `other` went, or is to go, to this subreddit. A post that was edited may have been to several. */
function timesIn(subreddit: string, other: PostSummary): { posted: number[]; isPending: boolean } {
  const attempts = other.attempts.filter((attempt) => isSameSubreddit(attempt.subreddit, subreddit));
  const isDropped = other.state === 'failed' || other.state === 'skipped';
  return {
    posted: attempts.map(({ submittedAt }) => submittedAt),
    isPending: !isDropped && isSameSubreddit(other.subreddit, subreddit),
  };
}

/** The user's own posts of this link in this subreddit, latest first. It needs nothing from Reddit. */
export function sameLinkFindings(
  post: Subject,
  own: PostSummary[],
  { now, repostDays }: { now: number; repostDays: number | null | undefined },
): Finding[] {
  const where = prefixed(post.subreddit);
  const key = linkKey(post.url ?? '');
  const findings = own.toReversed().flatMap((other): Finding[] => {
    const { posted, isPending } = timesIn(post.subreddit, other);
    if (posted.length === 0 && !isPending) return [];
    if (other.id === post.id || !other.url || linkKey(other.url) !== key) return [];
    const at = posted.at(-1) ?? other.submissionAt;
    const done =
      posted.length > 0 ? 'posted this link in' : `${at === null ? 'drafted' : 'queued'} this link for`;
    const isTooSoon = repostDays && at !== null && Math.abs((post.dueAt ?? now) - at) < repostDays * DAY;
    const rule = isTooSoon ? `, which takes a link only once in ${count(repostDays, 'day')}` : '';
    const { id, title, state } = other;
    const shown = { id, title, state, submissionDate: at === null ? null : toIso(at) };
    return [{ ...warning('url', 'same_link', `You have already ${done} ${where}${rule}.`), post: shown }];
  });
  return findings.slice(0, MOST_SHOWN);
}
