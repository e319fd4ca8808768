import { heldMessages } from '../notifications/ntfy/holdings.ts';
import { MINUTE } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import { formatLocal } from '../platform/time-zones.ts';
import type { Post } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { queueNotice } from './notices.ts';
import { buildOccurrence, makePost, whyNotMade } from './occurrences.ts';
import { type Occurrence, occurrencesAfter } from './rule.ts';
import { isSpent } from './spent-occurrences.ts';
import { listRepeats, postKeyOn, type Repeat } from './store.ts';

const MOST_DAYS_NAMED = 14;

/** The occurrences whose time has passed since the last look, and which have no post. */
async function missedBy({ table }: Services, repeat: Repeat, now: number): Promise<Occurrence[]> {
  const { rule, made, skippedDays, wakeAt = now + 1, settledUntil = wakeAt - 1 } = repeat;
  const missed: Occurrence[] = [];
  for (const { day, at } of repeat.isPaused ? [] : occurrencesAfter(rule, settledUntil)) {
    if (at > now) break;
    if (skippedDays.includes(day) || (made[day] && !made[day].isWithdrawing)) continue;
    // A run that was cut short may have made it.
    const key = postKeyOn(repeat, day);
    if (!(await posts.get(table, key)) && !(await isSpent(table, key))) missed.push({ day, at });
  }
  return missed;
}

/** On its own day, or while it is neither too late nor nearly time for the next. */
function isStillWanted(user: User, { rule }: Repeat, { day, at }: Occurrence, now: number): boolean {
  const nextAt = occurrencesAfter(rule, at).next().value?.at ?? Number.POSITIVE_INFINITY;
  const isToday = formatLocal(now, rule.timezone).startsWith(day);
  return isToday || now - at <= Math.min(preferencesOf(user).maxLateMinutes * MINUTE, (nextAt - at) / 2);
}

/** The posts that `catchUp` is about to make, for a late post that must not overtake them. */
export async function postsToCome(services: Services, user: User, now: number): Promise<Post[]> {
  const coming: Post[] = [];
  for (const repeat of await listRepeats(services.table, user.id)) {
    const latest = (await missedBy(services, repeat, now)).at(-1);
    if (latest && latest.at > (repeat.restoredAt ?? 0) && isStillWanted(user, repeat, latest, now))
      coming.push(buildOccurrence(services, user, repeat, latest));
  }
  return coming;
}

function listed(days: string[]): string {
  if (days.length > MOST_DAYS_NAMED) return `${days.length} days, from ${days[0]} to ${days.at(-1)}`;
  return new Intl.ListFormat('en-GB').format(days);
}

/** Gives the latest missed occurrence its post after all, and tells the owner of the rest. Safe to repeat. */
export async function catchUp(services: Services, user: User, current: Repeat, now: number): Promise<Repeat> {
  const missed = await missedBy(services, current, now);
  const latest = missed.at(-1);
  let repeat: Repeat = { ...current, settledUntil: now };
  if (!latest || user.isDisabled) return repeat;

  // A reminder that ntfy rang may have been acted on, and its answer needs a post.
  const rung = (await heldMessages(services, user.id)).map(({ thread }) => thread);
  const isOwed = (occurrence: Occurrence) =>
    rung.includes(postKeyOn(repeat, occurrence.day).id) ||
    (occurrence === latest && isStillWanted(user, repeat, latest, now));
  let refusal = current.problem;
  const unknown = missed.filter(({ at }) => at <= (current.restoredAt ?? 0)).map(({ day }) => day);
  // Otherwise a new time of day would give today another post.
  repeat.skippedDays = [...repeat.skippedDays, ...unknown];
  const days: string[] = [];
  for (const occurrence of missed.slice(unknown.length)) {
    try {
      if (isOwed(occurrence)) repeat = await makePost(services, user, repeat, occurrence);
      else days.push(occurrence.day);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      refusal = whyNotMade(occurrence, error);
      days.push(occurrence.day);
    }
  }
  if (unknown.length + days.length === 0) return repeat;
  const unexplained = days.filter((day) => !refusal?.includes(day));
  const message = [
    unknown.length > 0 &&
      `A backup was restored, which does not know whether ${listed(unknown)} had a post. Reprise makes none now.`,
    unexplained.length > 0 &&
      `Nothing was posted for ${listed(unexplained)}, because Reprise was not running.`,
    unexplained.length < days.length && `${refusal} It was left out.`,
  ]
    .filter(Boolean)
    .join(' ');
  const ids = { repeatId: repeat.id, message };
  await queueNotice(services, 'leftOut', {
    ownerId: user.id,
    ids,
    onceFor: `${repeat.id}:${[...unknown, ...days]}`,
  });
  return { ...repeat, leftOut: { at: now, message } };
}
