import type { HttpBindings } from '@hono/node-server';
import { createMiddleware } from 'hono/factory';
import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { grantOf } from '../world/grants.ts';
import type { Site } from '../world/state.ts';
import { failure } from './replies.ts';

export interface Env {
  Bindings: HttpBindings;
  Variables: { account: string; form: Record<string, string>; json: unknown };
}

const QUOTA_WINDOW = 10 * MINUTE;

export type Guard = ReturnType<typeof createGuard>;

/** `guard(scope)` lets a request in if its token is good, the shared quota has room and it has that scope. */
export function createGuard(site: Site) {
  let window = { endsAt: 0, used: 0 };

  return (scope: string) =>
    createMiddleware<Env>(async (c, next) => {
      const challenge = (error: string) =>
        c.header('www-authenticate', `Bearer realm="reddit", error="${error}"`);
      const grant = grantOf(site, c.req.header('authorization'));
      if (!grant) {
        challenge('invalid_token');
        return failure(c, 401);
      }

      const now = site.clock.now();
      const endsAt = now - (now % QUOTA_WINDOW) + QUOTA_WINDOW;
      window = { endsAt, used: window.endsAt === endsAt ? window.used + 1 : 1 };
      const remaining = site.settings.quota - window.used;
      c.header('x-ratelimit-used', String(window.used));
      c.header('x-ratelimit-remaining', Math.max(0, remaining).toFixed(1));
      c.header('x-ratelimit-reset', String(Math.ceil((endsAt - now) / SECOND)));
      if (remaining < 0) return failure(c, 429);

      if (!grant.scopes.includes(scope)) {
        challenge('insufficient_scope');
        return failure(c, 403);
      }
      c.set('account', grant.account);
      await next();
    });
}
