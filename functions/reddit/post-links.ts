import * as z from 'zod';
import type { NewPost, PostLink } from '../destinations/destination.ts';

const ADDRESS =
  /(?:^|[\s<("'“‘«[])((?:https?:\/\/)?(?:[\w-]+\.)?(?:reddit\.com|redd\.it|reddit\.app\.link)\/[^\s>)"']*)/i;
const PLACE = String.raw`(?:/(?:r|u|user)/[\w-]+)`;
const THREAD = new RegExp(`^${PLACE}?/comments/([a-z0-9]{1,13})(?:/[^/]*/?|$)`, 'i');
const SHARED = new RegExp(`^${PLACE}/s/[a-z0-9]{1,30}`, 'i');

const byId = (id: string): PostLink => ({
  id: id.toLowerCase(),
  permalink: `/comments/${id.toLowerCase()}/`,
});

function linkInPath(path: string): PostLink | undefined {
  const [permalink, id] = THREAD.exec(path) ?? SHARED.exec(path) ?? [];
  if (permalink) return { id: id?.toLowerCase(), permalink };
  const bare = /^\/(?:gallery|poll|poststats)\/(?:t3_)?([a-z0-9]{1,13})(?:\/|$)/i.exec(path)?.[1];
  return bare ? byId(bare) : undefined;
}

/** Where Reddit's form lands after Post: the subreddit or the profile, with the new post's id in the query. */
function linkAfterPosting({ pathname, searchParams }: URL): PostLink | undefined {
  const id = /^t3_([a-z0-9]{1,13})$/i.exec(searchParams.get('created') ?? '')?.[1];
  const link = id ? byId(id) : undefined;
  const place = new RegExp(`^${PLACE}`, 'i').exec(pathname)?.[0] ?? '';
  return link && { ...link, permalink: place + link.permalink };
}

/** Some carry the post's own address in their query. The rest can only be opened. */
function linkFromApp({ origin, pathname, searchParams }: URL): PostLink | undefined {
  const carried = [...searchParams.values()].map((value) => parsePostLink(value)).find(Boolean);
  return (
    carried ??
    (/^\/[\w-]{4,40}$/.test(pathname)
      ? { id: undefined, permalink: `${origin.replace('http:', 'https:')}${pathname}` }
      : undefined)
  );
}

/** Reads whatever Reddit's site or apps share, also with the title before it. `siteUrl` may be a stand-in's. */
export function parsePostLink(typed: string, siteUrl?: string): PostLink | undefined {
  // What ends the sentence around a link, and what copying adds unseen, is no part of it.
  const text = typed
    .replace(/\p{Cf}/gu, '')
    .replace(/[.,;:!?…”’»\]]{1,5}(?=\s|$)/g, '')
    .trim();
  const fullname = /^t3_([a-z0-9]{1,13})$/i.exec(text)?.[1];
  if (fullname) return byId(fullname);
  const isOwnSite = text.startsWith('/') || (siteUrl && text.startsWith(`${siteUrl}/`));
  const address = isOwnSite ? text : ADDRESS.exec(text)?.[1]?.replace(/^(?!https?:)/i, 'https://');
  if (!address || !URL.canParse(address, 'https://www.reddit.com')) return undefined;
  const url = new URL(address, 'https://www.reddit.com');
  const { hostname, pathname } = url;
  if (hostname === 'reddit.app.link') return linkFromApp(url);
  if (!hostname.endsWith('redd.it')) return linkInPath(pathname) ?? linkAfterPosting(url);
  const id = /^(www\.)?redd\.it$/.test(hostname) && /^\/([a-z0-9]{1,13})\/?$/i.exec(pathname)?.[1];
  return id ? byId(id) : undefined;
}

/** Reddit's own answers give whole addresses, whose host is not always the one that people should see. */
export function linkFromReddit(id: string, address: string | null | undefined): NewPost {
  const redditId = id.replace(/^t3_/, '');
  const path =
    address &&
    URL.canParse(address, 'https://www.reddit.com') &&
    new URL(address, 'https://www.reddit.com').pathname;
  return { id: redditId, permalink: path && THREAD.test(path) ? path : byId(redditId).permalink };
}

export const postLinkTextSchema = z
  .string()
  .max(2048)
  .describe('The post’s address, in any form that Reddit’s site or apps share.');
