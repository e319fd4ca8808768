import { isDeepStrictEqual } from 'node:util';
import { attemptsUsed, type Post } from '../post.ts';
import {
  askForScore,
  checkFailed,
  confirmDeletion,
  markRemoved,
  resumeResubmission,
  score,
  takeSlot,
  waitsForItsAge,
} from './checking.ts';
import { confirm, type Found, lookAgain, startLooking } from './confirming.ts';
import { askIfEndedUnscored } from './go-live.ts';
import { distrustAfterRestore, resume, stopForDisabledOwner } from './interruptions.ts';
import { linkSeen } from './link.ts';
import { act, type Edit, edit, type OwnerAction } from './owner.ts';
import { nudge, remind } from './reminding.ts';
import { type Fault, latestAttempt, type Moment } from './state-moves.ts';
import { CLAIM_AHEAD, type Claim, claim, putOff, submitFailed } from './submitting.ts';
import { catchUpWith, type Tap, takeTap, tapCounts } from './taps.ts';
import { leaseTasks, pinDown, type Snapshot, settleTask, type TaskResult } from './tasks.ts';
import { undoOf } from './undo.ts';

/** What came of the due step. It counts only if the post is still at the revision that the step read. */
export type StepResult =
  | { type: 'claimed'; claim: Claim }
  | { type: 'reminded'; why?: string | undefined }
  | { type: 'putOff'; until: number; why: string }
  | { type: 'faulted'; fault: Fault }
  | { type: 'notFound'; hasLookFailed: boolean }
  | { type: 'seen'; snapshot: Snapshot }
  | { type: 'unidentified'; why: string }
  | { type: 'slotPicked'; slot: number | undefined; isBarred: boolean }
  | { type: 'linkSeen'; problem: string | undefined }
  | { type: 'nudged' };

/** Sentences for the owner, should the submit become a reminder. */
type Advice = { advice?: string[] | undefined };

/** What came of a request to the network. It names its claim, and counts whatever else has changed meanwhile. */
export type SendResult = { claimId: string } & (
  | { type: 'created'; found: Found }
  | { type: 'notTaken'; fault: Fault }
  | { type: 'unanswered'; cause: string | undefined }
);

export type PostEvent =
  | (StepResult & Advice & { revision: number })
  | SendResult
  | OwnerAction
  | { type: 'tapped'; tap: Tap }
  | { type: 'edited'; edit: Edit }
  | { type: 'deleted'; attemptNumber: number }
  | { type: 'tasksLeased' }
  | { type: 'tasksSettled'; results: TaskResult[] }
  | { type: 'reconnected' }
  | { type: 'ownerDisabled' }
  | { type: 'restored'; account: string | undefined };

function applyStepResult(post: Post, result: StepResult & Advice, moment: Moment): void {
  const { step } = post;
  const { now } = moment;
  if (step?.kind === 'submit' && result.type === 'linkSeen') {
    linkSeen(post, result.problem, now);
  } else if (step?.kind === 'submit' && result.type === 'claimed') {
    if (step.at <= now + CLAIM_AHEAD)
      claim(post, step.tries, result.claim, { ...moment, now: Math.max(now, step.at) });
  } else if (step?.kind === 'submit' && step.at <= now) {
    if (result.type === 'reminded') remind(post, now, result.why);
    if (result.type === 'putOff') putOff(post, step.tries, result.until, result.why, moment);
    if (result.type === 'faulted') submitFailed(post, step.tries, result.fault, moment);
    if (post.awaiting && result.advice?.length) {
      const attempt = latestAttempt(post);
      attempt.note = [attempt.note ?? [], result.advice].flat().join(' ');
    }
  } else if (step?.kind === 'confirm' && result.type === 'notFound') {
    lookAgain(post, step, result.hasLookFailed, moment);
  } else if (step?.kind === 'check') {
    if (result.type === 'faulted') checkFailed(post, step, result.fault, now);
    if (result.type === 'unidentified') askForScore(post, now, result.why);
    if (result.type !== 'seen') return;
    const { reading, removedBy, createdAt } = result.snapshot;
    pinDown(latestAttempt(post), result.snapshot);
    if (removedBy === 'deleted' && step.isDeleting) confirmDeletion(post, step, now);
    else if (removedBy) markRemoved(post, removedBy, now);
    else if (!waitsForItsAge(post, createdAt, now)) score(post, step, reading, now);
  } else if (step?.kind === 'queue' && result.type === 'slotPicked') {
    takeSlot(post, result.slot, result.isBarred, now);
  } else if (step?.kind === 'nudge' && result.type === 'nudged') {
    nudge(post, now);
  }
}

function applySendResult(post: Post, result: SendResult, moment: Moment): void {
  const { step } = post;
  const attempt = post.attempts.at(-1);
  if (attempt?.claimId !== result.claimId) return;
  if (result.type === 'created') {
    if (attempt.outcome === 'sending' || attempt.outcome === 'unclear')
      confirm(post, attempt, result.found, moment);
  } else if (step?.kind === 'confirm' && result.type === 'notTaken') {
    post.attempts.pop();
    submitFailed(post, step.tries, result.fault, moment);
  } else if (step?.kind === 'confirm' && result.type === 'unanswered') {
    startLooking(post, step, result.cause, moment.now);
  }
}

/** What follows from any change that the owner makes. */
function asOwner(post: Post, now: number, change: () => void): void {
  const { dueAt, url, resubmitOptionsActivated, awaiting } = post;
  change();
  if (post.url !== url) post.linkLookedAt = post.deadLink = undefined;
  if (post.dueAt !== dueAt && post.state === 'scheduled' && awaiting !== 'score') post.rescheduledAt = now;
  if (post.resubmitOptionsActivated && !resubmitOptionsActivated) resumeResubmission(post, now);
}

const copyOf = (post: Post): Post => JSON.parse(JSON.stringify(post));

/** Notes how to take the answer back, unless it sets something going on its network. */
function answer(post: Post, name: string, give: () => void): void {
  const before = copyOf(post);
  give();
  const after = copyOf(post);
  if (isDeepStrictEqual(before, after) && name !== 'undo') return;
  const isCorrection = name === 'posted' && attemptsUsed(before) === attemptsUsed(after);
  post.undo = ['send', 'check', 'undo'].includes(name)
    ? undefined
    : undoOf(isCorrection ? 'correction' : name, before, after);
}

const isTaskEvent = ({ type }: PostEvent) => type === 'tasksLeased' || type === 'tasksSettled';

function apply(post: Post, event: PostEvent, moment: Moment): void {
  const { now } = moment;
  if ('revision' in event) {
    if (event.revision === post.revision) applyStepResult(post, event, moment);
  } else if ('claimId' in event) applySendResult(post, event, moment);
  else if (event.type === 'edited') asOwner(post, now, () => edit(post, event.edit));
  else if (event.type === 'tasksLeased') leaseTasks(post, now);
  else if (event.type === 'tasksSettled') for (const result of event.results) settleTask(post, result, now);
  else if (event.type === 'reconnected') resume(post, now);
  else if (event.type === 'ownerDisabled') stopForDisabledOwner(post, now);
  else if (event.type === 'restored') distrustAfterRestore(post, event.account, now);
  else if (event.type === 'deleted') {
    const { step } = post;
    const isAwaited =
      step?.kind === 'check' && step.isDeleting && latestAttempt(post).number === event.attemptNumber;
    if (isAwaited) confirmDeletion(post, step, now);
  } else if (event.type === 'tapped') {
    if (!tapCounts(post, event.tap)) return;
    catchUpWith(post, event.tap, now);
    answer(post, event.tap.answer, () => takeTap(post, event.tap, moment));
  } else if (event.type === 'undo') answer(post, event.type, () => act(post, event, moment));
  else answer(post, event.type, () => asOwner(post, now, () => act(post, event, moment)));
}

const isBackgroundEvent = (event: PostEvent) => isTaskEvent(event) || event.type === 'linkSeen';

const factsOf = ({ attempts }: Post) =>
  attempts.map(({ outcome, seen, comment }) => ({ outcome, seen, comment }));

/** An answer can be taken back until more has happened than that a notice went out, a slot was picked or a score asked for. */
function endsUndo(event: PostEvent, before: Post, after: Post): boolean {
  const asksForScore = before.state === 'watching' && after.awaiting === 'score';
  const isSlight = isBackgroundEvent(event) || asksForScore;
  return (
    event.type !== 'slotPicked' &&
    isDeepStrictEqual(before.undo, after.undo) &&
    !(isSlight && isDeepStrictEqual(factsOf(before), factsOf(after)))
  );
}

/**
 * The whole lifecycle: the post after `event`, or `undefined` if the event is stale or changes nothing. What to
 * do next is in the post's `step` and `chores`. An owner's request that does not fit throws a 409 `Problem`.
 */
export function transition(post: Post, event: PostEvent, moment: Moment): Post | undefined {
  const stored = JSON.stringify(post);
  const draft: Post = JSON.parse(stored);
  apply(draft, event, moment);
  askIfEndedUnscored(post, draft, moment.now);
  // Copies, so that a field which is `undefined` equals one that is absent.
  const next = copyOf(draft);
  const before: Post = JSON.parse(stored);
  if (isDeepStrictEqual(next, before)) return undefined;
  // An open edit form must not go stale because a mail was sent or a score was looked up.
  const isUnseen = isBackgroundEvent(event) && next.state === post.state;
  if (post.undo && endsUndo(event, before, next)) next.undo = undefined;
  return { ...next, revision: post.revision + (isUnseen ? 0 : 1) };
}
