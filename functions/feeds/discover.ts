import { type Clock, SECOND } from '../platform/clock.ts';
import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import type { Fetched, Fetcher } from '../platform/fetcher/fetcher.ts';
import { MAX_ADDRESS_LENGTH, typedAddresses } from '../values/web-addresses.ts';
import { feedIn, isSiteFailure, requestFeed } from './load-feed.ts';
import { type FeedContent, UnreadableFeed } from './reading/feed-content.ts';

export interface FoundFeed extends FeedContent {
  url: string;
}

type Get = (url: string) => Promise<Fetched>;

/** An API request gets 30 seconds, and may have to poll the feed as well. */
const TIME_LIMIT = 15 * SECOND;
const MAX_PAGE_LINKS = 5;
const USUAL_PATHS = ['feed', 'rss.xml', 'feed.xml', 'atom.xml', 'index.xml', 'rss', 'feed.json'];

async function firstAnswer(get: Get, typed: string): Promise<{ url: string; answer: Fetched }> {
  const [url, fallback] = typedAddresses(typed);
  try {
    return { url, answer: await get(url) };
  } catch (error) {
    if (!fallback || !(error instanceof FetchFailure)) throw error;
    return { url: fallback, answer: await get(fallback) };
  }
}

async function feedWithEntries(url: string, answer: Fetched): Promise<FoundFeed> {
  const content = await feedIn(answer);
  if (content.entries.length === 0) throw new UnreadableFeed('The feed has no entries with a link.');
  return { ...content, url };
}

function usualPlaces(pageUrl: string): string[] {
  const { origin, pathname } = new URL(pageUrl);
  const folder = pathname.replace(/\/(index\.\w+)?$/, '');
  return /\.(html?|php|aspx?)$/.test(folder) ? [] : USUAL_PATHS.map((path) => `${origin}${folder}/${path}`);
}

async function feedOfPage(get: Get, page: Fetched, failure: Error): Promise<FoundFeed> {
  const { readPage } = await import('./reading/read-page.ts');
  const { title, feedLinks } = readPage(page);
  const isPage = title !== null || feedLinks.length > 0 || /html/i.test(page.headers['content-type'] ?? '');
  if (!isPage) throw failure;
  const links = feedLinks.filter((link) => link.length <= MAX_ADDRESS_LENGTH).slice(0, MAX_PAGE_LINKS);
  let why = `${failure.message} It names no feed either: look on the site for a link called RSS or Atom.`;
  for (const url of new Set([...links, ...usualPlaces(page.url)])) {
    try {
      return await feedWithEntries(url, await get(url));
    } catch (error) {
      if (!isSiteFailure(error)) throw error;
      if (url === links[0]) why = `The page names a feed, but that does not work. ${error.message}`;
    }
  }
  throw new UnreadableFeed(why);
}

/** The feed at an address, or else the feed of the page there. Fails with a sentence that says why there is none. */
export async function findFeed(
  { fetcher, clock }: { fetcher: Fetcher; clock: Clock },
  typed: string,
): Promise<FoundFeed> {
  const deadline = clock.now() + TIME_LIMIT;
  const get: Get = (url) => requestFeed(fetcher, url, { timeLimit: deadline - clock.now() });
  const { url, answer } = await firstAnswer(get, typed);
  try {
    return await feedWithEntries(url, answer);
  } catch (error) {
    const isEmptyFeed = /<(rss|feed)[\s>]/.test(answer.body.toString('latin1', 0, 1024));
    if (!(error instanceof UnreadableFeed) || answer.status >= 300 || isEmptyFeed) throw error;
    return feedOfPage(get, answer, error);
  }
}
