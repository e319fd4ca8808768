import { SECOND, sleepUntil } from '../../platform/clock.ts';
import type { WakeUp } from '../../platform/wake-ups.ts';
import { moveWakeUpOf } from '../../posts/apply-event.ts';
import { openDestination } from '../../posts/destination.ts';
import { meantFor } from '../../posts/lifecycle/gaps.ts';
import { CLAIM_AHEAD } from '../../posts/lifecycle/submitting.ts';
import { nextWakeAt, type Post } from '../../posts/post.ts';
import { posts } from '../../posts/store.ts';
import type { Services } from '../../services.ts';
import type { StepOptions, Steps } from '../../steps.ts';
import { users } from '../../users/user.ts';
import { doWhatIsDue } from './due-steps.ts';
import { waitForTurn } from './gaps.ts';
import { isLinkLookDue, lookAtLink } from './link.ts';
import { prepare, type Ready } from './prepare.ts';
import { Run } from './run.ts';
import { submit } from './submit.ts';

/** How long past its time a post may rely on an early look at the account's other posts. */
const CLEAR_FOR = 5 * SECOND;
/** In milliseconds, with room to spare. */
const TIME_PER_CLAIM = 3;

async function prepareEarly(services: Services, post: Post): Promise<Ready | undefined> {
  const { step } = post;
  if (step?.kind !== 'submit' || post.delivery !== 'auto') return undefined;
  const owner = await users.get(services.table, { id: post.ownerId });
  if (!owner) return undefined;
  const prepared = await prepare(await openDestination(services, owner, post), post);
  const isFirstTry = step.at === meantFor(step.tries);
  const isClear = isFirstTry && !(await waitForTurn(services, owner, post, step.tries, step.at));
  return isClear ? { ...prepared, isClearUntil: step.at + CLEAR_FOR } : prepared;
}

/** Reads the post only now, so that an edit or a delete during a wait still counts. */
async function runIfDue(
  services: Services,
  wakeUp: WakeUp,
  dueBy: number,
  work: (run: Run, post: Post) => Promise<void>,
) {
  const { table } = services;
  const [post, owner] = await Promise.all([
    posts.get(table, wakeUp),
    users.get(table, { id: wakeUp.ownerId }),
  ]);
  if (!post || (nextWakeAt(post) ?? Number.POSITIVE_INFINITY) > Math.max(dueBy, services.clock.now())) return;
  if (!owner) {
    await posts.remove(table, post);
    return;
  }
  const run = new Run(services, owner, post);
  try {
    await work(run, post);
  } finally {
    // Once per run, not per write: a run that dies leaves its post in the index, for the sweep.
    if (run.hasWritten) await moveWakeUpOf(services, undefined, run.post);
  }
}

/** Claims take their turns at the disk, so those of a crowd begin ahead of time, and all are sent on time. */
async function submitInCrowd(services: Services, wakeUp: WakeUp, early: Ready, crowd: () => number) {
  await sleepUntil(services.clock, wakeUp.at - CLAIM_AHEAD);
  const ahead = Math.min((crowd() - 1) * TIME_PER_CLAIM, CLAIM_AHEAD);
  if (ahead <= 0) return;
  await sleepUntil(services.clock, wakeUp.at - ahead);
  await runIfDue(services, wakeUp, wakeUp.at, async (run, post) => {
    const { revision, step } = post;
    if (run.owner.isDisabled || revision !== early.revision || step?.kind !== 'submit') return;
    if (isLinkLookDue(post, wakeUp.at)) return;
    await submit(run, post, step.tries, early);
    await doWhatIsDue(run, early);
  });
}

async function wakePost(services: Services, wakeUp: WakeUp, { waits, crowd }: StepOptions): Promise<void> {
  const { table, clock } = services;
  let early: Ready | undefined;
  if (waits && wakeUp.at > clock.now()) {
    const waiting = await posts.get(table, wakeUp);
    if (!waiting || (nextWakeAt(waiting) ?? Number.POSITIVE_INFINITY) > wakeUp.at) return;
    // Whatever goes wrong here goes wrong again at the due time, where it is dealt with.
    if (waiting.step?.at === wakeUp.at) early = await prepareEarly(services, waiting).catch(() => undefined);
    if (early?.isClearUntil && crowd) await submitInCrowd(services, wakeUp, early, crowd);
    await sleepUntil(clock, wakeUp.at);
  }
  await runIfDue(services, wakeUp, 0, async (run, post) => {
    if (!run.owner.isDisabled) await doWhatIsDue(run, early);
    else if (isLinkLookDue(post, clock.now())) await lookAtLink(run, post);
    else await run.record({ type: 'ownerDisabled' });
  });
}

export const postSteps: Steps = { post: wakePost };
