import { DAY } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import type { Table } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { users } from '../users/user.ts';
import { pollFeed } from './auto-post/poll-feed.ts';
import { type FeedId, feeds, polledFeeds } from './feed.ts';

/** Each may hold an answer of 10 MB. */
const USERS_AT_ONCE = 20;

/** The users whose feeds have waited longest come first. */
async function dueFeedsByOwner(table: Table, now: number): Promise<FeedId[][]> {
  const byOwner = new Map<string, FeedId[]>();
  for await (const feed of polledFeeds(table, now)) {
    byOwner.set(feed.ownerId, [...(byOwner.get(feed.ownerId) ?? []), feed]);
  }
  return [...byOwner.values()];
}

async function takeTurn(
  services: Services,
  id: FeedId,
  start: number,
): Promise<'polled' | 'failed' | 'skipped'> {
  const { table, clock } = services;
  const user = await users.get(table, { id: id.ownerId });
  const isActive = user !== undefined && !user.isDisabled;
  let isDue = false;
  // The feed goes to the back of the line before it is fetched, so one that kills the run cannot block the rest.
  const feed = await feeds.change(table, id, ({ polling, ...rest }) => {
    isDue = polling !== null && polling.dueAt <= start;
    const dueAt = clock.now() + (isActive ? 0 : DAY);
    return polling && isDue ? { ...rest, polling: { ...polling, dueAt } } : undefined;
  });
  if (!feed || !isDue || !isActive) return 'skipped';
  return (await pollFeed(services, user, feed)).polling?.failures ? 'failed' : 'polled';
}

/**
 * Polls every feed that auto-posts and is not backing off, and starts none after `deadline`. Those that are
 * left come first in the next run. One user's feeds go one by one, so that their posts are spaced apart.
 */
export async function pollFeeds(services: Services, deadline = Number.POSITIVE_INFINITY) {
  const { table, clock } = services;
  const start = clock.now();
  const owners = await dueFeedsByOwner(table, start);
  const counts = { due: owners.flat().length, polled: 0, failed: 0, skipped: 0, left: 0 };
  await forEachConcurrently(owners, USERS_AT_ONCE, async (owned) => {
    for (const id of owned) {
      const log = services.log.with({ feedId: id.id });
      const outcome =
        clock.now() >= deadline
          ? 'left'
          : await takeTurn({ ...services, log }, id, start).catch((error) => {
              log.error('A feed poll broke off', error);
              return 'failed' as const;
            });
      counts[outcome]++;
    }
  });
  return counts;
}
