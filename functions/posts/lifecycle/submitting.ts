import { networkOf } from '../../networks.ts';
import { backoff } from '../../platform/backoff.ts';
import { MINUTE, SECOND } from '../../platform/clock.ts';
import { durationWords } from '../../values/duration-words.ts';
import { asSentence } from '../../values/sentence.ts';
import type { Attempt, Post, Tries } from '../post.ts';
import { LOOK_FOR } from './confirming.ts';
import { remind } from './reminding.ts';
import {
  enter,
  type Fault,
  isLate,
  LEASE,
  type Moment,
  needAttention,
  schedule,
  startAttempt,
  tellOwner,
} from './state-moves.ts';

const MOST_FAULTS = 10;
const MOST_WAITS = 50;
const MOST_DENIALS = 3;
const FALL_BACK_AFTER = 15 * MINUTE;

function holdBackLatePost(post: Post, tries: Tries, { now }: Moment, cause = '', at = now): void {
  const lateness = `${at > now ? 'would be' : 'is'} ${durationWords(at - tries.since)} late`;
  needAttention(post, now, 'notSent', `Not sent, because it ${lateness}. ${cause}`.trim());
}

/** Moves the submit, unless that makes it too late. Lateness always counts from the time when it was first due. */
export function putOff(post: Post, tries: Tries, at: number, why: string, moment: Moment): void {
  if (isLate(tries, moment, at)) {
    holdBackLatePost(post, tries, moment, why, at);
    return;
  }
  schedule(post, at, { tries });
  post.note = why;
}

/** How long before its time a post may be claimed. It is still sent no earlier. */
export const CLAIM_AHEAD = SECOND / 2;

export type Claim = Pick<Attempt, 'claimId' | 'account' | 'assetIds'>;

/** The intent is stored before the network is called. If nothing more is heard, the lease ends in a look, not a resend. */
export function claim(post: Post, tries: Tries, claimed: Claim, moment: Moment): void {
  const { now } = moment;
  if (isLate(tries, moment)) {
    holdBackLatePost(post, tries, moment);
    return;
  }
  startAttempt(post, now, { outcome: 'sending', content: `Sending to ${networkOf(post).name}`, ...claimed });
  const at = now + LEASE;
  enter(post, 'submitting', {
    kind: 'confirm',
    at,
    until: at + LOOK_FOR,
    tries,
    looks: 0,
    failedLooks: 0,
  });
}

function fail(
  post: Post,
  { code = '', message, advice = 'Change the post, and give it a new time.' }: Fault,
  now: number,
): void {
  const opening = /^(FLAIR_NOT_FOUND|IMAGE_MISSING)$/.test(code)
    ? 'Not sent.'
    : `${networkOf(post).name} refused it.`;
  startAttempt(post, now, { outcome: 'failed', content: `${opening} ${asSentence(message)} ${advice}` });
  enter(post, 'failed');
  tellOwner(post, now, 'failed');
}

/** Something stopped the submit, and the network provably did not take it. No attempt is used up. */
export function submitFailed(post: Post, tries: Tries, fault: Fault, moment: Moment): void {
  const { now } = moment;
  const { trouble, message } = fault;
  const retry = (at: number, changes: Partial<Tries>) => {
    schedule(post, at, { tries: { ...tries, standsAside: false, ...changes } });
    post.note = `${message} Trying again.`;
    // A laptop wakes before its network, and then the look at the link has seen nothing either.
    if (post.feedId) post.linkLookedAt = undefined;
  };
  const faults = tries.faults + 1;
  const denials = (tries.denials ?? 0) + 1;
  const afterBackoff = now + backoff(post.id, faults, 20 * SECOND, 30 * MINUTE);

  if (trouble === 'noCredentials' || trouble === 'notConnected') {
    remind(post, now, message);
  } else if (trouble === 'clientRefused') {
    const clientRefusedSince = tries.clientRefusedSince ?? now;
    const fallBackAt = clientRefusedSince + FALL_BACK_AFTER;
    const at = Math.min(afterBackoff, fallBackAt);
    if (now >= fallBackAt || isLate(tries, moment, at + LEASE)) remind(post, now, message);
    else retry(at, { faults, clientRefusedSince, standsAside: true });
  } else if (trouble === 'refused') {
    if (fault.isDoubtful && denials <= MOST_DENIALS)
      retry(afterBackoff, { faults, denials, standsAside: true });
    else fail(post, fault, now);
  } else if (isLate(tries, moment)) {
    holdBackLatePost(post, tries, moment, message);
  } else if (trouble === 'rateLimited' && tries.waits < MOST_WAITS) {
    const at = Math.ceil(Math.max(fault.retryAt ?? 0, now + SECOND) / SECOND) * SECOND;
    const waited = { ...tries, waits: tries.waits + 1, standsAside: fault.isOfPlace === true };
    putOff(post, waited, at, `${networkOf(post).name} asks for a wait. ${message}`, moment);
  } else if (trouble !== 'rateLimited' && faults < MOST_FAULTS) {
    retry(afterBackoff, { faults });
  } else {
    needAttention(post, now, 'notSent', `Not sent, after ${faults + tries.waits} tries. ${message}`);
  }
}
