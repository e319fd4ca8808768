import { networkOf } from '../../networks.ts';
import { Problem } from '../../platform/problem.ts';
import type { PostFields } from '../fields.ts';
import type { Reading } from '../goal.ts';
import {
  attemptsLeft,
  attemptsUsed,
  attemptThatIsUp,
  nextTitle,
  type Post,
  type PostState,
  reachedNetwork,
} from '../post.ts';
import { actionsOn, waitsToBePosted } from './actions.ts';
import { checkNow, dropResubmission, markRemoved } from './checking.ts';
import { snooze } from './reminding.ts';
import { correctPosted, type PostedReport, reportPosted, reportScore } from './reporting.ts';
import { enter, isStillUnclear, latestAttempt, type Moment, schedule, startAttempt } from './state-moves.ts';
import { undo } from './undo.ts';

const STATE_WORDS: Record<PostState, string> = {
  draft: 'is a draft',
  scheduled: 'is not due yet',
  submitting: 'is on its way',
  awaitingOwner: 'is waiting for your answer',
  skipped: 'was skipped',
  watching: 'is up and waiting for its check',
  posted: 'is up',
  succeeded: 'has met its goal',
  missedGoal: 'has missed its goal, and gets no further attempt',
  removed: 'was removed',
  failed: 'was refused',
  needsAttention: 'is waiting for your decision',
};

export interface Edit {
  fields: PostFields;
  timezone: string;
  /** `undefined` keeps the time, and `null` makes a draft. */
  dueAt: number | null | undefined;
}

/** `attemptNumber`, if given, must be the latest, so that an old page or mail cannot answer for a newer attempt. */
export type OwnerAction = { attemptNumber?: number | undefined } & (
  | { type: 'send' | 'removed' | 'skip' | 'check' | 'keep' | 'undo' }
  | ({ type: 'posted'; isEarly?: boolean | undefined } & PostedReport)
  | { type: 'reschedule'; at: number; timezone: string }
  | { type: 'score'; reading: Reading }
  | { type: 'snooze'; until: number }
);

export const canReschedule = ({ state }: Post): boolean =>
  ['draft', 'scheduled', 'failed', 'skipped'].includes(state);

export function refuseWhileSubmitting(post: Post): void {
  if (post.state !== 'submitting') return;
  throw new Problem(
    409,
    'submitting',
    `This post is on its way to ${networkOf(post).name}. Try again once its outcome is known.`,
  );
}

function reschedule(post: Post, at: number): void {
  const previous = post.attempts.at(-1);
  if (previous?.outcome === 'unclear' && post.state !== 'scheduled') previous.isDismissed = true;
  schedule(post, at, { isByOwner: true });
}

export function edit(post: Post, { fields, timezone, dueAt }: Edit): void {
  refuseWhileSubmitting(post);
  if (dueAt !== undefined && !canReschedule(post)) {
    const cure = actionsOn(post, false).includes('reschedule')
      ? 'Use "reschedule" to give it a new time.'
      : 'Duplicate it to post it at another time.';
    throw new Problem(
      409,
      'wrong_state',
      `This post ${STATE_WORDS[post.state]}, so an edit cannot change its date. ${cure}`,
    );
  }
  if (fields.delivery !== post.delivery) post.isOwnersToPost = undefined;
  Object.assign(post, fields, { timezone });

  if (dueAt === null) {
    enter(post, 'draft');
    post.dueAt = null;
    if (attemptsUsed(post) === 0) post.firstDueAt = null;
  } else if (dueAt !== undefined) {
    reschedule(post, dueAt);
  }
  if (attemptsLeft(post) === 0 && (post.state === 'scheduled' || post.awaiting === 'post')) {
    if (post.awaiting) Object.assign(latestAttempt(post), { outcome: 'skipped', content: 'Skipped' });
    const last = post.attempts.findLast(reachedNetwork) ?? latestAttempt(post);
    dropResubmission(post, last);
    post.dueAt = last.plannedAt;
    enter(post, 'missedGoal');
  } else if (post.awaiting === 'post') {
    Object.assign(latestAttempt(post), { title: nextTitle(post), subreddit: post.subreddit, url: post.url });
  } else if (!post.resubmitOptionsActivated && (post.state === 'watching' || post.awaiting === 'score')) {
    // A deletion that may have been sent still has to be settled.
    if (post.step?.kind !== 'check' || !post.step.isDeleting) enter(post, 'posted');
  }
}

function skip(post: Post, now: number): void {
  if (post.awaiting === 'score' || post.attention === 'notChecked') {
    enter(post, 'posted');
    return;
  }
  if (post.awaiting === 'post')
    Object.assign(latestAttempt(post), { outcome: 'skipped', content: 'Skipped' });
  else if (post.state === 'scheduled' && post.attempts.at(-1)?.outcome !== 'unclear') {
    startAttempt(post, now, { outcome: 'skipped', content: 'Skipped' });
  }
  enter(post, 'skipped');
}

/** Takes back a reminder that was never acted on, so that it is not left as an attempt. */
function withdrawReminder(post: Post): void {
  if (post.awaiting === 'post' && latestAttempt(post).outcome === 'reminded') post.attempts.pop();
}

function keep(post: Post): void {
  const missed = attemptThatIsUp(post);
  if (!missed) return;
  withdrawReminder(post);
  Object.assign(missed, { outcome: 'missed', isKept: true });
  dropResubmission(post, missed);
  post.dueAt = missed.plannedAt;
  enter(post, 'missedGoal');
}

function refuseIfStale(post: Post, { type, attemptNumber }: OwnerAction): void {
  const isOfUpAttempt =
    ['score', 'keep', 'posted'].includes(type) && attemptNumber === attemptThatIsUp(post)?.number;
  // While the next attempt waits, `posted` would be taken for that one.
  const isCurrent = isOfUpAttempt && !(type === 'posted' && waitsToBePosted(post));
  if (attemptNumber === undefined || attemptNumber === post.attempts.at(-1)?.number || isCurrent) return;
  throw new Problem(
    409,
    'stale_attempt',
    `Attempt ${attemptNumber} is not the current one. Reload the post.`,
  );
}

function refuseIfNotOffered(post: Post, { type }: OwnerAction, { hasApi }: Moment): void {
  const offered = actionsOn(post, hasApi);
  if (offered.includes(type)) return;
  const instead = offered.length > 0 ? `It takes: ${offered.join(', ')}.` : '';
  const detail =
    type === 'undo'
      ? 'There is no answer to take back: none was given, or more has happened to the post since.'
      : `This post ${STATE_WORDS[post.state]}, so it does not take "${type}". ${instead}`;
  throw new Problem(409, 'wrong_state', detail.trim());
}

export function act(post: Post, action: OwnerAction, moment: Moment): void {
  const { now } = moment;
  refuseWhileSubmitting(post);
  refuseIfStale(post, action);
  if (action.type === 'posted' && action.isEarly && post.state === 'scheduled') {
    if (!isStillUnclear(post)) startAttempt(post, now, { outcome: 'reminded', content: '', plannedAt: now });
    post.dueAt = now;
    reportPosted(post, action, moment);
    return;
  }
  refuseIfNotOffered(post, action, moment);
  switch (action.type) {
    case 'send':
      // It is also the owner's word that they have not posted it.
      post.isOwnersToPost = undefined;
      withdrawReminder(post);
      reschedule(post, now);
      break;
    case 'reschedule':
      if (post.awaiting === 'post') post.isOwnersToPost = true;
      withdrawReminder(post);
      post.timezone = action.timezone;
      reschedule(post, action.at);
      break;
    case 'posted':
      (waitsToBePosted(post) ? reportPosted : correctPosted)(post, action, moment);
      break;
    case 'score':
      reportScore(post, action.reading, now);
      break;
    case 'removed':
      markRemoved(post, 'reported', now);
      break;
    case 'snooze':
      snooze(post, action.until);
      break;
    case 'skip':
      skip(post, now);
      break;
    case 'check':
      checkNow(post, now);
      break;
    case 'keep':
      keep(post);
      break;
    case 'undo':
      if (post.undo) undo(post, post.undo, now);
      break;
  }
}
