import { Problem } from '../platform/problem.ts';
import { covers, type TokenScope } from '../values/token-scopes.ts';
import type { RouteSpec, UsedToken } from './route.ts';

/** Routes that count as declaring `scope: 'read'`. */
const HARMLESS_READS = new Set([
  'GET /api/session',
  'GET /api/user/preference',
  'GET /api/user/data',
  'GET /api/isAccessTokenValid',
  'GET /api/reddit/connection',
  'GET /api/scheduledPosts',
  'GET /api/scheduledPosts/{id}',
  'GET /api/scheduledPosts/dailyLimit',
  'GET /api/scheduledPosts/counts',
  'GET /api/scheduledPosts/export',
  'POST /api/scheduledPosts/check',
  'GET /api/myFeeds',
  'GET /api/myFeeds/{id}',
  'GET /api/myFeeds/articles',
  'GET /api/myFeeds/isValidUrl',
  'GET /api/myFeeds/export',
  'GET /api/url/original',
  'GET /api/url/preview',
  'GET /api/subreddits',
  'GET /api/subreddits/{name}',
  'GET /api/subreddits/{name}/flairs',
  'GET /api/images',
  'GET /api/images/usage',
  'GET /api/images/{id}/content',
  'GET /api/queue',
  'GET /api/repeats',
  'GET /api/repeats/{id}',
  'GET /api/repeats/{id}/occurrences',
  'GET /api/bestTimes',
  'GET /api/results',
  'GET /api/results/export',
]);

/** A route that says nothing is closed to limited tokens, so a new one cannot be opened by mistake. */
export const scopeOf = ({ scope, method, path }: RouteSpec): TokenScope =>
  scope ?? (HARMLESS_READS.has(`${method} ${path}`) ? 'read' : 'full');

/** True for a `read` or `drafts` token, which must not be shown a link or address that can do more. */
export const isLimited = (token: UsedToken | undefined): boolean =>
  token !== undefined && token.scope !== 'full';

const LIMITS = {
  read: 'This API token can only read.',
  drafts: 'This API token can only read, and work on drafts.',
};

export function refuseBeyondScope(spec: RouteSpec, token: UsedToken | undefined): void {
  const needed = scopeOf(spec);
  if (!token || token.scope === 'full' || covers(token.scope, needed)) return;
  throw new Problem(
    403,
    'insufficient_scope',
    `${LIMITS[token.scope]} Do this in the app, or with a token whose scope is ${needed}.`,
  );
}
