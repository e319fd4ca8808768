import { STATUS_CODES } from 'node:http';
import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import type { Fetched, Fetcher, FetchRequest } from '../platform/fetcher/fetcher.ts';
import { type FeedContent, UnreadableFeed } from './reading/feed-content.ts';

const ACCEPT =
  'application/rss+xml, application/atom+xml, application/feed+json, application/xml;q=0.9, */*;q=0.8';

/** A failure that is the site's, and whose message the feed's owner may see. */
export const isSiteFailure = (error: unknown): error is FetchFailure | UnreadableFeed =>
  error instanceof FetchFailure || error instanceof UnreadableFeed;

export const requestFeed = (fetcher: Fetcher, url: string, request: FetchRequest = {}): Promise<Fetched> =>
  fetcher.fetch(url, {
    ...request,
    headers: { accept: ACCEPT, ...request.headers },
    wantsBody: ({ status }) => status < 300,
  });

export async function feedIn({ url, status, headers, body }: Fetched): Promise<FeedContent> {
  if (status >= 300) {
    throw new UnreadableFeed(`The site answered with HTTP ${status} (${STATUS_CODES[status] ?? 'unknown'}).`);
  }
  // The parsers are large, and most requests need none of them.
  const { readFeed } = await import('./reading/read-feed.ts');
  return readFeed(body, { url, contentType: headers['content-type'] });
}

export type Get = (url: string) => Promise<Fetched>;

export const COVERAGES = ['page', 'site', 'moreThanPage', 'comments'] as const;

export interface FoundFeed extends FeedContent {
  url: string;
  /** What it holds, beside the address that was typed. `moreThanPage` is a whole site's, for one author's page. */
  covers: (typeof COVERAGES)[number];
}

export async function feedWithEntries(url: string, answer: Fetched): Promise<FoundFeed> {
  const content = await feedIn(answer);
  if (content.entries.length === 0) throw new UnreadableFeed('The feed has no entries with a link.');
  return { ...content, url, covers: 'page' };
}
