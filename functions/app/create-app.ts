import { STATUS_CODES } from 'node:http';
import { type Context, Hono } from 'hono';
import { authenticate } from '../accounts/authenticate.ts';
import { refuseCrossSite } from '../http/cross-site.ts';
import { parseInput, readBytes, readJson, refuseMisnamedUrl } from '../http/input.ts';
import { setUnpagedHeaders } from '../http/paging.ts';
import { type Route, type RouteSpec, statusOf } from '../http/route.ts';
import { refuseBeyondScope } from '../http/scopes.ts';
import { newId } from '../platform/ids.ts';
import { Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';

/** What differs between Lambda and a laptop. */
export interface Host {
  services(): Services | Promise<Services>;
  /** The caller's network address, from a source that the caller cannot forge. */
  clientAddress(http: Context): string;
}

export function problemResponse(http: Context, error: unknown): Response {
  const problem = error instanceof Problem ? error : undefined;
  const status = problem?.status ?? 500;
  const body = {
    title: STATUS_CODES[status],
    status,
    code: problem?.code ?? 'internal_error',
    detail: problem?.message ?? 'Something went wrong in Reprise. Try again; the log has the cause.',
    errors: problem?.errors ?? [],
  };
  if (problem?.retryAfterSeconds) http.header('Retry-After', `${problem.retryAfterSeconds}`);
  return http.json(body, status, { 'Content-Type': 'application/problem+json' });
}

async function readBody(spec: RouteSpec, request: Request): Promise<unknown> {
  if (spec.upload) return readBytes(request, spec.upload.maxBytes);
  if (!spec.body) return undefined;
  const json = await readJson(request);
  refuseMisnamedUrl(spec.body, json);
  return parseInput(spec.body, json);
}

async function answer({ spec, handle }: Route, http: Context, services: Services, host: Host) {
  if (spec.method !== 'GET' && spec.access !== 'signed')
    refuseCrossSite(http.req.raw, services.settings.publicUrl);
  const { access } = spec;
  const caller =
    access === 'public' || access === 'signed' ? undefined : await authenticate(services, http, access);
  refuseBeyondScope(spec, caller?.token);
  const result = await handle({
    services,
    user: caller?.user,
    token: caller?.token,
    http,
    params: http.req.param(),
    query: spec.query && parseInput(spec.query, http.req.query()),
    body: await readBody(spec, http.req.raw),
    clientAddress: host.clientAddress(http),
  });
  if (result instanceof Response) return result;
  if (spec.method === 'GET' && Array.isArray(result) && !http.res.headers.has('X-Total-Count'))
    setUnpagedHeaders(http, services.settings.publicUrl, result.length);
  const status = statusOf(spec);
  // Parsing drops every field that the route did not declare, so nothing stored can leak through it.
  return spec.response && status !== 204
    ? http.json(spec.response.parse(result), status)
    : http.body(null, status);
}

export function createApp(routes: readonly Route[], host: Host): Hono {
  const app = new Hono();
  app.use('/api/*', async (http, next) => {
    await next();
    if (!http.res.headers.has('Cache-Control')) http.header('Cache-Control', 'no-store');
  });

  // A fixed path such as /api/myFeeds/articles must be tried before /api/myFeeds/{id}.
  const parameterCount = ({ spec }: Route) => spec.path.split('{').length;
  for (const route of routes.toSorted((a, b) => parameterCount(a) - parameterCount(b))) {
    const { method, path } = route.spec;
    app.on(method, path.replace(/\{(\w+)\}/g, ':$1'), async (http) => {
      const shared = await host.services();
      const requestId = newId();
      // The route's pattern, never its address, which may hold a token.
      const log = shared.log.with({ requestId, route: `${method} ${path}` });
      http.header('X-Request-Id', requestId);
      const response = await answer(route, http, { ...shared, log }, host).catch((error) => {
        if (!(error instanceof Problem)) log.error('Request failed', error);
        return problemResponse(http, error);
      });
      if (method !== 'GET' || response.status >= 500) log.info('Request', { status: response.status });
      return response;
    });
  }

  app.all('/api/*', (http) =>
    problemResponse(
      http,
      new Problem(404, 'not_found', 'There is no such route. /api/openapi.json lists them.'),
    ),
  );
  return app;
}
