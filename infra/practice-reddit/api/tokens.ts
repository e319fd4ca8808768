import { Hono } from 'hono';
import { createMiddleware } from 'hono/factory';
import { redeemCode, refresh, revokeToken } from '../world/grants.ts';
import type { Site } from '../world/state.ts';
import type { Env } from './guard.ts';
import { failure, JSON_TYPE, reply } from './replies.ts';

export function tokenRoutes(site: Site) {
  const credentials = Buffer.from(`${site.client.id}:${site.client.secret}`).toString('base64');
  const clientOnly = createMiddleware<Env>(async (c, next) => {
    if (/^basic (.+)/i.exec(c.req.header('authorization') ?? '')?.[1] === credentials) return next();
    c.header('www-authenticate', 'Basic realm="reddit"');
    return failure(c, 401);
  });

  return new Hono<Env>()
    .post('/api/v1/access_token', clientOnly, (c) => {
      const { grant_type, code = '', redirect_uri, refresh_token = '' } = c.var.form;
      if (grant_type === 'refresh_token') {
        const tokens = refresh(site, refresh_token);
        return tokens ? reply(c, tokens) : failure(c, 400);
      }
      // These refusals really do come with HTTP 200.
      if (grant_type !== 'authorization_code') return reply(c, { error: 'unsupported_grant_type' });
      return reply(c, redeemCode(site, code, redirect_uri) ?? { error: 'invalid_grant' });
    })
    .post('/api/v1/revoke_token', clientOnly, (c) => {
      revokeToken(site.state, c.var.form.token ?? '');
      return c.body('', 200, JSON_TYPE);
    });
}
