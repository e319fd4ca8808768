import { DAY, HOUR } from '../../platform/clock.ts';
import { type Post, reachedReddit } from '../post.ts';
import { enter, isStillUnclear, needAttention, startAttempt, tellOwner } from './state-moves.ts';

const REPEAT_AFTER = { post: HOUR, score: DAY };
const TOPIC = { post: 'reminder', score: 'askScore' } as const;

export function awaitOwner(post: Post, now: number, awaiting: 'post' | 'score'): void {
  enter(post, 'awaitingOwner', { kind: 'nudge', at: now + REPEAT_AFTER[awaiting] });
  post.awaiting = awaiting;
  tellOwner(post, now, TOPIC[awaiting]);
}

/** `why` is given when an automatic post falls back to a reminder. */
export function remind(post: Post, now: number, why?: string): void {
  if (isStillUnclear(post)) {
    needAttention(post, now, 'notSent', `Not sent. ${why ?? 'It is now set to be a reminder.'}`);
    return;
  }
  const note = why && `Sent as a reminder instead. ${why}`;
  startAttempt(post, now, {
    outcome: 'reminded',
    delivery: 'reminder',
    content: note ?? 'Reminder sent',
    note,
  });
  awaitOwner(post, now, 'post');
}

/** Why this attempt must be left to the owner whatever the delivery: an earlier one may still be up. */
export function reasonToRemind(post: Post): string | undefined {
  const mayBeUp = post.attempts.some((attempt) => reachedReddit(attempt) && attempt.outcome !== 'deleted');
  return mayBeUp ? 'Reprise could not confirm that every earlier attempt is deleted.' : undefined;
}

/** Asks once more, and then leaves the post waiting in the list. */
export function nudge(post: Post, now: number): void {
  post.step = null;
  post.snoozedUntil = undefined;
  if (post.awaiting) tellOwner(post, now, TOPIC[post.awaiting], { isRepeat: true });
}
