import type { NewPost } from '../../destinations/destination.ts';
import { networkOf } from '../../networks.ts';
import { backoff } from '../../platform/backoff.ts';
import { MINUTE, SECOND } from '../../platform/clock.ts';
import type { Attempt, Post, Step } from '../post.ts';
import { goLive } from './go-live.ts';
import { isLate, latestAttempt, type Moment, needAttention, schedule, tellOwner } from './state-moves.ts';

export const LOOK_FOR = 10 * MINUTE;
const FIRST_LOOK = 2 * SECOND;
const MOST_RESENDS = 2;

type Confirm = Extract<Step, { kind: 'confirm' }>;

export type Found = NewPost & { createdAt?: number | undefined };

/** The network's answer named the post, or a look found it. */
export function confirm(
  post: Post,
  attempt: Attempt,
  { id, permalink, createdAt }: Found,
  moment: Moment,
): void {
  Object.assign(attempt, { redditId: id, permalink, isVerified: true });
  // The network's times are cut to the second and come from another clock.
  goLive(post, attempt, Math.min(Math.max(createdAt ?? moment.now, attempt.startedAt), moment.now), moment);
  tellOwner(post, moment.now, 'submitted');
}

/** The request has ended without naming a post. `cause` is absent if the network said that it took it. */
export function startLooking(post: Post, step: Confirm, cause: string | undefined, now: number): void {
  const attempt = latestAttempt(post);
  attempt.isAccepted = cause === undefined;
  attempt.content = `${cause ?? `${networkOf(post).name} is preparing the post.`} Looking for it among your posts.`;
  post.step = { ...step, at: now + FIRST_LOOK, until: now + LOOK_FOR };
}

export function lookAgain(post: Post, step: Confirm, hasFailed: boolean, moment: Moment): void {
  const { now } = moment;
  const looks = step.looks + 1;
  const failedLooks = step.failedLooks + Number(hasFailed);
  if (step.at < step.until) {
    const wait = backoff(post.id, looks + 1, FIRST_LOOK, MINUTE);
    const at = Math.min(now + wait, Math.max(step.until, now + FIRST_LOOK));
    post.step = { ...step, at, looks, failedLooks };
    return;
  }

  const attempt = latestAttempt(post);
  const { resends } = step.tries;
  const hasEveryLookMissed = failedLooks === 0 && !attempt.isAccepted;
  // After an outage, the owner may have seen the post and deleted it meanwhile.
  if (
    moment.resendIfNotFound &&
    hasEveryLookMissed &&
    resends < MOST_RESENDS &&
    !isLate(step.tries, moment)
  ) {
    attempt.outcome = 'unclear';
    attempt.content = `${networkOf(post).name}’s answer was unclear, and ten minutes of looking did not find the post.`;
    schedule(post, now, { tries: { ...step.tries, faults: 0, waits: 0, resends: resends + 1 } });
    return;
  }
  const finding =
    failedLooks === looks ? 'Reprise could not tell from your posts' : 'it has not shown up among your posts';
  const advice = `A removed post may not be listed, so look on ${networkOf(post).name} before you send it again.`;
  needAttention(
    post,
    now,
    'unclear',
    `It may have reached ${networkOf(post).name}, but ${finding}. ${advice}`,
  );
}
