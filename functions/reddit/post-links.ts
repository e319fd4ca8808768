import * as z from 'zod';

/** Where a post is on Reddit. An app's share link names no id. */
export interface PostLink {
  /** Without `t3_`. */
  redditId: string | undefined;
  /** A path on Reddit's site. */
  permalink: string;
}

const ADDRESS = /(?:^|[\s<("'])((?:https?:\/\/)?(?:[\w-]+\.)?(?:reddit\.com|redd\.it)\/[^\s>)"']*)/i;
const PLACE = String.raw`(?:/(?:r|u|user)/[\w-]+)`;
const THREAD = new RegExp(`^${PLACE}?/comments/([a-z0-9]{1,13})(?:/[^/]*/?|$)`, 'i');
const SHARED = new RegExp(`^${PLACE}/s/[a-z0-9]{1,30}`, 'i');

const byId = (id: string): PostLink => ({
  redditId: id.toLowerCase(),
  permalink: `/comments/${id.toLowerCase()}/`,
});

function linkInPath(path: string): PostLink | undefined {
  const [permalink, id] = THREAD.exec(path) ?? SHARED.exec(path) ?? [];
  if (permalink) return { redditId: id?.toLowerCase(), permalink };
  const gallery = /^\/gallery\/([a-z0-9]{1,13})\/?$/i.exec(path)?.[1];
  return gallery ? byId(gallery) : undefined;
}

/** Reads whatever Reddit's site or apps share, also with the title before it. `siteUrl` may be a stand-in's. */
export function parsePostLink(typed: string, siteUrl?: string): PostLink | undefined {
  const text = typed.trim();
  const fullname = /^t3_([a-z0-9]{1,13})$/i.exec(text)?.[1];
  if (fullname) return byId(fullname);
  const isOwnSite = text.startsWith('/') || (siteUrl && text.startsWith(`${siteUrl}/`));
  const address = isOwnSite ? text : ADDRESS.exec(text)?.[1]?.replace(/^(?!https?:)/i, 'https://');
  if (!address || !URL.canParse(address, 'https://www.reddit.com')) return undefined;
  const { hostname, pathname } = new URL(address, 'https://www.reddit.com');
  if (!hostname.endsWith('redd.it')) return linkInPath(pathname);
  const id = /^(www\.)?redd\.it$/.test(hostname) && /^\/([a-z0-9]{1,13})\/?$/i.exec(pathname)?.[1];
  return id ? byId(id) : undefined;
}

/** Reddit's own answers give whole addresses, whose host is not always the one that people should see. */
export function linkFromReddit(
  id: string,
  address: string | null | undefined,
): PostLink & { redditId: string } {
  const redditId = id.replace(/^t3_/, '');
  const path =
    address &&
    URL.canParse(address, 'https://www.reddit.com') &&
    new URL(address, 'https://www.reddit.com').pathname;
  return { redditId, permalink: path && THREAD.test(path) ? path : byId(redditId).permalink };
}

export const postLinkTextSchema = z
  .string()
  .max(2048)
  .describe('The post’s address, in any form that Reddit’s site or apps share.');
