import { isIP } from 'node:net';
import type { HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { createApp, problemResponse } from '../../../functions/app/create-app.ts';
import type { Route } from '../../../functions/http/route.ts';
import { securityHeaders } from '../../../functions/http/security-headers.ts';
import { Problem } from '../../../functions/platform/problem.ts';
import type { Services } from '../../../functions/services.ts';
import { webApp } from './web-app.ts';

interface SiteOptions {
  routes: readonly Route[];
  webFolder: string | undefined;
  trustsProxy: boolean;
}

/** A hostile page can point its own name at this machine (DNS rebinding), but cannot pose as an IP address. */
function isOwnName(hostname: string, publicUrl: string): boolean {
  const isAddress = isIP(hostname.replace(/^\[|\]$/g, '')) !== 0;
  return isAddress || hostname === 'localhost' || hostname === new URL(publicUrl).hostname;
}

function clientAddress(http: Context, trustsProxy: boolean): string {
  // Only the last entry is the proxy's own word; the caller can write the others.
  const forwarded = trustsProxy && http.req.header('x-forwarded-for')?.split(',').at(-1)?.trim();
  return forwarded || ((http.env as HttpBindings).incoming.socket.remoteAddress ?? 'unknown');
}

/** What CloudFront is on AWS: the API and the web app on one origin. */
export function createSite(services: Services, { routes, webFolder, trustsProxy }: SiteOptions): Hono {
  const { publicUrl } = services.settings;
  const headers = Object.entries(securityHeaders({ isHttps: publicUrl.startsWith('https:') }));
  const site = new Hono();
  site.use(async (http, next) => {
    await next();
    for (const [name, value] of headers) if (!http.res.headers.has(name)) http.header(name, value);
  });
  site.use(async (http, next) => {
    if (isOwnName(new URL(http.req.url).hostname, publicUrl)) return next();
    const advice = `This Reprise answers at ${publicUrl}. To use another name, set PUBLIC_URL.`;
    return problemResponse(http, new Problem(403, 'unknown_host', advice));
  });
  site.route(
    '/',
    createApp(routes, {
      services: () => services,
      clientAddress: (http) => clientAddress(http, trustsProxy),
    }),
  );
  if (webFolder) site.route('/', webApp(webFolder));
  return site;
}
