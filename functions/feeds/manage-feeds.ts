import { loadOwned, notFound } from '../http/owned.ts';
import { newId, ownedId } from '../platform/ids.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { changeAutoPost } from './auto-post/change.ts';
import type { AutoPostChange } from './auto-post/options.ts';
import { pollFeed } from './auto-post/poll-feed.ts';
import { watches } from './auto-post/watch.ts';
import { findFeeds } from './discover.ts';
import { defaultName, type Feed, feeds, feedsOf, newPolling } from './feed.ts';
import { countFetch } from './fetch-limit.ts';
import { type FoundFeed, isSiteFailure } from './load-feed.ts';

const MAX_FEEDS = 500;
const MAX_AUTO_POSTING_FEEDS = 25;

interface FeedChange {
  name?: string | null | undefined;
  url?: string | undefined;
  autoPost?: AutoPostChange | null | undefined;
}

export const loadFeed = ({ table }: Services, user: User, id: string) =>
  loadOwned('feed', user.id, id, (key) => feeds.get(table, key));

export const newFeed = (user: User, name: string, url: string, id = newId()): Feed => ({
  ownerId: user.id,
  id: ownedId(user.id, id),
  name,
  url,
  autoPost: null,
  polling: null,
});

export function requireRoom(user: User, count: number): void {
  if (user.isAdmin || count <= MAX_FEEDS) return;
  const detail = `That would make ${count} feeds, and the limit is ${MAX_FEEDS}. Delete some first.`;
  throw new Problem(400, 'too_many_sites', detail);
}

async function requireRoomToAutoPost({ table }: Services, user: User): Promise<void> {
  const count = (await feedsOf(table, user.id)).filter(({ autoPost }) => autoPost).length;
  if (user.isAdmin || count < MAX_AUTO_POSTING_FEEDS) return;
  const message = `At most ${MAX_AUTO_POSTING_FEEDS} feeds can auto-post. Switch it off for another first.`;
  throw invalidField('autoPost', message, 'too_many_sites');
}

export async function findValidFeeds(services: Services, user: User, typed: string) {
  await countFetch(services, user);
  return findFeeds(services, typed).catch((error) => {
    throw isSiteFailure(error) ? invalidField('url', error.message, 'invalid_feed') : error;
  });
}

/** Auto-post acts in its owner's name, so it starts on other people's articles only if given their very feed. */
async function findValidFeed(
  services: Services,
  user: User,
  typed: string,
  autoPosts: boolean,
): Promise<FoundFeed> {
  const [best] = await findValidFeeds(services, user, typed);
  if (!autoPosts || best.covers === 'page' || best.covers === 'site') return best;
  const holds = best.covers === 'comments' ? 'comments' : 'the whole site’s articles';
  const message = `This page has no feed of its own. To auto-post ${holds}, give the address ${best.url}.`;
  throw invalidField('url', message, 'invalid_feed');
}

function autoPostAfter(current: Feed | undefined, { autoPost }: FeedChange, user: User) {
  if (autoPost === undefined) return current?.autoPost ?? null;
  return autoPost && changeAutoPost(current?.autoPost ?? null, autoPost, user);
}

/** A watch starts with a poll at once, so that an article which appears before the next hour counts as new. */
const withFirstPoll = async (services: Services, user: User, feed: Feed): Promise<Feed> =>
  feed.polling && !feed.polling.last ? pollFeed(services, user, feed) : feed;

export async function addFeed(services: Services, user: User, change: FeedChange & { url: string }) {
  const { table, clock } = services;
  const autoPost = autoPostAfter(undefined, change, user);
  requireRoom(user, (await feedsOf(table, user.id)).length + 1);
  if (autoPost) await requireRoomToAutoPost(services, user);
  const { title, url } = await findValidFeed(services, user, change.url, autoPost !== null);
  const named = newFeed(user, change.name || defaultName(title, url), url);
  const feed = { ...named, autoPost, polling: autoPost && newPolling(clock.now()) };
  await feeds.save(table, feed);
  return withFirstPoll(services, user, feed);
}

export async function changeFeed(services: Services, user: User, id: string, change: FeedChange) {
  const { table, clock } = services;
  const before = await loadFeed(services, user, id);
  const autoPosts = autoPostAfter(before, change, user) !== null;
  if (autoPosts && !before.autoPost) {
    await requireRoomToAutoPost(services, user);
    await countFetch(services, user);
  }
  const found =
    change.url && change.url !== before.url
      ? await findValidFeed(services, user, change.url, autoPosts)
      : null;
  const edit = (current: Feed): Feed => {
    const url = found?.url ?? current.url;
    const name =
      change.name === undefined ? current.name : change.name || defaultName(found?.title ?? null, url);
    const autoPost = autoPostAfter(current, change, user);
    const kept = url === current.url ? current.polling : null;
    return { ...current, name, url, autoPost, polling: autoPost && (kept ?? newPolling(clock.now())) };
  };
  const after = await feeds.change(table, before, edit, before);
  if (!after) throw notFound('feed');
  return withFirstPoll(services, user, after);
}

/** The posts that it made stay. */
export async function deleteFeed(services: Services, user: User, id: string): Promise<void> {
  const feed = await loadFeed(services, user, id);
  await feeds.remove(services.table, feed);
  await watches.remove(services.table, feed);
}
