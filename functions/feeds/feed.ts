import { DAY, toIso } from '../platform/clock.ts';
import { newId } from '../platform/ids.ts';
import { defineRecords } from '../platform/table/records.ts';
import { collect, ownerOf, queryAll, type Table, userPartition } from '../platform/table/table.ts';
import { shorten } from '../platform/text.ts';
import type { AutoPost } from './auto-post/options.ts';

export const MAX_NAME_LENGTH = 200;
/** The directory of feeds that auto-post, ordered by when each may next be polled. */
const POLLED_FEEDS = 'FEEDS';

export interface FeedId {
  ownerId: string;
  id: string;
}

export interface Polling {
  /** New each time auto-post is switched on or the address changes, so that what is there then counts as old. */
  watchId: string;
  dueAt: number;
  /** In a row. */
  failures: number;
  failingSince?: number | undefined;
  last?: { at: number; error: string | null };
  /** The request headers that ask for the feed only if it has changed. */
  conditions: Record<string, string>;
}

export const newPolling = (now: number): Polling => ({
  watchId: newId(),
  dueAt: now,
  failures: 0,
  conditions: {},
});

/** A laptop that wakes before its network does fails a poll or two, however far apart. */
export const isDead = ({ failures, failingSince, last }: Polling): boolean =>
  failures >= 3 && last !== undefined && last.at - (failingSince ?? last.at) >= 2 * DAY;

/** One of a user's feeds. */
export interface Feed extends FeedId {
  name: string;
  url: string;
  autoPost: AutoPost | null;
  /** Present exactly when `autoPost` is. */
  polling: Polling | null;
}

export const feeds = defineRecords<FeedId, Feed>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `FEED#${id}` }),
  attributes: ({ polling }) =>
    polling ? { directory: POLLED_FEEDS, directoryKey: toIso(polling.dueAt) } : {},
});

/** By name. */
export async function feedsOf(table: Table, ownerId: string) {
  const all = await collect(feeds.list(table, { partition: userPartition(ownerId), prefix: 'FEED#' }));
  return all.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** The feeds that auto-post, of all users, from an index that may lag. Those that have waited longest come first. */
export async function* polledFeeds(table: Table, dueBy?: number): AsyncGenerator<FeedId> {
  const between: [string, string] | undefined = dueBy === undefined ? undefined : [toIso(0), toIso(dueBy)];
  for await (const row of queryAll(table, { index: 'directory', partition: POLLED_FEEDS, between })) {
    yield { ownerId: ownerOf(row), id: row.sk.slice('FEED#'.length) };
  }
}

/** The name of a feed that was given none. */
export const defaultName = (title: string | null, url: string): string =>
  title ? shorten(title, MAX_NAME_LENGTH) : new URL(url).hostname.replace(/^www\./, '');
