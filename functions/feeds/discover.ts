import { type Clock, SECOND } from '../platform/clock.ts';
import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import type { Fetched, Fetcher } from '../platform/fetcher/fetcher.ts';
import { typedAddresses } from '../values/web-addresses.ts';
import { type FoundFeed, feedWithEntries, type Get, requestFeed } from './load-feed.ts';
import { UnreadableFeed } from './reading/feed-content.ts';

/** An API request gets 30 seconds, and may have to poll the feed as well. */
const TIME_LIMIT = 15 * SECOND;
/** A site that keeps robots off its pages often lets them have its feed. */
const TURNED_AWAY = 403;

async function firstAnswer(get: Get, typed: string): Promise<{ url: string; answer: Fetched }> {
  const [url, fallback] = typedAddresses(typed);
  try {
    return { url, answer: await get(url) };
  } catch (error) {
    if (!fallback || !(error instanceof FetchFailure)) throw error;
    return { url: fallback, answer: await get(fallback) };
  }
}

/**
 * The feed at an address, or else the feeds of the page there, the best first.
 * Fails with a sentence that says why there is none.
 */
export async function findFeeds(
  { fetcher, clock }: { fetcher: Fetcher; clock: Clock },
  typed: string,
): Promise<[FoundFeed, ...FoundFeed[]]> {
  const deadline = clock.now() + TIME_LIMIT;
  const get: Get = async (url) => {
    const timeLimit = deadline - clock.now();
    if (timeLimit <= 0) throw new UnreadableFeed('The site took too long to answer.');
    return requestFeed(fetcher, url, { timeLimit });
  };
  const { url, answer } = await firstAnswer(get, typed);
  try {
    return [await feedWithEntries(url, answer)];
  } catch (error) {
    const isEmptyFeed = /<(rss|feed)[\s>]/.test(answer.body.toString('latin1', 0, 1024));
    const mayBePage = !isEmptyFeed && (answer.status < 300 || answer.status === TURNED_AWAY);
    if (!(error instanceof UnreadableFeed) || !mayBePage) throw error;
    const { feedsOfPage } = await import('./page-feeds.ts');
    return feedsOfPage(get, answer, error);
  }
}
