import { DAY, HOUR } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import { moveWakeUpOf } from '../posts/apply-event.ts';
import { buildPost } from '../posts/build.ts';
import { createPosts } from '../posts/create.ts';
import type { PostFields } from '../posts/fields.ts';
import type { Post } from '../posts/post.ts';
import { posts, summariesInState } from '../posts/store.ts';
import { removePost } from '../posts/write.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { fillIn } from './placeholders.ts';
import { type Occurrence, occurrencesAfter } from './rule.ts';
import { isSpent } from './spent-occurrences.ts';
import { type Made, postKeyOn, type Repeat } from './store.ts';

/** A day is remembered until it is over in every zone, so that moving the repeat's time cannot repeat it. */
const REMEMBERED = 3 * DAY;

export const fieldsOn = (fields: PostFields, day: string): PostFields => ({
  ...fields,
  title: fillIn(fields.title, day),
  text: fields.text && fillIn(fields.text, day),
  firstComment: fields.firstComment && fillIn(fields.firstComment, day),
  laterTitles: fields.laterTitles.map((title) => fillIn(title, day)),
});

export const buildOccurrence = (
  services: Services,
  user: User,
  repeat: Repeat,
  { day, at }: Occurrence,
): Post =>
  buildPost(
    services,
    user,
    { ...fieldsOn(repeat.fields, day), timezone: repeat.rule.timezone },
    { id: postKeyOn(repeat, day).id, dueAt: at, repeatId: repeat.id, boundSince: repeat.createdAt },
  );

export const isUnsent = (post: Post): boolean => post.attempts.every(({ outcome }) => outcome === 'skipped');
export const isEdited = (post: Post): boolean => post.revision > 1;

/** Answers false if the post has changed since it was read: it may be on its way to Reddit. */
export async function deleteUnsent(services: Services, post: Saved<Post>): Promise<boolean> {
  const isRemoved = await removePost(services, post);
  if (isRemoved) await moveWakeUpOf(services, post, undefined);
  return isRemoved;
}

export async function deleteAllUnsent(services: Services, { ownerId, id }: Repeat): Promise<void> {
  for (const summary of await summariesInState(services.table, ownerId, 'scheduled')) {
    const post = summary.repeatId === id && (await posts.get(services.table, { ownerId, id: summary.id }));
    if (post && isUnsent(post)) await deleteUnsent(services, post);
  }
}

export async function makePost(services: Services, user: User, repeat: Repeat, occurrence: Occurrence) {
  if (!(await isSpent(services.table, postKeyOn(repeat, occurrence.day))))
    await createPosts(services, user, [buildOccurrence(services, user, repeat, occurrence)]);
  const entry = { at: occurrence.at, revision: repeat.revision };
  return { ...repeat, made: { ...repeat.made, [occurrence.day]: entry } };
}

export function whyNotMade({ day }: Occurrence, { code, errors, message }: Problem): string {
  const why =
    code === 'daily_limit' ? `${day} is full, by the daily limit.` : (errors[0]?.message ?? message);
  return `The post for ${day} could not be made. ${why}`;
}

const isUnwanted = (repeat: Repeat, day: string, { revision }: Made, post: Post): boolean =>
  isUnsent(post) && (repeat.skippedDays.includes(day) || (revision !== repeat.revision && !isEdited(post)));

/** Marks the posts that are out of date. The answer must be stored before `alignPosts` deletes them. */
export async function markUnwanted({ table, clock }: Services, repeat: Repeat): Promise<Repeat> {
  const made = { ...repeat.made };
  for (const [day, entry] of Object.entries(made)) {
    const post = entry.at > clock.now() && (await posts.get(table, postKeyOn(repeat, day)));
    if (post && isUnwanted(repeat, day, entry, post)) made[day] = { ...entry, isWithdrawing: true };
  }
  return { ...repeat, made };
}

/** Deletes the marked posts, and takes one that its owner deleted unsent as a skipped day. */
async function tidy(services: Services, repeat: Repeat, now: number): Promise<Repeat> {
  const made: Repeat['made'] = {};
  const skipped = new Set(repeat.skippedDays.filter((day) => Date.parse(day) > now - REMEMBERED));
  for (const [day, { isWithdrawing, ...entry }] of Object.entries(repeat.made)) {
    if (entry.at <= now && !isWithdrawing) {
      if (entry.at > now - REMEMBERED) made[day] = entry;
      continue;
    }
    const key = postKeyOn(repeat, day);
    const post = await posts.get(services.table, key);
    if (!post && !(await isSpent(services.table, key))) {
      if (!isWithdrawing) skipped.add(day);
      continue;
    }
    const mustGo = post && isWithdrawing && entry.at > now && isUnwanted(repeat, day, entry, post);
    if (mustGo && (await deleteUnsent(services, post))) continue;
    skipped.delete(day);
    made[day] = entry;
  }
  return { ...repeat, made, skippedDays: [...skipped] };
}

/** The first occurrence after `now` that is not skipped, and whose day has not had its turn. */
export function nextOccurrence(repeat: Repeat, now: number): Occurrence | undefined {
  for (const { day, at } of occurrencesAfter(repeat.rule, now)) {
    if (!repeat.skippedDays.includes(day) && (repeat.made[day]?.at ?? at) > now) return { day, at };
  }
  return undefined;
}

/**
 * Brings a repeat's posts into line with it. Only the next occurrence is given a post, and the one after it
 * when that is due. However long Reprise is down, no heap of late posts can therefore build up.
 */
export async function alignPosts(
  services: Services,
  user: User,
  current: Repeat,
  now: number,
): Promise<Repeat> {
  const repeat = { ...(await tidy(services, current, now)), problem: null };
  const next = repeat.isPaused ? undefined : nextOccurrence(repeat, now);
  if (!next || repeat.made[next.day]) return { ...repeat, wakeAt: next?.at };
  const retryAt = Math.min(now + HOUR, next.at);
  if (user.isDisabled) return { ...repeat, wakeAt: retryAt };
  try {
    return { ...(await makePost(services, user, repeat, next)), wakeAt: next.at };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { ...repeat, problem: whyNotMade(next, error), wakeAt: retryAt };
  }
}
