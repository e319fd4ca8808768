import type { DestinationError } from '../../destinations/error.ts';
import { networkOf } from '../../networks.ts';
import { MINUTE } from '../../platform/clock.ts';
import {
  type Attempt,
  type AttentionReason,
  attemptsUsed,
  type Notice,
  type NoticeTopic,
  nextTitle,
  type Post,
  type PostState,
  reachedNetwork,
  type Step,
  type TaskDetails,
  type Tries,
} from '../post.ts';
import { meantFor } from './gaps.ts';

/* The moves that every part of the lifecycle shares. They work on the copy that `transition` hands out. */

export interface Moment {
  now: number;
  maxLateMinutes: number;
  resendIfNotFound: boolean;
  hasApi: boolean;
}

export type Fault = Pick<DestinationError, 'trouble' | 'message' | 'retryAt' | 'code'> &
  Pick<DestinationError['details'], 'advice' | 'isDoubtful' | 'isOfPlace'>;

/** How long a write to the network belongs to the step that began it. */
export const LEASE = 2 * MINUTE;
/** The part of a lease in which a write may start. The rest is for its time limit and for clocks that differ. */
export const SEND_WINDOW = MINUTE;

const LONGEST_HISTORY = 30;

/** A notice that asks something of the owner is dropped once the post has moved on. */
const QUESTIONS: NoticeTopic[] = ['reminder', 'askScore', 'attention'];

export function enter(post: Post, state: PostState, step: Step | null = null): void {
  post.state = state;
  post.step = step;
  post.awaiting = post.attention = post.note = post.isHeld = post.snoozedUntil = undefined;
  post.chores = post.chores.filter((task) => task.kind !== 'notice' || !QUESTIONS.includes(task.topic));
}

export function schedule(post: Post, at: number, options: { isByOwner?: boolean; tries?: Tries } = {}): void {
  enter(post, 'scheduled', {
    kind: 'submit',
    at,
    tries: options.tries ?? { since: at, faults: 0, waits: 0, resends: 0 },
  });
  post.dueAt = at;
  if (options.isByOwner && attemptsUsed(post) === 0) post.firstDueAt = at;
}

export function latestAttempt(post: Post): Attempt {
  const attempt = post.attempts.at(-1);
  if (!attempt) throw new Error(`A post that is ${post.state} has no attempt.`);
  return attempt;
}

export function startAttempt(
  post: Post,
  now: number,
  fields: Pick<Attempt, 'outcome' | 'content'> & Partial<Attempt>,
) {
  const attempt: Attempt = {
    number: (post.attempts.at(-1)?.number ?? 0) + 1,
    delivery: post.delivery,
    title: nextTitle(post),
    subreddit: post.subreddit,
    url: post.url,
    plannedAt: post.dueAt ?? now,
    meantFor: post.step?.kind === 'submit' ? meantFor(post.step.tries) : undefined,
    startedAt: now,
    ...fields,
  };
  if (post.attempts.length >= LONGEST_HISTORY) {
    const [dropped] = post.attempts.splice(
      Math.max(
        post.attempts.findIndex((old) => !reachedNetwork(old)),
        0,
      ),
      1,
    );
    post.chores = post.chores.filter((task) => task.attemptNumber !== dropped?.number);
  }
  post.attempts.push(attempt);
  return attempt;
}

export function addTask(post: Post, at: number, details: TaskDetails): void {
  post.choreCount += 1;
  post.chores.push({ ...details, id: post.choreCount, at, faults: 0 });
}

export function tellOwner(
  post: Post,
  now: number,
  topic: NoticeTopic,
  {
    attempt = latestAttempt(post),
    ...asking
  }: { attempt?: Attempt } & Pick<Notice, 'isRepeat' | 'askedFor'> = {},
) {
  const attemptNumber = attempt.number;
  post.chores = post.chores.filter(
    (task) => task.kind !== 'notice' || task.topic !== topic || task.attemptNumber !== attemptNumber,
  );
  addTask(post, now, { kind: 'notice', topic, attemptNumber, ...asking });
}

/** The latest attempt may be on its network, and its owner has not said otherwise. Nothing may be recorded over it. */
export function isStillUnclear(post: Post): boolean {
  const latest = post.attempts.at(-1);
  return latest?.outcome === 'unclear' && !latest.isDismissed;
}

export function needAttention(post: Post, now: number, reason: AttentionReason, why: string): void {
  if (reason === 'notSent' && isStillUnclear(post)) {
    needAttention(
      post,
      now,
      'unclear',
      `It may have reached ${networkOf(post).name}, so look there first. The resend: ${why}`,
    );
    return;
  }
  if (reason === 'notSent') startAttempt(post, now, { outcome: 'notSent', content: why });
  if (reason === 'unclear') Object.assign(latestAttempt(post), { outcome: 'unclear', content: why });
  enter(post, 'needsAttention');
  post.attention = reason;
  post.note = why;
  tellOwner(post, now, 'attention');
}

export const isLate = ({ since }: Tries, { now, maxLateMinutes }: Moment, at = now): boolean =>
  at - since > maxLateMinutes * MINUTE;

/** Nothing more is done on its network for an attempt that is no longer there. */
export function dropNetworkTasks(post: Post, attempt: Attempt): void {
  post.chores = post.chores.filter((task) => task.kind === 'notice' || task.attemptNumber !== attempt.number);
  if (attempt.comment?.state === 'waiting') attempt.comment = undefined;
}

/** Counts from the planned time while we are only a little late, so that small delays do not add up. */
export function afterInterval(plannedAt: number, actualAt: number, minutes: number): number {
  const interval = minutes * MINUTE;
  const lateness = actualAt - plannedAt;
  return (lateness >= 0 && lateness <= Math.min(2 * MINUTE, interval / 4) ? plannedAt : actualAt) + interval;
}
