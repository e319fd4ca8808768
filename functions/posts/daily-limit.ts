import { DAY } from '../platform/clock.ts';
import { invalidField, type Problem } from '../platform/problem.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import { queryAll, userPartition } from '../platform/table/table.ts';
import { formatLocal, localDay } from '../platform/time-zones.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import type { Arrival } from './ledger.ts';
import { attemptsUsed, type Post, type PostKey } from './post.ts';
import { countedAt, firstDueKey, summaryIn } from './store.ts';

type Context = Pick<Services, 'table' | 'settings'>;

export const arrivalsOf = (posts: Post[]): Arrival[] =>
  posts.flatMap((post) => {
    const firstDueAt = countedAt(post);
    return firstDueAt === null ? [] : { id: post.id, firstDueAt };
  });

export const dayOf = (user: User, at: number): string =>
  formatLocal(at, preferencesOf(user).timezone).slice(0, 10);

/** The posts that are first due on the days from that of `from` to that of `to`. */
export async function firstDueOnDays(
  { table }: Context,
  user: User,
  from: number,
  to = from,
): Promise<Arrival[]> {
  const zone = preferencesOf(user).timezone;
  const between: [string, string] = [
    firstDueKey(localDay(from, zone)[0]),
    firstDueKey(localDay(to, zone)[1]),
  ];
  const found: Arrival[] = [];
  for await (const row of queryAll(table, {
    index: 'byLookup',
    partition: userPartition(user.id),
    between,
  })) {
    const { id, firstDueAt } = summaryIn(row);
    if (firstDueAt !== null) found.push({ id, firstDueAt });
  }
  return found;
}

/** Those of `posts` for which their day has no room, taken in order. A post that is stored keeps its place. */
export async function postsOverLimit(services: Context, user: User, posts: Post[], arriving: Arrival[] = []) {
  const wanted = arrivalsOf(posts);
  if (user.isAdmin || wanted.length === 0) return [];
  const times = wanted.map(({ firstDueAt }) => firstDueAt);
  const stored = await firstDueOnDays(services, user, Math.min(...times), Math.max(...times));

  const days = new Map<string, Set<string>>();
  const placesOn = (at: number) => {
    const day = dayOf(user, at);
    return days.get(day) ?? (days.set(day, new Set()).get(day) as Set<string>);
  };
  for (const { id, firstDueAt } of [...stored, ...arriving]) placesOn(firstDueAt).add(id);
  const storedAt = new Map(stored.map(({ id, firstDueAt }) => [id, firstDueAt]));

  return posts.filter((post) => {
    const at = countedAt(post);
    if (at === null) return false;
    const places = placesOn(at);
    const before = storedAt.get(post.id);
    if (before !== undefined && placesOn(before) === places) return false;
    if (places.size - Number(places.has(post.id)) >= services.settings.dailyPostLimit) return true;
    places.add(post.id);
    return false;
  });
}

export function dailyLimitProblem({ settings }: Context, user: User, post: Post): Problem {
  const day = dayOf(user, post.firstDueAt ?? post.createdAt);
  const message = `At most ${settings.dailyPostLimit} posts may be first due on one day, and ${day} is full. Pick another day.`;
  return invalidField('date', message, 'daily_limit');
}

const PLACE_KEPT_FOR = 2 * DAY;

const keptPlaces = defineRecords<PostKey, PostKey & Arrival>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `PLACE#${id}` }),
  attributes: ({ id, firstDueAt }) => ({
    byLookup: firstDueKey(firstDueAt),
    summary: { id, firstDueAt },
    ...expiring(firstDueAt + PLACE_KEPT_FOR),
  }),
});

/** A post that went out still counts for its day when it is deleted. */
export async function keepPlaceOf({ table, clock }: Services, post: Post): Promise<void> {
  const { ownerId, id, firstDueAt } = post;
  if (firstDueAt === null || attemptsUsed(post) === 0 || firstDueAt < clock.now() - PLACE_KEPT_FOR) return;
  await keptPlaces.save(table, { ownerId, id, firstDueAt });
}
