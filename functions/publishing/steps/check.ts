import { totalVotesOf } from '../../posts/goal.ts';
import { LEASE, latestAttempt, SEND_WINDOW } from '../../posts/lifecycle/state-moves.ts';
import type { Snapshot } from '../../posts/lifecycle/tasks.ts';
import type { Attempt, Post } from '../../posts/post.ts';
import { blameFor, openReddit, type RedditAccount } from '../../reddit/account.ts';
import { isSameAccount } from '../../reddit/connection.ts';
import { deleteAndConfirm, MODERATORS, type RedditPost, readCommenters } from '../../reddit/posts.ts';
import { identify } from './find-on-reddit.ts';
import type { Run } from './run.ts';

/** Reddit's count includes our first comment and moderators' notices. Where a verdict hangs on it, the thread is read. */
async function commentsByOthers(reddit: RedditAccount, post: Post, attempt: Attempt, found: RedditPost) {
  const state = attempt.comment?.state;
  const goal = attempt.goal ?? post;
  const isKeptByComments = post.keepIfHasComments || goal.keepIfHasComments;
  const decides =
    isKeptByComments && found.comments > 0 && found.score < goal.minScoreRequired && !found.removedBy;
  const isOnlyOurs = state === 'posted' && found.comments === 1;
  const authors = !decides
    ? []
    : await readCommenters(reddit, found.redditId).catch((error) =>
        isOnlyOurs ? [] : Promise.reject(error),
      );
  const isOwn = (author: string) => isSameAccount(author, reddit.name);
  const mayBeOurs = state !== 'waiting' && (state !== undefined || post.firstComment !== null);
  const hasOurs = state === 'posted' || (mayBeOurs && authors.some(isOwn));
  const notices = authors.filter((author) => author === MODERATORS).length;
  // The owner may have deleted ours since, so the count alone may miss a reader who is in plain sight.
  const readers = authors.filter(
    (author) => !isOwn(author) && author !== MODERATORS && author !== '[deleted]',
  );
  return Math.max(found.comments - notices - Number(hasOurs), readers.length);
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
  let reddit: RedditAccount | undefined;
  try {
    reddit = await openReddit(run.services, post.ownerId, { as: attempt.account });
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
    const fault = run.faultOf(await blameFor(reddit, error));
    if (await run.record({ type: 'faulted', revision, fault })) await run.alertIfClientIsRefused(fault);
  }
}
