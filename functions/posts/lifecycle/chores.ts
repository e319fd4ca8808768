import { backoff } from '../../platform/backoff.ts';
import { HOUR, MINUTE } from '../../platform/clock.ts';
import { type Attempt, attemptOf, type Chore, type Post } from '../post.ts';
import { enter, type Hindrance, LEASE, tellOwner } from './changes.ts';
import { describeRemoval, isOwnersDoing, markRemoved } from './checking.ts';
import type { Reading } from './goal.ts';

const MOST_FAULTS = { notice: 12, comment: 8, look: 4 };

/** What Reddit shows of an attempt. It also pins down one that its owner posted. */
export interface Sighting {
  redditId: string;
  permalink: string;
  account: string;
  reading: Reading;
  removedBy: string | undefined;
}

export type ChoreResult = { choreId: number } & (
  | { is: 'done' }
  | { is: 'hindered'; hindrance: Hindrance }
  | { is: 'unclear'; problem: string }
  | { is: 'seen'; sighting: Sighting }
);

export function pinDown(attempt: Attempt, { redditId, permalink, account }: Sighting): void {
  Object.assign(attempt, { redditId, permalink, account, isVerified: true });
}

const drop = (post: Post, chore: Chore) => {
  post.chores = post.chores.filter(({ id }) => id !== chore.id);
};

/** Takes the due chores for one lease. A comment whose lease ran out may be on Reddit, so it is never sent again. */
export function leaseChores(post: Post, now: number): void {
  for (const chore of post.chores.filter(({ at }) => at <= now)) {
    const comment = chore.kind === 'comment' ? attemptOf(post, chore.attemptNumber)?.comment : undefined;
    if (comment?.state === 'sending') {
      settleChore(
        post,
        { choreId: chore.id, is: 'unclear', problem: 'Reprise was interrupted while sending it.' },
        now,
      );
    } else if (chore.faults >= MOST_FAULTS[chore.kind] && !comment) {
      drop(post, chore);
    } else {
      if (comment) comment.state = 'sending';
      // Counted now, so that a chore which kills its process runs out of tries too.
      Object.assign(chore, { at: now + LEASE, faults: chore.faults + 1 });
    }
  }
}

function recordSighting(post: Post, attempt: Attempt, sighting: Sighting, now: number): void {
  const { removedBy } = sighting;
  const isLatest = attempt === post.attempts.at(-1);
  // A deletion of ours that is under way is for the check to settle.
  if (attempt.outcome === 'live' && attempt.checked && removedBy) return;
  pinDown(attempt, sighting);
  attempt.seen = { ...sighting.reading, at: now };
  if (removedBy && isLatest && attempt.outcome === 'live') {
    markRemoved(post, removedBy, now);
  } else if (removedBy && attempt.outcome !== 'removed' && attempt.note !== describeRemoval(removedBy)) {
    attempt.note = describeRemoval(removedBy);
    if (!isOwnersDoing(removedBy)) tellOwner(post, now, 'removed', { attempt });
  } else if (!removedBy && isLatest && post.state === 'removed') {
    Object.assign(attempt, {
      outcome: 'live',
      content: 'Submitted to Reddit',
      note: 'It was removed, and is back up.',
    });
    enter(post, 'posted');
  }
}

export function settleChore(post: Post, result: ChoreResult, now: number): void {
  const chore = post.chores.find(({ id }) => id === result.choreId);
  const attempt = chore && attemptOf(post, chore.attemptNumber);
  if (!chore || !attempt) return;
  const comment = chore.kind === 'comment' ? attempt.comment : undefined;

  if (result.is === 'hindered') {
    const { trouble, retryAt = 0 } = result.hindrance;
    if (trouble !== 'refused' && trouble !== 'noCredentials' && chore.faults < MOST_FAULTS[chore.kind]) {
      chore.at = Math.max(retryAt, now + backoff(`${post.id}/${chore.id}`, chore.faults, MINUTE, 6 * HOUR));
      if (comment) comment.state = 'waiting';
      return;
    }
  }
  drop(post, chore);
  if (result.is === 'seen') recordSighting(post, attempt, result.sighting, now);
  if (!comment) return;
  if (result.is === 'done') attempt.comment = { state: 'posted' };
  if (result.is === 'unclear') attempt.comment = { state: 'unclear', problem: result.problem };
  if (result.is === 'hindered') attempt.comment = { state: 'failed', problem: result.hindrance.message };
  if (result.is !== 'done') tellOwner(post, now, 'commentFailed', { attempt });
}
