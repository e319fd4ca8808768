import { backoff } from '../../platform/backoff.ts';
import { MINUTE, SECOND } from '../../platform/clock.ts';
import { adviceFor } from '../../reddit/refusal-advice.ts';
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
const FALL_BACK_AFTER = 15 * MINUTE;

function holdBackLatePost(post: Post, tries: Tries, { now }: Moment, cause = ''): void {
  const minutes = Math.floor((now - tries.since) / MINUTE);
  const lateness = minutes < 120 ? `${minutes} minutes` : `${Math.floor(minutes / 60)} hours`;
  needAttention(post, now, 'notSent', `Not sent, because it is ${lateness} late. ${cause}`.trim());
}

export type Claim = Pick<Attempt, 'claimId' | 'account' | 'assetIds'>;

/** The intent is stored before Reddit is called. If nothing more is heard, the lease ends in a look, not a resend. */
export function claim(post: Post, tries: Tries, claimed: Claim, moment: Moment): void {
  const { now } = moment;
  if (isLate(tries, moment)) {
    holdBackLatePost(post, tries, moment);
    return;
  }
  startAttempt(post, now, { outcome: 'sending', content: 'Sending to Reddit', ...claimed });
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

/** Something stopped the submit, and Reddit provably did not take it. No attempt is used up. */
export function submitFailed(post: Post, tries: Tries, fault: Fault, moment: Moment): void {
  const { now } = moment;
  const { trouble, message } = fault;
  const retry = (at: number, changes: Partial<Tries>, note: string) => {
    schedule(post, at, { tries: { ...tries, ...changes } });
    post.note = note;
  };
  const faults = tries.faults + 1;
  const afterBackoff = now + backoff(post.id, faults, 20 * SECOND, 30 * MINUTE);

  if (trouble === 'noCredentials' || trouble === 'notConnected') {
    remind(post, now, message);
  } else if (trouble === 'clientRefused') {
    const clientRefusedSince = tries.clientRefusedSince ?? now;
    const fallBackAt = clientRefusedSince + FALL_BACK_AFTER;
    if (now >= fallBackAt) remind(post, now, message);
    else
      retry(Math.min(afterBackoff, fallBackAt), { faults, clientRefusedSince }, `${message} Trying again.`);
  } else if (trouble === 'refused') {
    const opening = /^(FLAIR_NOT_FOUND|IMAGE_MISSING)$/.test(fault.code ?? '')
      ? 'Not sent.'
      : 'Reddit refused it.';
    const content = `${opening} ${message.replace(/\.?$/, '.')} ${adviceFor(fault.code ?? '')}`;
    startAttempt(post, now, { outcome: 'failed', content });
    enter(post, 'failed');
    tellOwner(post, now, 'failed');
  } else if (isLate(tries, moment)) {
    holdBackLatePost(post, tries, moment, message);
  } else if (trouble === 'rateLimited' && tries.waits < MOST_WAITS) {
    const at = Math.ceil(Math.max(fault.retryAt ?? 0, now + SECOND) / SECOND) * SECOND;
    retry(at, { since: at, waits: tries.waits + 1 }, `Waiting as Reddit asks. ${message}`);
  } else if (trouble !== 'rateLimited' && faults < MOST_FAULTS) {
    retry(afterBackoff, { faults }, `${message} Trying again.`);
  } else {
    needAttention(post, now, 'notSent', `Not sent, after ${faults + tries.waits} tries. ${message}`);
  }
}
