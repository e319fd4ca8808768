import { DestinationError } from '../../destinations/error.ts';
import { DAY, MINUTE, SECOND } from '../../platform/clock.ts';
import { openDestination } from '../../posts/destination.ts';
import { LEASE, SEND_WINDOW } from '../../posts/lifecycle/state-moves.ts';
import type { TaskResult } from '../../posts/lifecycle/tasks.ts';
import { type Attempt, attemptOf, type Post, type Task } from '../../posts/post.ts';
import { readAnswers } from '../../reminders/answers/read-answers.ts';
import { sendPostNotice } from '../../reminders/post-notices.ts';
import { takeSnapshot } from './check.ts';
import type { Run } from './run.ts';

async function comment(
  run: Run,
  post: Post,
  task: Task,
  { account, redditId = '', comment, submittedAt = 0 }: Attempt,
): Promise<TaskResult> {
  const dueAt = submittedAt + post.firstCommentDelay * MINUTE;
  if (run.services.clock.now() > dueAt + DAY) throw new DestinationError('refused', 'It is over a day late.');
  const destination = await openDestination(run.services, run.owner, post, { as: account });
  try {
    await destination.comment(redditId, comment?.text ?? '', task.at - LEASE + SEND_WINDOW);
    return { taskId: task.id, is: 'done' };
  } catch (error) {
    if (error instanceof DestinationError && !error.mayHaveActed) throw error;
    return { taskId: task.id, is: 'unclear', problem: run.faultOf(error).message };
  }
}

async function look(run: Run, post: Post, task: Task, attempt: Attempt): Promise<TaskResult> {
  try {
    const destination = await openDestination(run.services, run.owner, post, {
      as: attempt.account,
      isBackground: true,
    });
    const snapshot = await takeSnapshot(destination, post, attempt);
    if (typeof snapshot !== 'string') return { taskId: task.id, is: 'seen', snapshot };
  } catch (error) {
    if (!(error instanceof DestinationError && ['notConnected', 'otherAccount'].includes(error.trouble)))
      throw error;
  }
  return { taskId: task.id, is: 'done' };
}

async function doTask(run: Run, post: Post, task: Task): Promise<TaskResult> {
  const attempt = attemptOf(post, task.attemptNumber);
  try {
    if (task.kind === 'notice') return await sendPostNotice(run.services, run.owner, post, task);
    if (attempt)
      return await (task.kind === 'comment'
        ? comment(run, post, task, attempt)
        : look(run, post, task, attempt));
    return { taskId: task.id, is: 'done' };
  } catch (error) {
    return { taskId: task.id, is: 'faulted', fault: run.faultOf(error) };
  }
}

/** A laptop's network takes a moment to wake up. The waits between these tries come to a few minutes. */
const TRIES_TO_HEAR = 3;

const isNudge = (task: Task): boolean => task.kind === 'notice' && task.isRepeat === true;

const asksLate = (task: Task, now: number): boolean =>
  task.kind === 'notice' && task.askedFor !== undefined && now - task.askedFor > 10 * SECOND;

/** All at once, so that a slow mail server holds up neither a push nor a comment. */
export async function doDueTasks(run: Run): Promise<void> {
  const now = run.services.clock.now();
  // The owner may have answered on the phone while Reprise was off or asleep.
  const mayBeAnswered =
    run.services.settings.isLocal && run.post?.chores.some((task) => isNudge(task) || asksLate(task, now));
  const hasHeard = !mayBeAnswered || (await readAnswers(run.services, run.owner));
  const change = await run.record({ type: 'tasksLeased' });
  if (!change) return;
  const { before, after } = change;
  const leased = after.chores.filter(
    ({ id, faults }) => faults > (before.chores.find((old) => old.id === id)?.faults ?? faults),
  );
  const results = await Promise.all(
    leased.map((task): TaskResult | Promise<TaskResult> =>
      !hasHeard && isNudge(task) && asksLate(task, now) && task.faults <= TRIES_TO_HEAR
        ? { taskId: task.id, is: 'told', deliveries: [], doneWith: [], retryAt: now }
        : doTask(run, after, task),
    ),
  );
  await run.record({ type: 'tasksSettled', results });
}
