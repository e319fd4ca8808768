import {
  type Destination,
  type FoundPost,
  isSameAccount,
  MODERATORS,
} from '../../destinations/destination.ts';
import { networkOf } from '../../networks.ts';
import { openDestination } from '../../posts/destination.ts';
import { LEASE, latestAttempt, SEND_WINDOW } from '../../posts/lifecycle/state-moves.ts';
import type { Snapshot } from '../../posts/lifecycle/tasks.ts';
import type { Attempt, Post } from '../../posts/post.ts';
import { identify } from './find.ts';
import type { Run } from './run.ts';

/** The count includes our first comment and moderators' notices. Where a verdict hangs on it, the thread is read. */
async function commentsByOthers(destination: Destination, post: Post, attempt: Attempt, found: FoundPost) {
  const state = attempt.comment?.state;
  const goal = attempt.goal ?? post;
  const isKeptByComments = post.keepIfHasComments || goal.keepIfHasComments;
  const decides =
    isKeptByComments && found.comments > 0 && found.score < goal.minScoreRequired && !found.removedBy;
  const isOnlyOurs = state === 'posted' && found.comments === 1 && !found.countsOthersOnly;
  const authors = !decides
    ? []
    : await destination.commenters(found.id).catch((error) => (isOnlyOurs ? [] : Promise.reject(error)));
  const isOwn = (author: string) => isSameAccount(author, destination.name);
  const mayBeOurs = state !== 'waiting' && (state !== undefined || post.firstComment !== null);
  const hasOurs = state === 'posted' || (mayBeOurs && authors.some(isOwn));
  const notices = authors.filter((author) => author === MODERATORS).length;
  // The owner may have deleted ours since, so the count alone may miss a reader who is in plain sight.
  const readers = authors.filter(
    (author) => !isOwn(author) && author !== MODERATORS && author !== '[deleted]',
  );
  return Math.max(found.comments - notices - Number(hasOurs && !found.countsOthersOnly), readers.length);
}

/** Answers with a sentence if there is no reading to go by. */
export async function takeSnapshot(
  destination: Destination,
  post: Post,
  attempt: Attempt,
): Promise<Snapshot | string> {
  const found = await identify(destination, post, attempt);
  if (!found)
    return `Reprise found no post of ${networkOf(post).accountName(destination)} that fits this one.`;
  if (found.doubt && !found.removedBy) return found.doubt;
  const { id: redditId, permalink, createdAt, score, totalVotes } = found;
  const comments = await commentsByOthers(destination, post, attempt, found);
  return {
    redditId,
    permalink,
    createdAt,
    account: attempt.account ?? destination.name,
    removedBy: found.removedBy,
    reading: { score, totalVotes, comments },
  };
}

export async function check(run: Run, post: Post): Promise<void> {
  const attempt = latestAttempt(post);
  let { revision } = post;
  let destination: Destination | undefined;
  try {
    destination = await openDestination(run.services, run.owner, post, { as: attempt.account });
    const snapshot = await takeSnapshot(destination, post, attempt);
    if (typeof snapshot === 'string') {
      await run.record({ type: 'unidentified', revision, why: snapshot });
      return;
    }
    const after = (await run.record({ type: 'seen', revision, snapshot }))?.after;
    if (after?.step?.kind !== 'check' || !after.step.isDeleting) return;
    revision = after.revision;
    await destination.delete(snapshot.redditId, after.step.at - LEASE + SEND_WINDOW);
    await run.record({ type: 'deleted', attemptNumber: attempt.number });
  } catch (error) {
    const fault = run.faultOf(destination ? await destination.explain(error) : error);
    if (await run.record({ type: 'faulted', revision, fault })) await run.alertIfClientIsRefused(fault);
  }
}
