import { Problem } from '../platform/problem.ts';
import { covers, type TokenScope } from '../values/token-scopes.ts';
import type { RouteSpec, UsedToken } from './route.ts';

/** A route that says nothing is closed to limited tokens, so a new one cannot be opened by mistake. */
export const scopeOf = ({ scope }: RouteSpec): TokenScope => scope ?? 'full';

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
