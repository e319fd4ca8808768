import { networkOf } from '../../networks.ts';
import { backoff } from '../../platform/backoff.ts';
import { HOUR, MINUTE } from '../../platform/clock.ts';
import type { Reading } from '../goal.ts';
import { type Attempt, attemptOf, type Delivery, type Post, type Task } from '../post.ts';
import { describeRemoval, isOwnersDoing, markRemoved } from './checking.ts';
import { askIfNeverSeen } from './go-live.ts';
import { noteDeliveries } from './reminding.ts';
import { enter, type Fault, LEASE, tellOwner } from './state-moves.ts';

const MOST_FAULTS = { notice: 12, comment: 8, look: 4 };

/** What the network shows of an attempt. It also pins down one that its owner posted. */
export interface Snapshot {
  redditId: string;
  permalink: string;
  account: string;
  createdAt: number;
  reading: Reading;
  removedBy: string | undefined;
}

export type TaskResult = { taskId: number } & (
  | { is: 'done' }
  | { is: 'faulted'; fault: Fault }
  | { is: 'unclear'; problem: string }
  | { is: 'seen'; snapshot: Snapshot }
  | { is: 'postponed'; until: number }
  | { is: 'told'; deliveries: Delivery[]; doneWith: string[]; retryAt: number | undefined }
);

export function pinDown(attempt: Attempt, { redditId, permalink, account }: Snapshot): void {
  Object.assign(attempt, { redditId, permalink, account, isVerified: true });
}

const drop = (post: Post, task: Task) => {
  post.chores = post.chores.filter(({ id }) => id !== task.id);
};

/** Takes the due tasks for one lease. A comment whose lease ran out may be on its network, so it is never sent again. */
export function leaseTasks(post: Post, now: number): void {
  for (const task of post.chores.filter(({ at }) => at <= now)) {
    const comment = task.kind === 'comment' ? attemptOf(post, task.attemptNumber)?.comment : undefined;
    if (comment?.state === 'sending') {
      settleTask(
        post,
        { taskId: task.id, is: 'unclear', problem: 'Reprise was interrupted while sending it.' },
        now,
      );
    } else if (task.faults >= MOST_FAULTS[task.kind] && !comment) {
      drop(post, task);
    } else {
      if (comment) comment.state = 'sending';
      // Counted now, so that a task which kills its process runs out of tries too.
      Object.assign(task, { at: now + LEASE, faults: task.faults + 1 });
    }
  }
}

function recordSnapshot(post: Post, attempt: Attempt, snapshot: Snapshot, now: number): void {
  const { removedBy } = snapshot;
  const isLatest = attempt === post.attempts.at(-1);
  // A deletion of ours that is under way is for the check to settle.
  if (attempt.outcome === 'live' && attempt.checked && removedBy) return;
  pinDown(attempt, snapshot);
  attempt.seen = { ...snapshot.reading, at: now };
  if (removedBy && isLatest && attempt.outcome === 'live') {
    markRemoved(post, removedBy, now);
  } else if (
    removedBy &&
    attempt.outcome !== 'removed' &&
    attempt.note !== describeRemoval(post, removedBy)
  ) {
    attempt.note = describeRemoval(post, removedBy);
    if (!isOwnersDoing(removedBy)) tellOwner(post, now, 'removed', { attempt });
  } else if (!removedBy && isLatest && post.state === 'removed') {
    Object.assign(attempt, {
      outcome: 'live',
      content: `Submitted to ${networkOf(post).name}`,
      note: 'It was removed, and is back up.',
    });
    enter(post, 'posted');
  }
}

/** The earliest time for another try, if one is worth it. */
function retryTimeOf(result: TaskResult): number | undefined {
  if (result.is === 'told') return result.retryAt;
  if (result.is !== 'faulted') return undefined;
  const { trouble, retryAt = 0 } = result.fault;
  return trouble === 'refused' || trouble === 'noCredentials' ? undefined : retryAt;
}

export function settleTask(post: Post, result: TaskResult, now: number): void {
  const task = post.chores.find(({ id }) => id === result.taskId);
  const attempt = task && attemptOf(post, task.attemptNumber);
  if (!task || !attempt) return;
  const comment = task.kind === 'comment' ? attempt.comment : undefined;

  if (result.is === 'postponed') {
    Object.assign(task, { at: result.until, faults: task.faults - 1 });
    return;
  }
  if (result.is === 'told' && task.kind === 'notice') {
    if (task.topic === 'reminder') noteDeliveries(attempt, result.deliveries);
    task.doneWith = [...(task.doneWith ?? []), ...result.doneWith];
  }
  const retryAt = retryTimeOf(result);
  if (retryAt !== undefined && task.faults < MOST_FAULTS[task.kind]) {
    task.at = Math.max(retryAt, now + backoff(`${post.id}/${task.id}`, task.faults, MINUTE, 6 * HOUR));
    if (comment) comment.state = 'waiting';
    return;
  }
  drop(post, task);
  if (result.is === 'seen') recordSnapshot(post, attempt, result.snapshot, now);
  if (task.kind === 'look') askIfNeverSeen(post, attempt, now);
  if (!comment) return;
  if (result.is === 'done') attempt.comment = { state: 'posted' };
  if (result.is === 'unclear') attempt.comment = { state: 'unclear', problem: result.problem };
  if (result.is === 'faulted') attempt.comment = { state: 'failed', problem: result.fault.message };
  if (result.is !== 'done') tellOwner(post, now, 'commentFailed', { attempt });
}
