import type { Table } from '../platform/table/table.ts';
import { isSameSubreddit } from '../values/subreddit-name.ts';
import { attemptContentId, contentIdOf, postsWithContent } from './content-index.ts';
import { type Attempt, type Post, reachedNetwork, submissionTime } from './post.ts';

/** A post that took some link or text to a subreddit, or is to take it there. */
export interface ContentUse {
  post: Post;
  subreddit: string;
  /** `null` for a draft. */
  at: number | null;
  /** The latest that reached the subreddit, if any has. */
  attempt?: Attempt;
}

/** One for each subreddit: a post that was edited may have been to several. */
function usesIn(post: Post, contentId: string): ContentUse[] {
  const uses = new Map<string, ContentUse>();
  const isDropped = post.state === 'failed' || post.state === 'skipped';
  if (!isDropped && contentIdOf(post) === contentId)
    uses.set(post.subreddit.toLowerCase(), { post, subreddit: post.subreddit, at: submissionTime(post) });
  for (const attempt of post.attempts.filter(reachedNetwork)) {
    const { subreddit, submittedAt, startedAt } = attempt;
    if (attemptContentId(post, attempt) === contentId)
      uses.set(subreddit.toLowerCase(), { post, subreddit, at: submittedAt ?? startedAt, attempt });
  }
  return [...uses.values()];
}

/** Drafts first, then the latest. */
export async function usesOfContent(
  table: Table,
  ownerId: string,
  contentId: string,
  { subreddit, exceptId }: { subreddit?: string; exceptId?: string | undefined },
): Promise<ContentUse[]> {
  const timeOf = ({ at }: ContentUse) => at ?? Number.MAX_SAFE_INTEGER;
  return (await postsWithContent(table, ownerId, contentId, subreddit))
    .filter(({ id }) => id !== exceptId)
    .flatMap((post) => usesIn(post, contentId))
    .filter((use) => !subreddit || isSameSubreddit(use.subreddit, subreddit))
    .sort((a, b) => timeOf(b) - timeOf(a));
}
