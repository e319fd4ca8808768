import { totalVotesOf } from '../../posts/goal.ts';
import { LEASE, latestAttempt, SEND_WINDOW } from '../../posts/lifecycle/state-moves.ts';
import type { Snapshot } from '../../posts/lifecycle/tasks.ts';
import type { Attempt, Post } from '../../posts/post.ts';
import { openReddit, type RedditAccount } from '../../reddit/account.ts';
import { isSameAccount } from '../../reddit/connection.ts';
import { deleteAndConfirm, type RedditPost, readCommenters } from '../../reddit/posts.ts';
import { identify } from './find-on-reddit.ts';
import type { Run } from './run.ts';

/** Where the verdict hangs on whose the only comment is, the thread is read. */
async function commentsByOthers(reddit: RedditAccount, post: Post, attempt: Attempt, found: RedditPost) {
  const state = attempt.comment?.state;
  const isKeptByComments = post.keepIfHasComments || attempt.goal?.keepIfHasComments;
  const decides = isKeptByComments && found.comments === 1 && !found.removedBy;
  const isOwn = (author: string) => isSameAccount(author, reddit.name);
  if (state === 'posted') {
    // The owner may have deleted ours since. If the thread cannot be read, what we know stands.
    const authors = decides ? await readCommenters(reddit, found.redditId).catch(() => []) : [];
    return authors.some((author) => !isOwn(author) && author !== '[deleted]')
      ? 1
      : Math.max(found.comments - 1, 0);
  }
  const mayBeOurs = state !== 'waiting' && (state !== undefined || post.firstComment !== null);
  return mayBeOurs && decides && (await readCommenters(reddit, found.redditId)).some(isOwn)
    ? 0
    : found.comments;
}

export async function takeSnapshot(
  reddit: RedditAccount,
  post: Post,
  attempt: Attempt,
): Promise<Snapshot | undefined> {
  const found = await identify(reddit, post, attempt);
  if (!found) return undefined;
  const { redditId, permalink, score } = found;
  const comments = await commentsByOthers(reddit, post, attempt, found);
  return {
    redditId,
    permalink,
    account: attempt.account ?? reddit.name,
    removedBy: found.removedBy,
    reading: { score, totalVotes: totalVotesOf(score, found.upvoteRatio), comments },
  };
}

export async function check(run: Run, post: Post): Promise<void> {
  const attempt = latestAttempt(post);
  let { revision } = post;
  try {
    const reddit = await openReddit(run.services, post.ownerId, { as: attempt.account });
    const snapshot = await takeSnapshot(reddit, post, attempt);
    if (!snapshot) {
      const why = `Reprise found no post of u/${reddit.name} that fits this one.`;
      await run.record({ type: 'unidentified', revision, why });
      return;
    }
    const after = (await run.record({ type: 'seen', revision, snapshot }))?.after;
    if (after?.step?.kind !== 'check' || !after.step.isDeleting) return;
    revision = after.revision;
    await deleteAndConfirm(reddit, snapshot.redditId, after.step.at - LEASE + SEND_WINDOW);
    await run.record({ type: 'deleted', attemptNumber: attempt.number });
  } catch (error) {
    await run.record({ type: 'faulted', revision, fault: run.faultOf(error) });
  }
}
