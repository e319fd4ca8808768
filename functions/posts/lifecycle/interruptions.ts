import { networkOf } from '../../networks.ts';
import { attemptOf, type Post } from '../post.ts';
import { checkNow } from './checking.ts';
import { LOOK_FOR } from './confirming.ts';
import { checkTimeOf } from './go-live.ts';
import { enter, latestAttempt, needAttention, startAttempt } from './state-moves.ts';

/* What happens to a post because of events elsewhere. */

export function resume(post: Post, now: number): void {
  if (post.isHeld) checkNow(post, now, Math.min(checkTimeOf(post, latestAttempt(post)), now));
}

/** The post waits for its owner, in case the account is enabled again. Nothing is sent meanwhile, not even mail. */
export function stopForDisabledOwner(post: Post, now: number): void {
  const why = 'the account was disabled.';
  const kind = post.step?.kind;
  if (kind === 'submit' || kind === 'queue') needAttention(post, now, 'notSent', `Not sent, because ${why}`);
  if (kind === 'confirm')
    needAttention(
      post,
      now,
      'unclear',
      `It may have reached ${networkOf(post).name}. Looking stopped when ${why}`,
    );
  if (kind === 'check') needAttention(post, now, 'notChecked', `Its score was not read, because ${why}`);
  for (const { comment } of post.attempts) {
    if (comment?.text)
      Object.assign(comment, { state: 'unclear', text: undefined, problem: `It stopped when ${why}` });
  }
  post.step = null;
  post.chores = [];
}

/** A backup does not know what was done after it was made, so whatever fell due since may be on its network. */
export function distrustAfterRestore(post: Post, account: string | undefined, now: number): void {
  const { step } = post;
  const why = `It fell due after the backup that was restored, so it may already be on ${networkOf(post).name}.`;
  for (const task of post.chores.filter(({ at }) => at <= now)) {
    const comment = task.kind === 'comment' && attemptOf(post, task.attemptNumber)?.comment;
    // As after a crash in mid-send, it is reported and not sent again.
    if (comment) comment.state = 'sending';
  }
  if (!step) return;

  if (step.kind === 'check' && step.isDeleting) {
    // The resubmission that follows a deletion may have been made too. Found deleted, the post now simply ends.
    step.isDeleting = false;
    latestAttempt(post).checked = undefined;
  } else if (step.kind === 'confirm') {
    step.failedLooks += 1;
  } else if ((step.kind === 'submit' || step.kind === 'queue') && (post.dueAt ?? now) <= now) {
    const startedAt = post.dueAt ?? now;
    startAttempt(post, startedAt, {
      outcome: 'sending',
      content: why,
      account,
      claimId: `restored-${startedAt}`,
    });
    if (!account || post.delivery === 'reminder') {
      needAttention(post, now, 'unclear', `${why} Look there before you send it again.`);
      return;
    }
    const tries = { since: startedAt, faults: 0, waits: 0, resends: 0 };
    // The failed look keeps it from being resent by itself: it may have been posted and deleted since.
    enter(post, 'submitting', {
      kind: 'confirm',
      at: now,
      until: now + LOOK_FOR,
      tries,
      looks: 0,
      failedLooks: 1,
    });
  }
}
