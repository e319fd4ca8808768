import { isIP } from 'node:net';
import type { HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { createApp, problemResponse } from '../../../functions/app/create-app.ts';
import type { Route } from '../../../functions/http/route.ts';
import { securityHeaders } from '../../../functions/http/security-headers.ts';
import { Problem } from '../../../functions/platform/problem.ts';
import type { Services } from '../../../functions/services.ts';
import { type Configuration, isLoopback, signUpRules } from '../settings.ts';
import { healthChecks, type Watched } from './health.ts';
import { webApp } from './web-app.ts';

interface SiteOptions {
  routes: readonly Route[];
  webFolder: string | undefined;
  configuration: Configuration;
}

const FORWARDING_HEADERS = [
  'forwarded',
  'via',
  'x-forwarded-for',
  'x-forwarded-host',
  'x-forwarded-proto',
  'x-real-ip',
];

/** A bare proxy adds no header, but passes on the page's address, and nginx speaks HTTP/1.0 by default. */
function isForwarded({ req, env }: Context): boolean {
  const origin = req.header('origin') ?? '';
  return (
    FORWARDING_HEADERS.some((name) => req.header(name) !== undefined) ||
    (URL.canParse(origin) && !isLoopback(new URL(origin).hostname)) ||
    (env as HttpBindings).incoming.httpVersion === '1.0'
  );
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

function unknownHost({ host }: URL, publicUrl: string): Problem {
  const advice = `This Reprise answers at ${publicUrl}, but the request named the Host "${host.slice(0, 100)}". To use that name, set PUBLIC_URL. If a proxy put it there, make the proxy pass on the visitor’s Host (nginx: proxy_set_header Host $host).`;
  return new Problem(403, 'unknown_host', advice);
}

/** Whoever comes through a proxy or a tunnel is not at this machine, although the connection is. */
function withoutLocalTrust(services: Services, configuration: Configuration): Services {
  const { settings } = services;
  if (configuration.TRUST_PROXY || settings.isDemo || !settings.firstAccountIsAdmin) return services;
  return { ...services, settings: { ...settings, ...signUpRules(configuration, false) } };
}

/** What CloudFront is on AWS: the API and the web app on one origin. */
export function createSite(watched: Watched, { routes, webFolder, configuration }: SiteOptions): Hono {
  const { services } = watched;
  const forStrangers = withoutLocalTrust(services, configuration);
  const { publicUrl } = services.settings;
  const headers = Object.entries(securityHeaders({ isHttps: publicUrl.startsWith('https:') }));
  const site = new Hono();
  site.use((http, next) => {
    // On Node's reply, where a route's own header replaces it. Hono would copy its response for each one.
    for (const [name, value] of headers) (http.env as HttpBindings).outgoing.setHeader(name, value);
    return next();
  });
  site.use(async (http, next) => {
    const url = new URL(http.req.url);
    // Monitors and container engines use names of their own.
    if (isOwnName(url.hostname, publicUrl) || /^\/api\/health(\/|$)/.test(url.pathname)) return next();
    return problemResponse(http, unknownHost(url, publicUrl));
  });
  site.route('/', healthChecks(watched));
  site.route(
    '/',
    createApp(routes, {
      services: (http) => (isForwarded(http) ? forStrangers : services),
      clientAddress: (http) => clientAddress(http, configuration.TRUST_PROXY),
    }),
  );
  if (webFolder) site.route('/', webApp(webFolder));
  return site;
}
