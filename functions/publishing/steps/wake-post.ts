import { type Clock, SECOND } from '../../platform/clock.ts';
import type { WakeUp } from '../../platform/wake-ups.ts';
import { moveWakeUpOf } from '../../posts/apply-event.ts';
import { openDestination } from '../../posts/destination.ts';
import { meantFor } from '../../posts/lifecycle/gaps.ts';
import { latestAttempt } from '../../posts/lifecycle/state-moves.ts';
import { nextWakeAt, type Post, type Step } from '../../posts/post.ts';
import { posts } from '../../posts/store.ts';
import type { Services } from '../../services.ts';
import type { Steps } from '../../steps.ts';
import { users } from '../../users/user.ts';
import { check } from './check.ts';
import { lookFor } from './find.ts';
import { waitForTurn } from './gaps.ts';
import { isLinkLookDue, lookAtLink } from './link.ts';
import { prepare, type Ready } from './prepare.ts';
import { Run } from './run.ts';
import { submit } from './submit.ts';
import { doDueTasks } from './tasks.ts';

/** The first looks for an unclear submit come sooner than a schedule could. */
const WORTH_WAITING = 5 * SECOND;
const MOST_ROUNDS = 20;

async function sleepUntil(clock: Clock, at: number): Promise<void> {
  // A timer may end a moment early.
  while (clock.now() < at) await clock.sleep(at - clock.now());
}

async function confirm(run: Run, post: Post): Promise<void> {
  const attempt = latestAttempt(post);
  let hasLookFailed = false;
  const found = await lookFor(run.services, run.owner, post, attempt).catch((error) => {
    run.logFault(error);
    hasLookFailed = true;
  });
  if (found) await run.record({ type: 'created', claimId: attempt.claimId ?? '', found });
  else await run.record({ type: 'notFound', revision: post.revision, hasLookFailed });
}

async function pickSlot(run: Run, { id, revision, dueAt, subreddit }: Post): Promise<void> {
  const { freeSlots, releaseSlots } = await import('../../queue/queue.ts');
  const after = Math.max(dueAt ?? 0, run.services.clock.now());
  const slots = await freeSlots(run.services, run.owner, after, [{ subreddit, postId: id }]);
  await run.record({ type: 'slotPicked', revision, slot: slots[0] });
  await releaseSlots(run.services, run.owner, slots);
}

function takeStep(run: Run, post: Post, step: Step, early: Ready | undefined): Promise<unknown> {
  switch (step.kind) {
    case 'submit':
      return submit(run, post, step.tries, early);
    case 'confirm':
      return confirm(run, post);
    case 'check':
      return check(run, post);
    case 'queue':
      return pickSlot(run, post);
    case 'nudge':
      return run.record({ type: 'nudged', revision: post.revision });
  }
}

async function doWhatIsDue(run: Run, early: Ready | undefined): Promise<void> {
  const { clock } = run.services;
  for (let round = 0; round < MOST_ROUNDS && run.post; round++) {
    const { post } = run;
    const { step } = post;
    const now = clock.now();
    if (isLinkLookDue(post, now)) {
      await lookAtLink(run, post);
    } else if (step && step.at <= now) {
      await takeStep(run, post, step, early);
    } else if (post.chores.some(({ at }) => at <= now)) {
      await doDueTasks(run);
    } else if (
      run.hasWritten &&
      step?.kind === 'confirm' &&
      step.looks < 2 &&
      step.at <= now + WORTH_WAITING
    ) {
      await sleepUntil(clock, step.at);
    } else {
      return;
    }
  }
}

async function prepareEarly(services: Services, post: Post): Promise<Ready | undefined> {
  const { step } = post;
  if (step?.kind !== 'submit' || post.delivery !== 'auto') return undefined;
  const owner = await users.get(services.table, { id: post.ownerId });
  if (!owner) return undefined;
  const prepared = await prepare(await openDestination(services, owner, post), post);
  const isFirstTry = step.at === meantFor(step.tries);
  const isClear = isFirstTry && !(await waitForTurn(services, owner, post, step.tries, step.at));
  return isClear ? { ...prepared, isClearUntil: step.at + WORTH_WAITING } : prepared;
}

async function wakePost(services: Services, wakeUp: WakeUp, { waits = false }): Promise<void> {
  const { table, clock } = services;
  let early: Ready | undefined;
  if (waits && wakeUp.at > clock.now()) {
    const waiting = await posts.get(table, wakeUp);
    if (!waiting || (nextWakeAt(waiting) ?? Number.POSITIVE_INFINITY) > wakeUp.at) return;
    // Whatever goes wrong here goes wrong again at the due time, where it is dealt with.
    if (waiting.step?.at === wakeUp.at) early = await prepareEarly(services, waiting).catch(() => undefined);
    await sleepUntil(clock, wakeUp.at);
  }

  // Read only now, so that an edit or a delete during the wait still counts.
  const [post, owner] = await Promise.all([
    posts.get(table, wakeUp),
    users.get(table, { id: wakeUp.ownerId }),
  ]);
  if (!post || (nextWakeAt(post) ?? Number.POSITIVE_INFINITY) > clock.now()) return;
  if (!owner) {
    await posts.remove(table, post);
    return;
  }
  const run = new Run(services, owner, post);
  try {
    if (!owner.isDisabled) await doWhatIsDue(run, early);
    else if (isLinkLookDue(post, clock.now())) await lookAtLink(run, post);
    else await run.record({ type: 'ownerDisabled' });
  } finally {
    // Once per run, not per write: a run that dies leaves its post in the index, for the sweep.
    if (run.hasWritten) await moveWakeUpOf(services, undefined, run.post);
  }
}

export const postSteps: Steps = { post: wakePost };
