import type { Destination } from '../../destinations/destination.ts';
import { DestinationError } from '../../destinations/error.ts';
import { heldMessages } from '../../notifications/ntfy/holdings.ts';
import { sleepUntil } from '../../platform/clock.ts';
import { newId } from '../../platform/ids.ts';
import { momentFor } from '../../posts/apply-event.ts';
import { canActFor, openDestination } from '../../posts/destination.ts';
import { reasonToRemind } from '../../posts/lifecycle/reminding.ts';
import { isLate, SEND_WINDOW } from '../../posts/lifecycle/state-moves.ts';
import type { SendResult } from '../../posts/lifecycle/transition.ts';
import type { Post, Tries } from '../../posts/post.ts';
import { lookFor } from './find.ts';
import { waitForTurn, wordsOnDelay } from './gaps.ts';
import { prepare, type Ready } from './prepare.ts';
import type { Run } from './run.ts';

/** Before an unclear attempt is sent again it is looked for once more. Answers whether it was there after all. */
async function isThereAfterAll(run: Run, post: Post): Promise<boolean> {
  const previous = post.attempts.at(-1);
  if (previous?.outcome !== 'unclear' || !previous.claimId) return false;
  const found = await lookFor(run.services, run.owner, post, previous).catch((error) => {
    // The owner has looked with their own eyes, which outweighs a look of ours that fails.
    if (!previous.isDismissed) throw error;
  });
  if (found) await run.record({ type: 'created', claimId: previous.claimId, found });
  return found !== undefined;
}

async function send(
  run: Run,
  destination: Destination,
  post: Post,
  ready: Ready,
  claimId: string,
  sendBy: number,
): Promise<SendResult> {
  try {
    const found = await ready.submit(sendBy);
    return found ? { type: 'created', claimId, found } : { type: 'unanswered', claimId, cause: undefined };
  } catch (thrown) {
    const error = await destination.explain(thrown, post.subreddit);
    const fault = run.faultOf(error);
    const isNotTaken = error instanceof DestinationError && !error.mayHaveActed;
    return isNotTaken
      ? { type: 'notTaken', claimId, fault }
      : { type: 'unanswered', claimId, cause: fault.message };
  }
}

/** A reminder that ntfy still has for this time has the owner post it, so Reprise must not as well. */
async function whyReminderRings(
  { services, owner }: Run,
  post: Post,
  { since }: Tries,
): Promise<string | undefined> {
  const held = await heldMessages(services, owner.id);
  if (!held.some(({ thread, at }) => thread === post.id && (at === since || at === post.dueAt)))
    return undefined;
  return (await canActFor(services, owner, post))
    ? 'Its reminder could not be taken back from ntfy in time.'
    : 'Reprise cannot post as its account just now.';
}

async function getReady(run: Run, post: Post, tries: Tries, early: Ready | undefined) {
  const { services, owner } = run;
  const { clock } = services;
  const destination = await openDestination(services, owner, post);
  if (isLate(tries, momentFor(services, owner, post))) throw new DestinationError('unavailable', '');
  await destination.ensureReady();
  const isCurrent = early?.revision === post.revision && early.account === destination.name;
  const ready = isCurrent
    ? early
    : await prepare(destination, post).catch(async (error) =>
        Promise.reject(await destination.explain(error)),
      );
  const { isClearUntil = 0 } = ready;
  // Asked last, so that the answer is fresh at the claim.
  const wait = clock.now() > isClearUntil && (await waitForTurn(services, owner, post, tries, clock.now()));
  return { destination, ready, wait };
}

/** For a reminder. It goes out without, rather than not at all. */
const adviceOn = async (run: Run, post: Post, tries: Tries): Promise<string[]> => [
  ...(post.deadLink ? [post.deadLink] : []),
  ...(await wordsOnDelay(run.services, run.owner, post, tries).catch((error) => {
    run.logFault(error);
    return [];
  })),
];

export async function submit(run: Run, post: Post, tries: Tries, early: Ready | undefined): Promise<void> {
  const { revision } = post;
  const why =
    post.delivery === 'auto'
      ? (reasonToRemind(post) ?? (await whyReminderRings(run, post, tries)))
      : undefined;
  let turn: Awaited<ReturnType<typeof getReady>> | undefined;
  try {
    if (await isThereAfterAll(run, post)) return;
    if (post.delivery === 'auto' && !why) turn = await getReady(run, post, tries, early);
  } catch (error) {
    const fault = run.faultOf(error);
    const advice = await adviceOn(run, post, tries);
    if (await run.record({ type: 'faulted', revision, fault, advice }))
      await run.alertIfClientIsRefused(fault);
    return;
  }
  // A failure here is left to the sweep. A retry would give the reminder a new time, and it would ring again.
  if (!turn) {
    await run.record({ type: 'reminded', revision, why, advice: await adviceOn(run, post, tries) });
    return;
  }
  if (turn.wait) {
    await run.record({ type: 'putOff', revision, ...turn.wait });
    return;
  }

  const { destination, ready } = turn;
  const claimId = newId();
  const claimed = await run.record({
    type: 'claimed',
    revision,
    claim: { claimId, account: destination.name, assetIds: ready.assetIds },
  });
  const attempt = claimed?.after.attempts.at(-1);
  if (attempt?.claimId !== claimId) return;

  // The claim may have been made a moment ahead.
  await sleepUntil(run.services.clock, post.step?.at ?? 0);
  const result = await send(run, destination, post, ready, claimId, attempt.startedAt + SEND_WINDOW);
  await run.record(result);
  if (result.type !== 'notTaken') return;
  const { trouble, isOfPlace, retryAt = 0 } = result.fault;
  if (trouble === 'rateLimited' && !isOfPlace) await destination.holdUntil(retryAt);
  await run.alertIfClientIsRefused(result.fault);
}
