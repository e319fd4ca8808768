import { preferencesOf } from '../accounts/preferences.ts';
import type { User } from '../accounts/user.ts';
import { loadOwned, notFound } from '../api/owned.ts';
import { newId, ownedId } from '../platform/ids.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { type AutoPostChange, changeAutoPost } from './auto-post/options.ts';
import { pollFeed } from './auto-post/poll-feed.ts';
import { watches } from './auto-post/watch.ts';
import { type FoundFeed, findFeed } from './discover.ts';
import { defaultName, type Feed, feeds, feedsOf, newPolling } from './feed.ts';
import { isSiteFailure } from './load-feed.ts';
import { countSiteRequest } from './site-requests.ts';

const MAX_SITES = 500;
const MAX_AUTO_POSTING_SITES = 25;

interface SiteChange {
  name?: string | null | undefined;
  url?: string | undefined;
  autoPost?: AutoPostChange | null | undefined;
}

export const loadSite = ({ table }: Services, user: User, id: string) =>
  loadOwned('site', user.id, id, (key) => feeds.get(table, key));

export const newSite = (user: User, name: string, url: string, id = newId()): Feed => ({
  ownerId: user.id,
  id: ownedId(user.id, id),
  name,
  url,
  autoPost: null,
  polling: null,
});

export function checkRoom(user: User, count: number): void {
  if (user.isAdmin || count <= MAX_SITES) return;
  const detail = `That would make ${count} sites, and the limit is ${MAX_SITES}. Delete some first.`;
  throw new Problem(400, 'too_many_sites', detail);
}

async function checkRoomToAutoPost({ table }: Services, user: User): Promise<void> {
  const count = (await feedsOf(table, user.id)).filter(({ autoPost }) => autoPost).length;
  if (user.isAdmin || count < MAX_AUTO_POSTING_SITES) return;
  const message = `At most ${MAX_AUTO_POSTING_SITES} sites can auto-post. Switch it off for another first.`;
  throw invalidField('autoPost', message, 'too_many_sites');
}

async function checkedFeed(services: Services, user: User, typed: string): Promise<FoundFeed> {
  await countSiteRequest(services, user);
  return findFeed(services, typed).catch((error) => {
    throw isSiteFailure(error) ? invalidField('url', error.message, 'invalid_feed') : error;
  });
}

function autoPostAfter(current: Feed | undefined, { autoPost }: SiteChange, user: User) {
  if (autoPost === undefined) return current?.autoPost ?? null;
  return autoPost && changeAutoPost(current?.autoPost ?? null, autoPost, preferencesOf(user));
}

/** A watch starts with a poll at once, so that an article which appears before the next hour counts as new. */
const withFirstPoll = async (services: Services, user: User, feed: Feed): Promise<Feed> =>
  feed.polling && !feed.polling.last ? pollFeed(services, user, feed) : feed;

export async function addSite(services: Services, user: User, change: SiteChange & { url: string }) {
  const { table, clock } = services;
  const autoPost = autoPostAfter(undefined, change, user);
  checkRoom(user, (await feedsOf(table, user.id)).length + 1);
  if (autoPost) await checkRoomToAutoPost(services, user);
  const { title, url } = await checkedFeed(services, user, change.url);
  const site = newSite(user, change.name || defaultName(title, url), url);
  const feed = { ...site, autoPost, polling: autoPost && newPolling(clock.now()) };
  await feeds.save(table, feed);
  return withFirstPoll(services, user, feed);
}

export async function changeSite(services: Services, user: User, id: string, change: SiteChange) {
  const { table, clock } = services;
  const before = await loadSite(services, user, id);
  if (autoPostAfter(before, change, user) && !before.autoPost) {
    await checkRoomToAutoPost(services, user);
    await countSiteRequest(services, user);
  }
  const found =
    change.url && change.url !== before.url ? await checkedFeed(services, user, change.url) : null;
  const edit = (current: Feed): Feed => {
    const url = found?.url ?? current.url;
    const name =
      change.name === undefined ? current.name : change.name || defaultName(found?.title ?? null, url);
    const autoPost = autoPostAfter(current, change, user);
    const kept = url === current.url ? current.polling : null;
    return { ...current, name, url, autoPost, polling: autoPost && (kept ?? newPolling(clock.now())) };
  };
  const after = await feeds.change(table, before, edit, before);
  if (!after) throw notFound('site');
  return withFirstPoll(services, user, after);
}

/** The posts that it made stay. */
export async function deleteSite(services: Services, user: User, id: string): Promise<void> {
  const feed = await loadSite(services, user, id);
  await feeds.remove(services.table, feed);
  await watches.remove(services.table, feed);
}
