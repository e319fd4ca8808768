import { openReddit, type RedditAccount } from '../../reddit/account.ts';
import { deleteAndConfirm, hasOwnComment, type RedditPost } from '../../reddit/things.ts';
import { LEASE, latestAttempt, SEND_WINDOW } from '../lifecycle/changes.ts';
import type { Sighting } from '../lifecycle/chores.ts';
import { totalVotesOf } from '../lifecycle/goal.ts';
import type { Attempt, Post } from '../post.ts';
import { identify } from './find-on-reddit.ts';
import type { Run } from './run.ts';

/** Where it is not known whether the first comment is there, and the verdict hangs on it, the thread is read. */
async function commentsByOthers(reddit: RedditAccount, post: Post, attempt: Attempt, found: RedditPost) {
  const state = attempt.comment?.state;
  if (state === 'posted') return Math.max(found.comments - 1, 0);
  const mayBeOurs = state ? state !== 'failed' : post.firstComment !== null;
  const decides =
    found.comments === 1 && !found.removedBy && (post.keepIfHasComments || attempt.goal?.keepIfHasComments);
  const isUnsent = state === 'waiting';
  return mayBeOurs && !isUnsent && decides && (await hasOwnComment(reddit, found.redditId))
    ? 0
    : found.comments;
}

export async function sight(
  reddit: RedditAccount,
  post: Post,
  attempt: Attempt,
): Promise<Sighting | undefined> {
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
    const sighting = await sight(reddit, post, attempt);
    if (!sighting) {
      const why = `Reprise found no post of u/${reddit.name} that fits this one.`;
      await run.record({ type: 'unidentified', revision, why });
      return;
    }
    const after = (await run.record({ type: 'sighted', revision, sighting }))?.after;
    if (after?.step?.kind !== 'check' || !after.step.isDeleting) return;
    revision = after.revision;
    await deleteAndConfirm(reddit, sighting.redditId, after.step.at - LEASE + SEND_WINDOW);
    await run.record({ type: 'deleted', attemptNumber: attempt.number });
  } catch (error) {
    await run.record({ type: 'hindered', revision, hindrance: run.hindranceOf(error) });
  }
}
