import { HOUR, MINUTE, SECOND } from '../../platform/clock.ts';
import { type Attempt, nextTitle, type Post, reachedNetwork, type Tries } from '../post.ts';

/* Posts that a delay has bunched up keep their order and their planned gaps, since a burst looks like spam. */

/** Lateness up to this moves nothing. */
export const SLIGHTLY_LATE = 5 * MINUTE;
export const LONGEST_GAP = HOUR;

/** One attempt, sent or still to go, among its owner's others. */
export interface Turn extends Pick<Attempt, 'title' | 'subreddit' | 'delivery'> {
  meantFor: number;
  /** When its owner picked that time. */
  chosenAt: number;
  /** When it went out, or is to. */
  at: number;
  /** Only while it is still to be sent. */
  tries?: Tries | undefined;
  /** Its reminder has gone out, and has no answer. */
  isWithOwner?: boolean | undefined;
}

export type ComingTurn = Turn & { tries: Tries };

export const meantFor = (tries: Tries): number => tries.meantFor ?? tries.since;

/** Nobody picks the time of an occurrence or an article at the moment when its post is made. */
const chosenAt = (post: Post) => post.rescheduledAt ?? (post.repeatId || post.feedId ? 0 : post.createdAt);

export function comingTurn(post: Post, tries: Tries, at: number): ComingTurn {
  const { subreddit, delivery } = post;
  const times = { meantFor: meantFor(tries), chosenAt: chosenAt(post), at };
  return { title: nextTitle(post), subreddit, delivery, tries, ...times };
}

export function turnsOf(post: Post, now: number): Turn[] {
  const { step } = post;
  const past = post.attempts
    .filter(
      (attempt) => reachedNetwork(attempt) || ['sending', 'unclear', 'reminded'].includes(attempt.outcome),
    )
    .map(({ title, subreddit, delivery, outcome, ...attempt }) => ({
      ...{ title, subreddit, delivery, isWithOwner: outcome === 'reminded' },
      meantFor: attempt.meantFor ?? attempt.plannedAt,
      chosenAt: Math.min(chosenAt(post), attempt.startedAt),
      at: delivery === 'auto' ? attempt.startedAt : (attempt.submittedAt ?? attempt.startedAt),
    }));
  return step?.kind === 'submit' ? [...past, comingTurn(post, step.tries, Math.max(step.at, now))] : past;
}

export const isDelayed = ({ at, meantFor }: Turn): boolean => at - meantFor > SLIGHTLY_LATE;

const wholeSeconds = (at: number) => Math.floor(at / SECOND) * SECOND;

/** How long after `other` the turn must come. Zero if the two are nothing to each other. */
export function gapAfter(other: Turn, turn: ComingTurn): number {
  const planned = wholeSeconds(turn.meantFor) - wholeSeconds(other.meantFor);
  const [first, second] = planned > 0 ? [other, turn] : [turn, other];
  // Who picks a time while an earlier post is overdue, as with "Post now", has not planned a gap to that one.
  const isUnplanned = second.chosenAt > first.meantFor + SLIGHTLY_LATE && !isDelayed(second);
  const isAhead = !other.tries || (planned > 0 && other.tries.since <= turn.tries.since + SLIGHTLY_LATE);
  return isDelayed(first) && isAhead && !isUnplanned ? Math.min(Math.abs(planned), LONGEST_GAP) : 0;
}

function behind(ahead: Turn[], turn: ComingTurn): { at: number; after?: Turn } {
  let earliest: { at: number; after?: Turn } = { at: turn.at };
  for (const after of ahead) {
    const gap = gapAfter(after, turn);
    if (gap > 0 && after.at + gap > earliest.at) earliest = { at: after.at + gap, after };
  }
  return earliest;
}

/** When an automatic post may go out, and which other it waits for, supposing that all before it go in their turn. */
export function takeTurn(turn: ComingTurn, others: Turn[], now: number, maxLateMinutes: number) {
  const automatic = others.filter(({ delivery }) => delivery === 'auto');
  const ahead = automatic.filter(({ tries }) => !tries);
  for (const { tries, ...other } of automatic.toSorted((a, b) => a.meantFor - b.meantFor)) {
    if (!tries || (tries.standsAside && other.at > now)) continue;
    const { at } = behind(ahead, { ...other, tries });
    if (at - tries.since <= maxLateMinutes * MINUTE) ahead.push({ ...other, tries, at });
  }
  return behind(ahead, turn);
}
