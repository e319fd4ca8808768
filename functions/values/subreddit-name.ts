import * as z from 'zod';
import { withoutInvisible } from '../platform/text.ts';

const SITE = /^(?:https?:\/\/)?(?:[\w-]+\.)?reddit\.com(?=\/)/i;
const PREFIXED = /^\/?(r|u|user)\/([^/?#\s]+)(?:[/?#].*)?$/i;
const NAME = /^(?:[a-z0-9]\w{1,20}|u_[\w-]{3,20})$/i;

/** The bare name, from any way of writing it. A profile is the subreddit `u_NAME`. */
function bareSubreddit(text: string): string | undefined {
  const path = text.replace(SITE, '');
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

/** `name@host`, `!name` or a bare name, from any way of writing a community. */
function communityIn(text: string): string | undefined {
  const [, site, name, host = site] = COMMUNITY.exec(text) ?? [];
  if (!name || (!host && !/^(!|\/?c\/)/i.test(text))) return name === text ? name : undefined;
  return (host ? `${name}@${host}` : `!${name}`).toLowerCase();
}

const ADVICE = 'Name one subreddit, such as r/typescript: 2 to 21 letters, digits or underscores.';

function markedPlace(typed: string): string | undefined {
  const text = withoutInvisible(typed).normalize('NFKC').trim();
  const subreddit = bareSubreddit(text);
  if (!subreddit) return communityIn(text);
  return PREFIXED.test(text.replace(SITE, '')) ? `r/${subreddit}` : subreddit;
}

/** `r/x`, `!x` and `x@host` say which kind of place they are. */
export const isMarked = (place: string): boolean => /[/!@]/.test(place);

export const withoutMark = (place: string): string => place.replace(/^(r\/|!)/, '');

const schemaFor = (read: (typed: string) => string | undefined) =>
  z
    .string()
    .max(500)
    .transform((typed, context) => {
      const place = read(typed);
      if (!place) context.addIssue(ADVICE);
      return place ?? z.NEVER;
    })
    .describe(
      '`x`, `r/x`, `/r/x/`, a subreddit’s address, or `u/name` for a profile. Stored bare. For Lemmy and PieFed, `name`, `name@host`, `!name@host` or its address, which a post stores as `name@host`.',
    );

/** For what is bound to a connection. `r/` or `!` stays, so that its network can refuse a place that is another's. */
export const placeSchema = schemaFor(markedPlace);

export const subredditSchema = schemaFor((typed) => {
  const place = markedPlace(typed);
  // With no connection to go by, a bare name that no subreddit could have is more likely a slip than a community.
  return place && (isMarked(place) || NAME.test(place)) ? withoutMark(place) : undefined;
});

export const isSameSubreddit = (one: string, other: string): boolean =>
  one.toLowerCase() === other.toLowerCase();
