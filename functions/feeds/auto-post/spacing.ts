import { HOUR, MINUTE } from '../../platform/clock.ts';
import { appearancesIn, resubmissionDelays } from '../../posts/appearances.ts';
import type { PostSummary } from '../../posts/store.ts';
import { repeatBookings } from '../../queue/slots.ts';
import type { Services } from '../../services.ts';
import { timingRules } from '../../subreddits/noted-times.ts';
import { notesOf } from '../../subreddits/notes.ts';
import type { User } from '../../users/user.ts';
import { isSameSubreddit } from '../../values/subreddit-name.ts';
import type { AutoPost } from './options.ts';

export interface Spacing {
  /** The first instant from `earliest` that suits a new post, or one after `latest` if there is none until then. */
  firstFree(earliest: number, latest: number): number;
  /** Counts a post that has just been made. */
  take(at: number): void;
}

/**
 * Keeps a new post apart from the owner's others in its subreddit, and to their notes on it. Every resubmission that
 * may still come counts, the new post's own included.
 */
export async function spacingAmong(
  { table, clock }: Services,
  user: User,
  options: AutoPost,
  summaries: PostSummary[],
): Promise<Spacing> {
  const [notes, appearances, bookings] = await Promise.all([
    notesOf(table, user.id, options.subreddit),
    appearancesIn(table, user.id, options.subreddit, summaries),
    repeatBookings(table, user.id, clock.now()),
  ]);
  const rules = timingRules(notes, user);
  // The slots of a queue are the owner's own spacing.
  const spacing = (options.queue ? 1 : options.spacingMinutes) * MINUTE;
  const delays = [0, ...resubmissionDelays(options, options.noOfAttempts - 1)];
  const occurrences = bookings.filter(({ subreddit }) => isSameSubreddit(subreddit ?? '', options.subreddit));
  const taken = [...appearances, ...occurrences].map(({ at }) => at);

  /** A later time to try, if `at` will not do. */
  function pushedOn(at: number): number | undefined {
    for (const delay of delays) {
      for (const other of taken) {
        if (rules.areTooClose(at + delay, other)) return rules.endOfGapAfter(other) - delay;
        if (Math.abs(at + delay - other) < spacing) return other + spacing - delay;
      }
    }
    if (!rules.isAllowedDay(at)) return rules.addDays(at, 1);
    return delays.every((delay) => rules.isAllowedDay(at + delay)) ? undefined : at + HOUR;
  }

  return {
    firstFree(earliest, latest) {
      let at = earliest;
      for (let next = pushedOn(at); next !== undefined && at <= latest; next = pushedOn(at)) at = next;
      return at;
    },
    take: (at) => void taken.push(...delays.map((delay) => at + delay)),
  };
}
