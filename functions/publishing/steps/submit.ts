import { DAY } from '../../platform/clock.ts';
import { newId } from '../../platform/ids.ts';
import { momentFor } from '../../posts/apply-event.ts';
import { reasonToRemind } from '../../posts/lifecycle/reminding.ts';
import { type Fault, isLate, SEND_WINDOW } from '../../posts/lifecycle/state-moves.ts';
import type { SendResult } from '../../posts/lifecycle/transition.ts';
import type { Post, Tries } from '../../posts/post.ts';
import {
  blameFor,
  holdAccount,
  openReddit,
  type RedditAccount,
  refuseIfClientIsBlocked,
} from '../../reddit/account.ts';
import { RedditError } from '../../reddit/reddit-error.ts';
import { type Submission, submitPost } from '../../reddit/submit.ts';
import { readAbout } from '../../subreddits/reddit-reads.ts';
import { lookFor } from './find-on-reddit.ts';
import { waitForTurn, wordsOnDelay } from './gaps.ts';
import { type Prepared, prepare } from './prepare.ts';
import type { Run } from './run.ts';

/** Before an unclear attempt is sent again it is looked for once more. Answers whether it was there after all. */
async function isThereAfterAll(run: Run, post: Post): Promise<boolean> {
  const previous = post.attempts.at(-1);
  if (previous?.outcome !== 'unclear' || !previous.claimId) return false;
  const found = await lookFor(run.services, post, previous).catch((error) => {
    // The owner has looked with their own eyes, which outweighs a look of ours that fails.
    if (!previous.isDismissed) throw error;
  });
  if (found) await run.record({ type: 'created', claimId: previous.claimId, found });
  return found !== undefined;
}

/** Reddit has been known to deny a subreddit that exists. */
async function withDoubt(reddit: RedditAccount, subreddit: string, fault: Fault): Promise<Fault> {
  if (fault.code !== 'SUBREDDIT_NOEXIST') return fault;
  const about = await readAbout(reddit, subreddit).catch(() => undefined);
  return { ...fault, isDoubtful: !about || about.details !== undefined };
}

async function send(
  run: Run,
  reddit: RedditAccount,
  submission: Submission,
  claimId: string,
  sendBy: number,
): Promise<SendResult> {
  try {
    const found = await submitPost(reddit, submission, sendBy);
    return found ? { type: 'created', claimId, found } : { type: 'unanswered', claimId, cause: undefined };
  } catch (error) {
    const fault = run.faultOf(await blameFor(reddit, error));
    const isNotTaken = error instanceof RedditError && !error.mayHaveActed;
    return isNotTaken
      ? { type: 'notTaken', claimId, fault: await withDoubt(reddit, submission.subreddit, fault) }
      : { type: 'unanswered', claimId, cause: fault.message };
  }
}

async function getReady(run: Run, post: Post, tries: Tries, early: Prepared | undefined) {
  const { services, owner } = run;
  const { clock } = services;
  const reddit = await openReddit(services, owner.id);
  if (isLate(tries, momentFor(services, owner))) throw new RedditError('unavailable', '');
  if ((reddit.holdUntil ?? 0) > clock.now()) {
    throw new RedditError('rateLimited', 'Your account may not post again yet.', {
      retryAt: reddit.holdUntil,
    });
  }
  // A block page in answer to a submit leaves its outcome unclear, so a harmless call goes first.
  if ((reddit.blockedAt ?? 0) > clock.now() - DAY) await refuseIfClientIsBlocked(reddit);
  const isCurrent = early?.revision === post.revision && early.account === reddit.name;
  const { submission, isClearUntil = 0 } = isCurrent
    ? early
    : await prepare(reddit, post).catch(async (error) => Promise.reject(await blameFor(reddit, error)));
  // Asked last, so that the answer is fresh at the claim.
  const wait = clock.now() > isClearUntil && (await waitForTurn(services, owner, post, tries, clock.now()));
  return { reddit, submission, wait };
}

/** For a reminder. It goes out without, rather than not at all. */
const adviceOn = async (run: Run, post: Post, tries: Tries): Promise<string[]> => [
  ...(post.deadLink ? [post.deadLink] : []),
  ...(await wordsOnDelay(run.services, run.owner, post, tries).catch((error) => {
    run.logFault(error);
    return [];
  })),
];

export async function submit(run: Run, post: Post, tries: Tries, early: Prepared | undefined): Promise<void> {
  const { services } = run;
  const { revision } = post;
  let ready: Awaited<ReturnType<typeof getReady>>;
  try {
    if (await isThereAfterAll(run, post)) return;
    const why = post.delivery === 'auto' ? reasonToRemind(post) : undefined;
    if (post.delivery === 'reminder' || why) {
      await run.record({ type: 'reminded', revision, why, advice: await adviceOn(run, post, tries) });
      return;
    }
    ready = await getReady(run, post, tries, early);
  } catch (error) {
    const fault = run.faultOf(error);
    const advice = await adviceOn(run, post, tries);
    if (await run.record({ type: 'faulted', revision, fault, advice }))
      await run.alertIfClientIsRefused(fault);
    return;
  }
  if (ready.wait) {
    await run.record({ type: 'putOff', revision, ...ready.wait });
    return;
  }

  const { reddit, submission } = ready;
  const claimId = newId();
  const assetIds = submission.images.map(({ assetId }) => assetId);
  const claimed = await run.record({
    type: 'claimed',
    revision,
    claim: { claimId, account: reddit.name, assetIds },
  });
  const attempt = claimed?.after.attempts.at(-1);
  if (attempt?.claimId !== claimId) return;

  const result = await send(run, reddit, submission, claimId, attempt.startedAt + SEND_WINDOW);
  await run.record(result);
  if (result.type !== 'notTaken') return;
  const { trouble, code, retryAt = 0 } = result.fault;
  if (trouble === 'rateLimited' && code !== 'SUBREDDIT_RATELIMIT')
    await holdAccount(services, post.ownerId, reddit.name, retryAt);
  await run.alertIfClientIsRefused(result.fault);
}
