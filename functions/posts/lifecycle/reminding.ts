import { DAY, HOUR } from '../../platform/clock.ts';
import { type Attempt, type Delivery, type Post, reachedNetwork } from '../post.ts';
import { enter, isStillUnclear, needAttention, startAttempt, tellOwner } from './state-moves.ts';

const REPEAT_AFTER = { post: HOUR, score: DAY };
const TOPIC = { post: 'reminder', score: 'askScore' } as const;

const REMINDER_WORDS = {
  due: 'Waiting for you to post it',
  taken: 'Reminder sent',
  failed: 'The reminder could not be delivered',
};

export function awaitOwner(post: Post, now: number, awaiting: 'post' | 'score'): void {
  const askedFor = post.step?.kind === 'check' ? post.step.plannedAt : (post.dueAt ?? now);
  enter(post, 'awaitingOwner', { kind: 'nudge', at: now + REPEAT_AFTER[awaiting] });
  post.awaiting = awaiting;
  post.askedAt = now;
  tellOwner(post, now, TOPIC[awaiting], { askedFor });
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
    content: note ?? REMINDER_WORDS.due,
    note,
  });
  awaitOwner(post, now, 'post');
}

/** Why this attempt must be left to the owner whatever the delivery: an earlier one may still be up. */
export function reasonToRemind(post: Post): string | undefined {
  if (post.isOwnersToPost) return 'You may have posted it yourself already.';
  const mayBeUp = post.attempts.some((attempt) => reachedNetwork(attempt) && attempt.outcome !== 'deleted');
  return mayBeUp ? 'Reprise could not confirm that every earlier attempt is deleted.' : undefined;
}

export function snooze(post: Post, until: number): void {
  post.step = { kind: 'nudge', at: until };
  post.snoozedUntil = until;
}

/** Asks once more, and then leaves the post waiting in the list. */
export function nudge(post: Post, now: number): void {
  const askedFor = post.step?.at;
  post.step = null;
  post.askedAt = now;
  post.snoozedUntil = undefined;
  if (post.awaiting) tellOwner(post, now, TOPIC[post.awaiting], { isRepeat: true, askedFor });
}

/** A reminder is called sent only once a channel has taken it. A later failure does not unsay that. */
export function noteDeliveries(attempt: Attempt, deliveries: Delivery[]): void {
  const byChannel = new Map(attempt.deliveries?.map((known) => [known.channelId, known]));
  for (const delivery of deliveries) {
    const known = byChannel.get(delivery.channelId);
    if (!known || known.error) byChannel.set(delivery.channelId, delivery);
  }
  if (byChannel.size === 0) return;
  attempt.deliveries = [...byChannel.values()];
  if (attempt.outcome !== 'reminded' || !Object.values(REMINDER_WORDS).includes(attempt.content)) return;
  attempt.content = REMINDER_WORDS[attempt.deliveries.some(({ error }) => !error) ? 'taken' : 'failed'];
}
