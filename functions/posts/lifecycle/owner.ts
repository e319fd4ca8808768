import { Problem } from '../../platform/problem.ts';
import type { PostLink } from '../../reddit/post-links.ts';
import type { PostFields } from '../fields.ts';
import type { Reading } from '../goal.ts';
import { attemptsLeft, attemptsUsed, nextTitle, type Post, type PostState, reachedReddit } from '../post.ts';
import { checkNow, dropResubmission, markRemoved, score } from './checking.ts';
import { goLive } from './go-live.ts';
import { enter, isStillUnclear, latestAttempt, type Moment, schedule, startAttempt } from './state-moves.ts';

export const ACTIONS = ['send', 'posted', 'score', 'removed', 'snooze', 'skip', 'check'] as const;
type Action = (typeof ACTIONS)[number];

const STATE_WORDS: Record<PostState, string> = {
  draft: 'is a draft',
  scheduled: 'is not due yet',
  submitting: 'is on its way to Reddit',
  awaitingOwner: 'is waiting for your answer',
  skipped: 'was skipped',
  watching: 'is on Reddit and waiting for its check',
  posted: 'is on Reddit',
  succeeded: 'has met its goal',
  missedGoal: 'has used all its attempts',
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
  | { type: 'send' | 'removed' | 'skip' | 'check' }
  | { type: 'posted'; link?: PostLink | undefined; isEarly?: boolean | undefined }
  | { type: 'score'; reading: Reading }
  | { type: 'snooze'; until: number }
);

export function actionsOn({ state, awaiting, attention }: Post): Action[] {
  switch (state) {
    case 'draft':
    case 'failed':
    case 'skipped':
      return ['send'];
    case 'scheduled':
      return ['send', 'skip'];
    case 'awaitingOwner':
      return awaiting === 'post' ? ['posted', 'snooze', 'skip'] : ['score', 'removed', 'snooze', 'skip'];
    case 'needsAttention':
      return attention === 'notChecked' ? ['check', 'score', 'removed', 'skip'] : ['posted', 'send', 'skip'];
    case 'watching':
    case 'posted':
      return ['removed'];
    default:
      return [];
  }
}

export const canReschedule = ({ state }: Post): boolean =>
  ['draft', 'scheduled', 'failed', 'skipped'].includes(state);

export function refuseWhileSubmitting(post: Post): void {
  if (post.state !== 'submitting') return;
  throw new Problem(
    409,
    'submitting',
    'This post is on its way to Reddit. Try again once its outcome is known.',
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
    throw new Problem(
      409,
      'wrong_state',
      `This post ${STATE_WORDS[post.state]}, so its date cannot change. Duplicate it to post it at another time.`,
    );
  }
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
    const last = post.attempts.findLast(reachedReddit) ?? latestAttempt(post);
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

function reportPosted(post: Post, link: PostLink | undefined, moment: Moment): void {
  const attempt = latestAttempt(post);
  const wasOurs = attempt.outcome === 'unclear';
  if (!wasOurs) attempt.delivery = 'reminder';
  Object.assign(attempt, link);
  goLive(post, attempt, wasOurs ? attempt.startedAt : moment.now, moment);
}

export function act(post: Post, action: OwnerAction, moment: Moment): void {
  const { now } = moment;
  refuseWhileSubmitting(post);
  if (action.attemptNumber !== undefined && action.attemptNumber !== post.attempts.at(-1)?.number) {
    throw new Problem(
      409,
      'stale_attempt',
      `Attempt ${action.attemptNumber} is not the current one. Reload the post.`,
    );
  }
  const offered = actionsOn(post);
  if (action.type === 'posted' && action.isEarly && post.state === 'scheduled') {
    if (!isStillUnclear(post)) startAttempt(post, now, { outcome: 'reminded', content: '', plannedAt: now });
    post.dueAt = now;
  } else if (!offered.includes(action.type)) {
    const instead = offered.length > 0 ? `It takes: ${offered.join(', ')}.` : '';
    const detail = `This post ${STATE_WORDS[post.state]}, so it does not take "${action.type}". ${instead}`;
    throw new Problem(409, 'wrong_state', detail.trim());
  }
  switch (action.type) {
    case 'send':
      reschedule(post, now);
      break;
    case 'posted':
      reportPosted(post, action.link, moment);
      break;
    case 'score':
      score(post, undefined, action.reading, now);
      break;
    case 'removed':
      markRemoved(post, 'reported', now);
      break;
    case 'snooze':
      post.step = { kind: 'nudge', at: action.until };
      post.snoozedUntil = action.until;
      break;
    case 'skip':
      skip(post, now);
      break;
    case 'check':
      checkNow(post, now);
      break;
  }
}
