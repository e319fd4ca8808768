import { networkOf } from '../../networks.ts';
import { backoff } from '../../platform/backoff.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../platform/clock.ts';
import { durationWords } from '../../values/duration-words.ts';
import { judge, type Reading } from '../goal.ts';
import { type Attempt, attemptsLeft, type Post, type Step } from '../post.ts';
import { SLIGHTLY_LATE } from './gaps.ts';
import { checkTimeOf, watch } from './go-live.ts';
import { awaitOwner } from './reminding.ts';
import {
  afterInterval,
  dropNetworkTasks,
  enter,
  type Fault,
  LEASE,
  latestAttempt,
  needAttention,
  schedule,
  tellOwner,
} from './state-moves.ts';

const MOST_FAULTS = 20;
/** A night with the lid shut is no reason to ask. After longer, the owner may have come to count on the post. */
const ASK_BEFORE_DELETING_AFTER = DAY;

type Check = Extract<Step, { kind: 'check' }>;

/** A goal that was raised since the submission does not count against it, while a lowered one counts for it. */
function verdictOn(post: Post, attempt: Attempt, reading: Reading) {
  const asSubmitted = judge(attempt.goal ?? post, reading);
  const asNow = judge(post, reading);
  return !asSubmitted.isMet && asNow.isMet && post.resubmitOptionsActivated ? asNow : asSubmitted;
}

const whyMissed = (post: Post, attempt: Attempt): string =>
  attempt.checked ? judge(attempt.goal ?? post, attempt.checked).reason : 'You said that it missed its goal';

function missDeed(post: Post, isDeleted: boolean): string {
  if (attemptsLeft(post) > 0) {
    return isDeleted
      ? `Deleted from ${networkOf(post).name}, to be resubmitted`
      : `To be resubmitted, so delete this one on ${networkOf(post).name}`;
  }
  if (isDeleted) return `All attempts are used, and the post was deleted from ${networkOf(post).name}`;
  return `All attempts are used, and the post was not deleted${post.deleteAfterLastAttempt ? `, so delete it on ${networkOf(post).name}` : ''}`;
}

function scheduleResubmission(post: Post, attempt: Attempt, since: number): void {
  // Checks that a delay has bunched up must not bunch up their resubmissions.
  const onTime = checkTimeOf(post, attempt) + post.submitAfterInterval * MINUTE;
  const meantFor = since - onTime > SLIGHTLY_LATE ? onTime : undefined;
  schedule(post, since, { tries: { since, meantFor, faults: 0, waits: 0, resends: 0 } });
}

function settleMiss(
  post: Post,
  now: number,
  { isDeleted, plannedAt }: { isDeleted: boolean; plannedAt: number },
) {
  const attempt = latestAttempt(post);
  attempt.outcome = isDeleted ? 'deleted' : 'missed';
  attempt.content = `${missDeed(post, isDeleted)}. ${whyMissed(post, attempt)}`;
  if (isDeleted || attemptsLeft(post) > 0) dropNetworkTasks(post, attempt);
  if (attemptsLeft(post) > 0) {
    scheduleResubmission(post, attempt, afterInterval(plannedAt, now, post.submitAfterInterval));
    if (post.resubmitInQueue) post.step = { kind: 'queue', at: now };
  } else {
    enter(post, 'missedGoal');
  }
  tellOwner(post, now, 'checked');
}

/** `isBarred`: the queue has slots, but none that suits. Without slots, the usual wait applies. */
export function takeSlot(post: Post, slot: number | undefined, isBarred: boolean, now: number): void {
  const why = 'Not resubmitted: your queue has no free slot on a day that your notes allow.';
  if (isBarred) needAttention(post, now, 'notSent', why);
  else schedule(post, slot ?? post.dueAt ?? now);
}

function settleSuccess(post: Post, reason: string): void {
  const content = `Post reached target score successfully. ${reason}`;
  Object.assign(latestAttempt(post), { outcome: 'succeeded', content });
  enter(post, 'succeeded');
}

/** The owner's verdict, given with no number. */
export function takeVerdict(post: Post, isMet: boolean, now: number): void {
  latestAttempt(post).judgedAt = now;
  if (isMet) settleSuccess(post, 'You said that it met its goal');
  else settleMiss(post, now, { isDeleted: false, plannedAt: now });
}

/** The owner has taken away the attempts that were to follow this one. */
export function dropResubmission(post: Post, attempt: Attempt): void {
  if (attempt.outcome !== 'deleted' && attempt.outcome !== 'missed') return;
  const deed =
    attempt.outcome === 'deleted'
      ? `Deleted from ${networkOf(post).name}, and not resubmitted after all`
      : `${attempt.isKept ? 'Left up, and not' : 'Not'} resubmitted after all`;
  attempt.content = `${deed}. ${whyMissed(post, attempt)}`;
}

/** Resubmission was off and is now on, so the post takes up what it had left. One whose time is past stays ended. */
export function resumeResubmission(post: Post, now: number): void {
  const attempt = post.attempts.at(-1);
  if (post.state === 'posted' && attempt?.outcome === 'live') watch(post, attempt, now);
  const missedAt = attempt?.checked?.at ?? attempt?.judgedAt;
  if (post.state !== 'missedGoal' || !attempt || missedAt === undefined || attemptsLeft(post) === 0) return;
  const at = missedAt + post.submitAfterInterval * MINUTE;
  if (at <= now) return;
  attempt.content = `${missDeed(post, attempt.outcome === 'deleted')}. ${whyMissed(post, attempt)}`;
  scheduleResubmission(post, attempt, at);
  if (post.resubmitInQueue) post.step = { kind: 'queue', at: now };
}

/** The network shows a post that was made by hand as younger than its owner said. Answers whether its check must wait. */
export function waitsForItsAge(post: Post, createdAt: number, now: number): boolean {
  const attempt = latestAttempt(post);
  const { delivery, goal, submittedAt = now } = attempt;
  const postedAt = Math.min(createdAt, now);
  if (delivery !== 'reminder' || attempt.checked || postedAt - submittedAt <= SLIGHTLY_LATE) return false;
  attempt.submittedAt = postedAt;
  if (checkTimeOf(post, attempt) <= now) return false;
  watch(post, attempt, now);
  attempt.goal = goal;
  return true;
}

function deleteOrAsk(post: Post, step: Check, reason: string, now: number): void {
  const lateness = now - step.plannedAt;
  if (lateness > ASK_BEFORE_DELETING_AFTER) {
    const why = `Its check came ${durationWords(lateness)} late, so it was not deleted without asking you.`;
    needAttention(post, now, 'notChecked', `${why} ${reason}`);
  } else {
    // The intent comes first: a later look must be able to tell our deletion from the owner's.
    post.step = { ...step, at: now + LEASE, isDeleting: true };
  }
}

/** `step` is absent when the reading is the owner's word, on which nothing is ever deleted. */
export function score(post: Post, step: Check | undefined, reading: Reading, now: number): void {
  const attempt = latestAttempt(post);
  const { isMet, reason } = verdictOn(post, attempt, reading);
  attempt.checked = { ...reading, at: now };
  if (attempt.seen?.isByOwner) attempt.seen = undefined;
  const wantsDeletion = attemptsLeft(post) > 0 || post.deleteAfterLastAttempt;

  if (isMet) {
    settleSuccess(post, reason);
    if (step) tellOwner(post, now, 'checked');
  } else if (!post.resubmitOptionsActivated) {
    enter(post, 'posted');
  } else if (step && wantsDeletion && post.delivery === 'auto' && attempt.isVerified) {
    deleteOrAsk(post, step, reason, now);
  } else {
    settleMiss(post, now, { isDeleted: false, plannedAt: step?.plannedAt ?? now });
  }
}

export const confirmDeletion = (post: Post, step: Check, now: number): void =>
  settleMiss(post, now, { isDeleted: true, plannedAt: step.plannedAt });

const REMOVERS: Record<string, (network: string) => string> = {
  deleted: (network) => `You deleted it on ${network}`,
  author: (network) => `You deleted it on ${network}`,
  moderator: () => 'Removed by a moderator',
  reported: () => 'You reported that it was removed',
};

export const isOwnersDoing = (removedBy: string): boolean =>
  ['deleted', 'author', 'reported'].includes(removedBy);

export function describeRemoval(post: Post, removedBy: string): string {
  const { name, removals } = networkOf(post);
  return `${REMOVERS[removedBy]?.(name) ?? removals?.[removedBy] ?? `Removed by ${name} (${removedBy})`}.`;
}

/** A removal is no low score, so it never leads to a resubmission. */
export function markRemoved(post: Post, removedBy: string, now: number): void {
  const attempt = latestAttempt(post);
  Object.assign(attempt, {
    outcome: 'removed',
    content: `${describeRemoval(post, removedBy)} It will not be resubmitted.`,
  });
  const laterLooks = post.chores.filter(
    (task) => task.kind === 'look' && task.attemptNumber === attempt.number,
  );
  dropNetworkTasks(post, attempt);
  enter(post, 'removed');
  if (isOwnersDoing(removedBy)) return;
  // A moderator may yet approve it.
  post.chores.push(...laterLooks);
  tellOwner(post, now, 'removed');
}

export function askForScore(post: Post, now: number, why: string | undefined): void {
  if (!post.resubmitOptionsActivated) {
    enter(post, 'posted');
    return;
  }
  awaitOwner(post, now, 'score');
  post.note = why;
}

/** No reading, or no proof of the deletion: so no verdict, and no resubmission. */
export function checkFailed(
  post: Post,
  step: Check,
  { trouble, message, retryAt = 0 }: Fault,
  now: number,
): void {
  const isHeld = trouble === 'notConnected' || trouble === 'otherAccount';
  const faults = step.faults + 1;
  // The owner can always say how their own post did, so a reminder's check never waits long for the network.
  const isOwnersPost = !latestAttempt(post).isVerified || latestAttempt(post).delivery === 'reminder';
  const hasLostApi =
    trouble === 'noCredentials' || (trouble === 'clientRefused' && now - step.plannedAt >= 15 * MINUTE);
  if (hasLostApi || (isOwnersPost && (isHeld || faults > 3))) {
    const wasExpected =
      latestAttempt(post).delivery === 'reminder' && (isHeld || trouble === 'noCredentials');
    askForScore(post, now, wasExpected ? undefined : message);
    return;
  }
  const what = step.isDeleting
    ? 'It missed its goal, but its deletion could not be confirmed.'
    : 'Its score could not be read.';
  if (faults >= MOST_FAULTS) {
    needAttention(post, now, 'notChecked', `${what} ${message}`);
  } else {
    post.step = { ...step, faults, at: Math.max(retryAt, now + backoff(post.id, faults, 30 * SECOND, HOUR)) };
    post.note = `${what} ${message} Trying again.`;
  }
  post.isHeld = isHeld;
}

/** A check that the owner asks for is on time, and so may delete. */
export function checkNow(post: Post, now: number, plannedAt = now): void {
  const attempt = latestAttempt(post);
  // Only a check that went on to delete leaves a reading without a verdict.
  enter(post, 'watching', {
    kind: 'check',
    at: now,
    plannedAt,
    faults: 0,
    isDeleting: attempt.checked !== undefined,
  });
}
