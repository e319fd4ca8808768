import type { PostLink } from '../../destinations/destination.ts';
import { toIso } from '../../platform/clock.ts';
import { invalidField, Problem } from '../../platform/problem.ts';
import type { Reading } from '../goal.ts';
import { type Attempt, attemptThatIsUp, type Post, reachedNetwork } from '../post.ts';
import { score } from './checking.ts';
import { askForMissingScore, asksForMissingScore, checkTimeOf, goLive, watch } from './go-live.ts';
import { latestAttempt, type Moment } from './state-moves.ts';

/* What the owner reports of a post on its network: that it is there, since when, and its score. */

export interface PostedReport {
  link?: PostLink | undefined;
  postedAt?: number | undefined;
}

function refuseIfBeforeLast(post: Post, attempt: Attempt, postedAt: number | undefined): void {
  const last = post.attempts.findLast((other) => other.number < attempt.number && reachedNetwork(other));
  if (postedAt === undefined || last?.submittedAt === undefined || postedAt > last.submittedAt) return;
  throw invalidField('postedAt', `Must be after the attempt before it, at ${toIso(last.submittedAt)}.`);
}

export function reportPosted(post: Post, { link, postedAt }: PostedReport, moment: Moment): void {
  const attempt = latestAttempt(post);
  refuseIfBeforeLast(post, attempt, postedAt);
  const wasOurs = attempt.outcome === 'unclear';
  if (!wasOurs) attempt.delivery = 'reminder';
  if (link) Object.assign(attempt, { redditId: link.id, permalink: link.permalink });
  goLive(post, attempt, postedAt ?? (wasOurs ? attempt.startedAt : moment.now), moment);
}

/** Adds or corrects the link and the time of an attempt that is up. */
export function correctPosted(post: Post, { link, postedAt }: PostedReport, moment: Moment): void {
  const attempt = attemptThatIsUp(post);
  if (!attempt || (!link && postedAt === undefined)) {
    const cure = 'To correct it, give `url` or `postedAt`.';
    throw new Problem(409, 'wrong_state', `This post is marked as posted already. ${cure}`);
  }
  refuseIfBeforeLast(post, attempt, postedAt);
  if (link && (!link.id || link.id !== attempt.redditId))
    Object.assign(attempt, {
      redditId: link.id,
      permalink: link.permalink,
      isVerified: undefined,
      account: undefined,
    });
  if (postedAt === undefined) return;
  attempt.isTimeInDoubt = undefined;
  if (postedAt === attempt.submittedAt) return;

  attempt.submittedAt = postedAt;
  if (post.chores.some(asksForMissingScore)) askForMissingScore(post, attempt, moment);
  const isCheckAhead = checkTimeOf(post, attempt) > moment.now;
  if (post.state !== 'watching' && !(post.awaiting === 'score' && isCheckAhead)) return;
  const { goal } = attempt;
  watch(post, attempt, postedAt);
  attempt.goal = goal;
}

const isCheckDue = ({ step, awaiting, attention }: Post, now: number): boolean =>
  awaiting === 'score' || attention === 'notChecked' || (step?.kind === 'check' && step.plannedAt <= now);

/** A score is a verdict only when the check is due, so that an early look cannot bring on a resubmission. */
export function reportScore(post: Post, reading: Reading, now: number): void {
  const attempt = attemptThatIsUp(post);
  if (isCheckDue(post, now)) score(post, undefined, reading, now);
  else if (attempt) attempt.seen = { ...reading, at: now, isByOwner: true };
}
