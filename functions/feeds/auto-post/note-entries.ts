import { isDeepStrictEqual } from 'node:util';
import { ownedId } from '../../platform/ids.ts';
import type { Services } from '../../services.ts';
import { withoutTracking } from '../../values/web-addresses.ts';
import { type Feed, feeds } from '../feed.ts';
import { followLink, type LinkPreview } from '../original-link.ts';
import { type Entry, UnreadableFeed } from '../reading/feed-content.ts';
import { rememberRedirect } from '../redirects.ts';
import { passesKeywords } from './keywords.ts';
import { MAX_NEW_ENTRIES, newEntries, remember } from './new-entries.ts';
import { type PendingArticle, type Watch, watches, withOutcome } from './watch.ts';

async function toPending(
  services: Services,
  ownerId: string,
  { title, link, linkNote, isDoubtful, publishDate }: Entry & { isDoubtful: boolean },
): Promise<PendingArticle> {
  // Fetching an episode's file would count as a download, and end at an address that expires.
  const page: LinkPreview = linkNote
    ? { title, url: link }
    : await followLink(services.fetcher, link, !title);
  const datedAt = Date.parse(publishDate ?? '');
  await rememberRedirect(services, ownerId, link, page.url);
  return {
    postId: ownedId(ownerId),
    title: title ?? page.title,
    link,
    originalLink: withoutTracking(page.url),
    linkNote,
    isDoubtful,
    // A date ahead alone is most often a wrong time zone.
    notBefore: page.problem && datedAt > services.clock.now() ? datedAt : undefined,
  };
}

function heldBackNote(count: number): string {
  const articles = count === 1 ? '1 article was' : `${count} articles were`;
  return `${articles} passed over, because more than ${MAX_NEW_ENTRIES} appeared at once. You can still pick them in the post form.`;
}

const RESTLESS_NOTE =
  'Passed over: this entry keeps coming back under a new link. You can still pick it in the post form.';

/** In place of the last such note, so that one every hour does not crowd out the rest. */
function noteRestless(watch: Watch, { title }: Entry, at: number): Watch {
  const outcomes = watch.outcomes.filter((one) => one.note !== RESTLESS_NOTE || one.title !== title);
  const isUntold = watch.outcomes.every((one) => outcomes.includes(one) || one.isUntold);
  return withOutcome({ ...watch, outcomes }, { at, postId: null, title, note: RESTLESS_NOTE, isUntold });
}

/** Marks the entries as seen and makes the new ones pending. At the first look, all of them are old. */
export async function noteEntries(
  services: Services,
  feed: Feed,
  entries: Entry[],
): Promise<PendingArticle[]> {
  const { table, clock } = services;
  const { ownerId, id } = feed;
  let isCurrent = true;
  const saved = await watches.upsert(table, feed, async (watch): Promise<Watch | undefined> => {
    // The owner may have changed the site, or switched auto-post off, while the feed was being fetched.
    const { autoPost, polling } = (await feeds.get(table, feed)) ?? {};
    isCurrent = polling?.watchId === feed.polling?.watchId;
    if (!autoPost || !polling || !isCurrent) return undefined;
    const now = clock.now();
    if (watch?.watchId !== polling.watchId) {
      // A feed that is empty by mishap would have all its old articles count as new when they return.
      if (entries.length === 0) throw new UnreadableFeed('The feed has no entries with a link.');
      const seen = remember(undefined, entries, now);
      return { ownerId, id, watchId: polling.watchId, seen, pending: [], outcomes: watch?.outcomes ?? [] };
    }
    const seen = remember(watch.seen, entries, now);
    if (isDeepStrictEqual(seen, watch.seen)) return undefined;
    const fresh = newEntries(watch.seen, entries, (entry) => passesKeywords(entry, autoPost));
    const added = await Promise.all(fresh.entries.map((entry) => toPending(services, ownerId, entry)));
    let next: Watch = { ...watch, seen, pending: [...watch.pending, ...added] };
    for (const entry of fresh.restless) next = noteRestless(next, entry, now);
    if (fresh.heldBack === 0) return next;
    return withOutcome(next, {
      at: now,
      postId: null,
      title: null,
      note: heldBackNote(fresh.heldBack),
      isUntold: true,
    });
  });
  return (isCurrent && saved?.pending) || [];
}
