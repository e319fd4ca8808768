import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import type { Fetched, FetchedHead, Fetcher } from '../platform/fetcher/fetcher.ts';
import { typedAddresses, withoutTracking } from '../values/web-addresses.ts';

export interface LinkPreview {
  url: string;
  title: string | null;
}

/** A site that turns robots away has still shown where the link leads. */
const TURNED_AWAY = new Set([401, 403, 429]);
/** Where Google, YouTube and Yahoo send a visitor who has not accepted their cookies. */
const CONSENT_WALL = /^https?:\/\/(consent|guce)\./i;
/** Reprise reads Reddit through its API only. */
const REDDIT = /^https?:\/\/([\w-]+\.)*(reddit\.com|redd\.it)([/?#:]|$)/i;

/** Asks with GET and hangs up, because many servers refuse HEAD or answer it differently. */
async function follow(
  fetcher: Fetcher,
  link: string,
  wantsBody: (head: FetchedHead) => boolean,
): Promise<Fetched | undefined> {
  const [url] = typedAddresses(link);
  if (REDDIT.test(url)) return undefined;
  try {
    const page = await fetcher.fetch(url, { headers: { accept: 'text/html, */*;q=0.8' }, wantsBody });
    const arrived = page.status < 300 || TURNED_AWAY.has(page.status);
    return arrived && !CONSENT_WALL.test(page.url) ? page : undefined;
  } catch (error) {
    if (error instanceof FetchFailure) return undefined;
    throw error;
  }
}

/** Where a link ends, less its tracking parameters. On any failure, the link as given. */
export async function originalLink(fetcher: Fetcher, link: string): Promise<string> {
  const page = await follow(fetcher, link, () => false);
  return page ? withoutTracking(page.url) : link;
}

const isWebPage = ({ url, status, headers }: FetchedHead) =>
  status < 300 && !REDDIT.test(url) && /html/i.test(headers['content-type'] ?? 'html');

/** The original link, and the title of the page there if it has one. */
export async function previewLink(fetcher: Fetcher, link: string): Promise<LinkPreview> {
  const page = await follow(fetcher, link, isWebPage);
  if (!page) return { url: link, title: null };
  const { readPage } = await import('./reading/read-page.ts');
  return { url: withoutTracking(page.url), title: readPage(page).title };
}
