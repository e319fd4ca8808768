import { networkOf } from '../../networks.ts';
import { DAY, MINUTE } from '../../platform/clock.ts';
import { goalOf } from '../goal.ts';
import { type Attempt, attemptThatIsUp, ENDED_UP, type Post, readingOf, type Task } from '../post.ts';
import { addTask, afterInterval, enter, type Moment, tellOwner } from './state-moves.ts';

/** Filters strike within moments; moderators take longer. */
const FOLLOW_UPS = [5 * MINUTE, DAY];

export const checkTimeOf = (post: Post, { plannedAt, startedAt, submittedAt = startedAt }: Attempt): number =>
  afterInterval(plannedAt, submittedAt, post.checkAfterInterval);

export function watch(post: Post, attempt: Attempt, notBefore: number): void {
  attempt.goal = goalOf(post);
  const plannedAt = checkTimeOf(post, attempt);
  enter(post, 'watching', { kind: 'check', at: Math.max(plannedAt, notBefore), plannedAt, faults: 0 });
}

export const asksForMissingScore = (task: Task): boolean =>
  task.kind === 'notice' && task.topic === 'scoreMissing';

const scoreQuestion = ({ number }: Attempt, missingFrom: number) =>
  ({ kind: 'notice', topic: 'scoreMissing', attemptNumber: number, missingFrom }) as const;

/** A day after it was posted, and after the follow-up look that may find the score by itself. */
export function askForMissingScore(post: Post, attempt: Attempt, { now, hasApi }: Moment): void {
  post.chores = post.chores.filter((task) => !asksForMissingScore(task));
  const dayAfter = (attempt.submittedAt ?? attempt.startedAt) + DAY;
  addTask(post, dayAfter + (hasApi ? 10 * MINUTE : 0), scoreQuestion(attempt, Math.max(dayAfter, now)));
}

/** Reprise sent it, but no look could read its score, as when the API has closed since. */
export function askIfNeverSeen(post: Post, attempt: Attempt, now: number): void {
  const isOpen = post.chores.some((task) => task.kind === 'look' || asksForMissingScore(task));
  if (attempt.delivery !== 'auto' || isOpen || attempt !== attemptThatIsUp(post) || readingOf(attempt))
    return;
  addTask(post, now, scoreQuestion(attempt, now));
}

const hasEnded = ({ state }: Post) => ENDED_UP.some((ended) => ended === state);

/** A post that was still open on its day for the question, and then ended with no number, gets another day. */
export function askIfEndedUnscored(before: Post, post: Post, now: number): void {
  const attempt = attemptThatIsUp(post);
  if (!attempt || readingOf(attempt) || post.chores.some(asksForMissingScore)) return;
  if (hasEnded(before) || !hasEnded(post) || attempt.number !== attemptThatIsUp(before)?.number) return;
  addTask(post, now + DAY, scoreQuestion(attempt, now + DAY));
}

/** The attempt is on its network, by whichever delivery. */
export function goLive(post: Post, attempt: Attempt, submittedAt: number, moment: Moment): void {
  const { now, hasApi } = moment;
  const task = { attemptNumber: attempt.number };
  Object.assign(attempt, { outcome: 'live', content: `Submitted to ${networkOf(post).name}`, submittedAt });
  post.isOwnersToPost = undefined;

  if (post.resubmitOptionsActivated) {
    watch(post, attempt, submittedAt);
  } else {
    enter(post, 'posted');
  }
  if (attempt.delivery === 'reminder') askForMissingScore(post, attempt, moment);

  if (hasApi) for (const delay of FOLLOW_UPS) addTask(post, now + delay, { kind: 'look', ...task });

  // One comment's text at a time keeps the post far below DynamoDB's size limit.
  post.chores = post.chores.filter((task) => task.kind !== 'comment');
  for (const { comment } of post.attempts) {
    if (comment?.state === 'waiting')
      Object.assign(comment, { state: 'failed', problem: 'A later attempt went out first.' });
    if (comment) comment.text = undefined;
  }
  if (!post.firstComment || attempt.delivery !== 'auto') return;
  if (!attempt.isVerified) {
    attempt.comment = {
      state: 'failed',
      problem: `Reprise did not find the post itself. Add the comment on ${networkOf(post).name}.`,
    };
    tellOwner(post, now, 'commentFailed');
  } else {
    attempt.comment = { state: 'waiting', text: post.firstComment };
    addTask(post, submittedAt + post.firstCommentDelay * MINUTE, { kind: 'comment', ...task });
  }
}
