import { useDebounced } from '../ui/use-debounced.ts';

/** Long enough that a name is seldom looked up on Reddit while it is half typed. */
export const SETTLING_MS = 600;

const NAME = /^(?:.*reddit\.com)?\/?(?:(r|u|user)\/)?([\w-]+)(?:\/.*)?$/i;

const COMMUNITY =
  /^(?:(?:https?:\/\/)?([\w.:-]+)\/c\/|\/?c\/|!)?([\p{L}\p{M}\p{N}_-]{2,50})(?:@([\w.:-]+))?(?:[/?#].*)?$/iu;

/**
 * The name as a post stores it, if what is typed can be one: bare for a subreddit, and `name@host` for a community.
 * With the `server` of a connection, a bare name is a community there. The server has the last word.
 */
export function nameIn(typed: string, server?: string | null): string | undefined {
  const [, site, community, host = site ?? server?.replace(/^https?:\/\//, '')] =
    COMMUNITY.exec(typed.trim()) ?? [];
  if (host) return community && `${community}@${host}`.toLowerCase();
  if (server) return undefined;
  const [, prefix = 'r', name = ''] = NAME.exec(typed.trim()) ?? [];
  const bare = prefix.toLowerCase() === 'r' ? name : `u_${name}`;
  return /^([a-z0-9]\w{1,20}|u_[\w-]{3,20})$/i.test(bare) ? bare : undefined;
}

export const useSettledName = (typed: string, server?: string | null) =>
  useDebounced(nameIn(typed, server), SETTLING_MS);

export const isCommunity = (name: string): boolean => name.includes('@');

export function prefixed(name: string): string {
  if (!name) return 'No subreddit yet';
  if (isCommunity(name)) return `!${name}`;
  return /^u_/i.test(name) ? `u/${name.slice(2)}` : `r/${name}`;
}
