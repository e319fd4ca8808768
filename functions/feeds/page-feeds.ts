import type { Fetched } from '../platform/fetcher/fetcher.ts';
import { MAX_ADDRESS_LENGTH } from '../values/web-addresses.ts';
import { belongsTo, isSection, placesAbove, placesBeside } from './feed-places.ts';
import { type FoundFeed, feedWithEntries, type Get, isSiteFailure } from './load-feed.ts';
import { UnreadableFeed } from './reading/feed-content.ts';
import { readPage } from './reading/read-page.ts';

const MAX_NAMED_FEEDS = 6;
const MAX_LEADS = 3;
/** Requests to one site at a time. */
const WIDTH = 4;
const BEST_FIRST: FoundFeed['covers'][] = ['page', 'site', 'moreThanPage', 'comments'];

/** One look around a page. It asks for no address twice, and remembers why each was no feed. */
function startSearch(get: Get, pageUrl: string, commentLinks: string[]) {
  const tried = new Set([pageUrl]);
  const failures = new Map<string, string>();

  async function attempt<Result>(url: string, read: (answer: Fetched) => Promise<Result[]>) {
    if (tried.has(url) || url.length > MAX_ADDRESS_LENGTH) return [];
    tried.add(url);
    try {
      return await read(await get(url));
    } catch (error) {
      if (!isSiteFailure(error)) throw error;
      failures.set(url, error.message);
      return [];
    }
  }

  function coverage({ url, entries }: FoundFeed, endedAt: string): FoundFeed['covers'] {
    if (commentLinks.includes(url) || entries.every(({ link }) => /#comment-?\d/.test(link)))
      return 'comments';
    // A site may send any address that ends in /feed to its main feed.
    const wasSentUp =
      endedAt !== url && placesAbove(new URL(url).origin).includes(endedAt.replace(/\/$/, ''));
    if (belongsTo(pageUrl, url) && !wasSentUp) return 'page';
    return isSection(pageUrl) ? 'moreThanPage' : 'site';
  }

  async function feedsAt(urls: string[]): Promise<FoundFeed[]> {
    const found = urls.map((url) =>
      attempt(url, async (answer) => {
        const feed = await feedWithEntries(url, answer);
        return [{ ...feed, covers: coverage(feed, answer.url) }];
      }),
    );
    return (await Promise.all(found)).flat();
  }

  async function firstAmong(urls: string[], isWanted: (feed: FoundFeed) => boolean): Promise<FoundFeed[]> {
    for (let start = 0; start < urls.length; start += WIDTH) {
      const feed = (await feedsAt(urls.slice(start, start + WIDTH))).find(isWanted);
      if (feed) return [feed];
    }
    return [];
  }

  const linksAt = (url: string) => attempt(url, async (answer) => readPage(answer).feedLinks);
  return { failures, feedsAt, firstAmong, linksAt };
}

const isOfArticles = ({ covers }: FoundFeed) => covers !== 'comments';
const isOwn = ({ covers }: FoundFeed) => covers === 'page';

/** The same feed in another format, or at another address, is no further choice. */
function distinct(found: FoundFeed[]): FoundFeed[] {
  const contents = found.map(({ title, entries }) =>
    JSON.stringify([title, entries.map(({ link }) => link)]),
  );
  return found.filter((_, index) => contents.indexOf(contents[index] ?? '') === index);
}

/** The feeds of a page that is none itself, the page's own first. `failure` is why it is none. */
export async function feedsOfPage(
  get: Get,
  page: Fetched,
  failure: Error,
): Promise<[FoundFeed, ...FoundFeed[]]> {
  const { url, status, headers } = page;
  const { title, feedLinks, commentLinks, leads } = readPage(page);
  const isPage = title !== null || feedLinks.length > 0 || /html/i.test(headers['content-type'] ?? '');
  if (!isPage) throw failure;
  const { failures, feedsAt, firstAmong, linksAt } = startSearch(get, url, commentLinks);
  const rank = (link: string) => (commentLinks.includes(link) ? 2 : Number(!belongsTo(url, link)));
  const named = [...new Set(feedLinks)].sort((a, b) => rank(a) - rank(b)).slice(0, MAX_NAMED_FEEDS);

  const found = await feedsAt(named);
  const isLacking = () => !found.some(isOfArticles);
  if (isLacking()) found.push(...(await firstAmong(placesBeside(url), isOfArticles)));
  else if (isSection(url) && !found.some(isOwn)) found.push(...(await firstAmong(placesBeside(url), isOwn)));
  if (isLacking()) found.push(...(await firstAmong(placesAbove(url), isOfArticles)));
  for (const lead of [...new Set([...leads, `${new URL(url).origin}/`])].slice(0, MAX_LEADS)) {
    if (!isLacking()) break;
    const places = [...(await linksAt(lead)).slice(0, MAX_NAMED_FEEDS), ...placesBeside(lead)];
    found.push(...(await firstAmong(places, isOfArticles)));
  }

  const [best, ...others] = distinct(
    found.sort((a, b) => BEST_FIRST.indexOf(a.covers) - BEST_FIRST.indexOf(b.covers)),
  );
  if (best) return [best, ...others];
  if (status >= 300) throw failure;
  const broken = failures.get(named[0] ?? '');
  throw new UnreadableFeed(
    broken
      ? `The page names a feed, but that does not work. ${broken}`
      : `${failure.message} It names no feed either: look on the site for a link called RSS or Atom.`,
  );
}
