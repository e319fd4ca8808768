import * as z from 'zod';
import { withoutInvisible } from '../platform/text.ts';

const SITE = /^(?:https?:\/\/)?(?:[\w-]+\.)?reddit\.com(?=\/)/i;
const PREFIXED = /^\/?(r|u|user)\/([^/?#\s]+)(?:[/?#].*)?$/i;
const NAME = /^(?:[a-z0-9]\w{1,20}|u_[\w-]{3,20})$/i;

/** The bare name, from any way of writing it. A profile is the subreddit `u_NAME`. */
function bareSubreddit(typed: string): string | undefined {
  const path = withoutInvisible(typed).normalize('NFKC').trim().replace(SITE, '');
  const [, prefix = 'r', name = path.replace(/\/$/, '')] = PREFIXED.exec(path) ?? [];
  const bare = prefix.toLowerCase() === 'r' ? name : `u_${name}`;
  return NAME.test(bare) ? bare : undefined;
}

export const isSubredditName = (name: string): boolean => NAME.test(name);

const HOST = String.raw`[a-z0-9.-]{1,253}(?::\d{1,5})?`;
const COMMUNITY = new RegExp(
  String.raw`^(?:(?:https?://)?(${HOST})/c/|/?c/|!)?([\p{L}\p{M}\p{N}_-]{2,50})(?:@(${HOST}))?(?:[/?#].*)?$`,
  'iu',
);

/** `name` or `name@host`, from any way of writing a community. */
function bareCommunity(typed: string): string | undefined {
  const text = withoutInvisible(typed).normalize('NFKC').trim();
  const [, site, name, host = site] = COMMUNITY.exec(text) ?? [];
  // A bare name that no subreddit could have is more likely a slip than a community.
  const isMarked = host !== undefined || /^(!|\/?c\/)/i.test(text);
  return name && isMarked ? [name, host ?? []].flat().join('@').toLowerCase() : undefined;
}

export const subredditSchema = z
  .string()
  .max(500)
  .transform((typed, context) => {
    const bare = bareSubreddit(typed) ?? bareCommunity(typed);
    if (bare) return bare;
    context.addIssue('Name one subreddit, such as r/typescript: 2 to 21 letters, digits or underscores.');
    return z.NEVER;
  })
  .describe(
    '`x`, `r/x`, `/r/x/`, a subreddit’s address, or `u/name` for a profile. Stored bare. For Lemmy and PieFed, `name`, `name@host`, `!name@host` or its address, which a post stores as `name@host`.',
  );

export const isSameSubreddit = (one: string, other: string): boolean =>
  one.toLowerCase() === other.toLowerCase();
