import { DAY, HOUR, MINUTE } from '../../platform/clock.ts';
import type { Delivery, Post } from '../post.ts';
import { takeVerdict } from './checking.ts';
import { awaitOwner, noteDeliveries, snooze } from './reminding.ts';
import { reportPosted } from './reporting.ts';
import { isStillUnclear, latestAttempt, type Moment, startAttempt } from './state-moves.ts';

export const TAP_ANSWERS = ['posted', 'snooze', 'met', 'missed'] as const;

/** A press on a notification's button. It may arrive days later, twice, or before the post's own step has run. */
export interface Tap {
  answer: (typeof TAP_ANSWERS)[number];
  /** From `questionOf`, when the notification was written. */
  question: number;
  askedFor: number;
  at: number;
  /** The channel that it came from, and that therefore took the question. */
  via: Pick<Delivery, 'channelId' | 'name'>;
}

const GOOD_FOR = 14 * DAY;
const REMEMBERED = 20;
/** A press that comes later than this may be about any moment since. */
const LATE_AFTER = 20 * MINUTE;

/** Changes whenever an earlier notification stops being about what the post now waits for. */
export const questionOf = (post: Post, about: 'post' | 'score'): number =>
  (about === 'post' ? post.dueAt : post.attempts.at(-1)?.number) ?? 0;

export const tapIsAbout = ({ answer }: Pick<Tap, 'answer'>) =>
  answer === 'met' || answer === 'missed' ? 'score' : 'post';

const keyOf = ({ answer, question, askedFor }: Omit<Tap, 'via'>) => `${answer}/${question}/${askedFor}`;

function waitsFor(post: Post, about: 'post' | 'score'): boolean {
  if (post.awaiting) return post.awaiting === about;
  if (about === 'score') return post.step?.kind === 'check' && !post.step.isDeleting;
  return (post.state === 'scheduled' || post.attention === 'notSent') && !isStillUnclear(post);
}

export function tapCounts(post: Post, tap: Omit<Tap, 'via'>): boolean {
  const about = tapIsAbout(tap);
  const endsAt = Math.max(tap.askedFor, post.askedAt ?? 0) + GOOD_FOR;
  const isFresh = tap.at >= (post.undoneAt ?? 0) && tap.at < endsAt && !post.taps?.includes(keyOf(tap));
  // Only what has rung can be snoozed.
  const isEarly = tap.answer === 'snooze' && tap.at < tap.askedFor - MINUTE;
  return isFresh && !isEarly && questionOf(post, about) === tap.question && waitsFor(post, about);
}

/** The question may have been asked while Reprise was off, so the post catches up without asking it again. */
export function catchUpWith(post: Post, tap: Tap, now: number): void {
  const about = tapIsAbout(tap);
  const rangAt = Math.min(tap.askedFor, tap.at);
  post.taps = [keyOf(tap), ...(post.taps ?? [])].slice(0, REMEMBERED);
  if (about === 'post' && post.state === 'scheduled')
    startAttempt(post, rangAt, { outcome: 'reminded', delivery: 'reminder', content: 'Reminder sent' });
  if (about === 'post') noteDeliveries(latestAttempt(post), [{ ...tap.via, at: rangAt }]);
  if (post.awaiting) return;
  const tasks = post.chores.map(({ id }) => id);
  awaitOwner(post, now, about);
  post.chores = post.chores.filter(({ id }) => tasks.includes(id));
}

function tapPosted(post: Post, at: number, moment: Moment): void {
  const attempt = latestAttempt(post);
  reportPosted(post, { postedAt: at }, moment);
  if (at - attempt.plannedAt > LATE_AFTER) attempt.isTimeInDoubt = true;
}

export function takeTap(post: Post, { answer, at }: Tap, moment: Moment): void {
  if (answer === 'posted') tapPosted(post, at, moment);
  else if (answer === 'snooze') snooze(post, at + HOUR);
  else takeVerdict(post, answer === 'met', at);
}
