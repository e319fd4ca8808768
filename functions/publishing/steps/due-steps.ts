import { SECOND, sleepUntil } from '../../platform/clock.ts';
import { latestAttempt } from '../../posts/lifecycle/state-moves.ts';
import type { Post, Step } from '../../posts/post.ts';
import { check } from './check.ts';
import { lookFor } from './find.ts';
import { isLinkLookDue, lookAtLink } from './link.ts';
import type { Ready } from './prepare.ts';
import type { Run } from './run.ts';
import { submit } from './submit.ts';
import { doDueTasks } from './tasks.ts';

/** The first looks for an unclear submit come sooner than a schedule could. */
const WORTH_WAITING = 5 * SECOND;
const MOST_ROUNDS = 20;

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
  const { freeSlots, hasSlots, releaseSlots } = await import('../../queue/queue.ts');
  const after = Math.max(dueAt ?? 0, run.services.clock.now());
  const slots = await freeSlots(run.services, run.owner, after, [{ subreddit, postId: id }]);
  const isBarred = slots.length === 0 && (await hasSlots(run.services, run.owner));
  await run.record({ type: 'slotPicked', revision, slot: slots[0], isBarred });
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

export async function doWhatIsDue(run: Run, early: Ready | undefined): Promise<void> {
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
