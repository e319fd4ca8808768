import { DAY, HOUR, MINUTE } from '../platform/clock.ts';
import { collect, queryAll, userPartition } from '../platform/table/table.ts';
import { inZone } from '../platform/time-zones.ts';
import { type Appearance, appearancesIn } from '../posts/appearances.ts';
import { firstDueKey, listSummaries, summaryIn } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { weekdayOf } from '../values/weekly-slots.ts';
import type { Notes } from './notes.ts';

/** A weekly slot must not lose its turn because last week's post went out a few minutes late. */
const GRACE = 15 * MINUTE;
/** A post from up to this long before the gap is read too, since it may be resubmitted within it. */
const RESUBMISSION_REACH = 2 * DAY;

/** When a user's notes allow a post in a subreddit. */
export function timingRules({ minDaysBetween, weekdays, timezone }: Notes, user: User) {
  const zone = timezone ?? preferencesOf(user).timezone;
  const addDays = (at: number, days: number) => inZone(at, zone).add({ days }).epochMilliseconds;
  const weekdayAt = (at: number) => weekdayOf(inZone(at, zone));
  return {
    zone,
    /** Posts further apart than this are never too close. */
    reach: minDaysBetween && minDaysBetween * DAY + HOUR,
    addDays,
    weekdayAt,
    isAllowedDay: (at: number) => weekdays.length === 0 || weekdays.includes(weekdayAt(at)),
    endOfGapAfter: (at: number) => addDays(at, minDaysBetween),
    /** Days are counted on the clock, so a week is a week when the clocks change in it. */
    areTooClose(one: number, other: number): boolean {
      const distance = Math.abs(one - other);
      if (minDaysBetween === 0 || distance > minDaysBetween * DAY + HOUR) return false;
      if (distance < minDaysBetween * DAY - 2 * HOUR) return true;
      return Math.max(one, other) < addDays(Math.min(one, other), minDaysBetween) - GRACE;
    },
  };
}

export type TimingRules = ReturnType<typeof timingRules>;

/**
 * Reads the user's posts in a subreddit that are within `reach` of a time, and some more. Ask in order of time:
 * each stretch is read once.
 */
export function appearanceReader(
  { table, clock }: Services,
  ownerId: string,
  subreddit: string,
  reach: number,
) {
  const found: Appearance[] = [];
  const seen = new Set<string>();
  let readUntil = 0;

  /** A post that went out then is filed under its next submission, which may be far off. */
  async function firstDueBetween(from: number, to: number) {
    if (from > to) return [];
    const between: [string, string] = [firstDueKey(from), firstDueKey(to)];
    const rows = await collect(
      queryAll(table, { index: 'byLookup', partition: userPartition(ownerId), between }),
    );
    return rows.filter(({ sk }) => sk.startsWith('POST#')).map(summaryIn);
  }

  return async (at: number): Promise<Appearance[]> => {
    const [from, to] = [Math.max(at - reach - RESUBMISSION_REACH, readUntil), at + reach];
    const lists = await Promise.all([
      listSummaries(table, ownerId, { from, to }),
      reach > 0 ? firstDueBetween(from, Math.min(to, clock.now())) : [],
    ]);
    readUntil = Math.max(to, readUntil);
    const fresh = [...new Map(lists.flat().map((post) => [post.id, post])).values()].filter(
      ({ id }) => !seen.has(id),
    );
    for (const { id } of fresh) seen.add(id);
    found.push(...(await appearancesIn(table, ownerId, subreddit, fresh)));
    return found;
  };
}
