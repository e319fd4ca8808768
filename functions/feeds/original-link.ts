import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import type { Fetched, FetchedHead, Fetcher, FetchRequest } from '../platform/fetcher/fetcher.ts';
import { linkKey, typedAddresses, withoutTracking } from '../values/web-addresses.ts';
import { hintsAtWall, isNotFoundAddress, isWallAddress, isWallMarkup, isWallTitle } from './walls.ts';

export interface LinkPreview {
  url: string;
  title: string | null;
  /** Why a reader could not open it, if that is certain. */
  problem?: string | undefined;
}

/** A site that turns robots away has still shown where the link leads. */
const TURNED_AWAY = new Set([401, 403, 429]);
/** Any other failure may be meant for robots only, or be over in a moment. */
const MISSING: Record<number, string> = { 404: 'was not found', 410: 'has been taken down' };
/** Reprise reads Reddit through its API only. */
const REDDIT = /^https?:\/\/([\w-]+\.)*(reddit\.com|redd\.it)([/?#:]|$)/i;

/** Asks with GET and hangs up, because many servers refuse HEAD or answer it differently. */
async function open(fetcher: Fetcher, url: string, request: FetchRequest): Promise<Fetched | undefined> {
  if (REDDIT.test(url)) return undefined;
  try {
    return await fetcher.fetch(url, { headers: { accept: 'text/html, */*;q=0.8' }, ...request });
  } catch (error) {
    if (error instanceof FetchFailure) return undefined;
    throw error;
  }
}

function problemWith(given: string, { url, status }: FetchedHead): string | undefined {
  if (MISSING[status]) return `The page ${MISSING[status]} (HTTP ${status}).`;
  return isNotFoundAddress(given, url) ? 'The site leads to its page for missing pages.' : undefined;
}

const isWebPage = ({ url, headers }: FetchedHead) =>
  !REDDIT.test(url) && /html/i.test(headers['content-type'] ?? 'html');

/**
 * Where a link ends, less its tracking parameters; on any failure or at a wall, the link as given.
 * Unless `wantsTitle`, the page is read only after a redirect, to tell whether it is a wall.
 */
export async function followLink(fetcher: Fetcher, link: string, wantsTitle: boolean): Promise<LinkPreview> {
  const [given] = typedAddresses(link);
  const isMoved = ({ url }: FetchedHead) => linkKey(url) !== linkKey(given);
  const wantsBody = (head: FetchedHead) =>
    isWebPage(head) &&
    (head.status < 300 ? wantsTitle || isMoved(head) : TURNED_AWAY.has(head.status) && isMoved(head));
  const page = await open(fetcher, given, { wantsBody });
  const asGiven = { url: link, title: null };
  if (!page) return asGiven;
  const isTurnedAway = TURNED_AWAY.has(page.status);
  const problem = problemWith(given, page);
  if (problem || (page.status >= 300 && !isTurnedAway)) return { ...asGiven, problem };
  const title = wantsBody(page) ? (await import('./reading/read-page.ts')).readPage(page).title : null;
  const isWall =
    isWallAddress(given, page.url) ||
    (isTurnedAway && hintsAtWall(given, page.url)) ||
    (title && isWallTitle(title)) ||
    (isMoved(page) && isWallMarkup(page.body.toString('latin1')));
  if (isWall) return { url: withoutTracking(link), title: null };
  return { url: withoutTracking(page.url), title: isTurnedAway ? null : title };
}

/** Why a reader could not open the link. A site that is slow, down or rude to robots gives no such reason. */
export async function problemWithLink(fetcher: Fetcher, link: string, timeLimit: number) {
  const page = await open(fetcher, link, { wantsBody: () => false, timeLimit });
  return page && problemWith(link, page);
}
