import { STATUS_CODES } from 'node:http';
import { type Context, Hono } from 'hono';
import { authenticate } from '../accounts/authenticate.ts';
import { refuseCrossSite } from '../http/cross-site.ts';
import { parseInput, readBytes, readJson, refuseMisnamedUrl } from '../http/input.ts';
import { nearMisses } from '../http/near-misses.ts';
import { setUnpagedHeaders } from '../http/paging.ts';
import { isNavigation, problemPage } from '../http/problem-page.ts';
import { type Route, type RouteSpec, statusOf } from '../http/route.ts';
import { refuseBeyondScope } from '../http/scopes.ts';
import { setWarningHeaders, withWarnings } from '../http/warnings.ts';
import { newId } from '../platform/ids.ts';
import { type FieldError, Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';

/** What differs between Lambda and a laptop. */
export interface Host {
  services(http: Context): Services | Promise<Services>;
  /** The caller's network address, from a source that the caller cannot forge. */
  clientAddress(http: Context): string;
}

export function problemResponse(http: Context, error: unknown, warnings: FieldError[] = []): Response {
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
  if (isNavigation(http.req.raw))
    return http.body(problemPage(body), status, { 'Content-Type': 'text/html; charset=utf-8' });
  return http.json(withWarnings(body, warnings), status, { 'Content-Type': 'application/problem+json' });
}

/** Reads and validates the query and the body. It warns first, since a misspelt field may be why they are refused. */
async function readInput(spec: RouteSpec, http: Context, warn: (found: FieldError[]) => void) {
  if (spec.query) warn(nearMisses(spec.query, http.req.query()));
  const query = spec.query && parseInput(spec.query, http.req.query());
  if (spec.upload && !spec.upload.isReadByRoute)
    return { query, body: await readBytes(http.req.raw, spec.upload.maxBytes) };
  if (!spec.body) return { query, body: undefined };
  const json = await readJson(http.req.raw);
  warn(nearMisses(spec.body, json, spec.response));
  refuseMisnamedUrl(spec.body, json);
  return { query, body: parseInput(spec.body, json) };
}

async function answer({ spec, handle }: Route, http: Context, services: Services, host: Host) {
  const warnings: FieldError[] = [];
  try {
    if (spec.method !== 'GET' && spec.access !== 'signed')
      refuseCrossSite(http.req.raw, services.settings.publicUrl);
    const { access } = spec;
    const caller =
      access === 'public' || access === 'signed' ? undefined : await authenticate(services, http, access);
    refuseBeyondScope(spec, caller?.token);
    const input = await readInput(spec, http, (found) => {
      warnings.push(...found);
      setWarningHeaders(http, found);
    });
    const result = await handle({
      services,
      user: caller?.user,
      token: caller?.token,
      http,
      params: http.req.param(),
      ...input,
      clientAddress: host.clientAddress(http),
    });
    if (result instanceof Response) return result;
    if (spec.method === 'GET' && Array.isArray(result) && !http.res.headers.has('X-Total-Count'))
      setUnpagedHeaders(http, services.settings.publicUrl, result.length);
    const status = statusOf(spec);
    // Parsing drops every field that the route did not declare, so nothing stored can leak through it.
    return spec.response && status !== 204
      ? http.json(withWarnings(spec.response.parse(result), warnings), status)
      : http.body(null, status);
  } catch (error) {
    if (!(error instanceof Problem)) services.log.error('Request failed', error);
    return problemResponse(http, error, warnings);
  }
}

async function serve(route: Route, http: Context, host: Host): Promise<Response> {
  const { method, path } = route.spec;
  const shared = await host.services(http);
  const requestId = newId();
  // The route's pattern, never its address, which may hold a token.
  const log = shared.log.with({ requestId, route: `${method} ${path}` });
  http.header('X-Request-Id', requestId);
  const response = await answer(route, http, { ...shared, log }, host);
  if (method !== 'GET' || response.status >= 500) log.info('Request', { status: response.status });
  return response;
}

function refuseMethod(http: Context, routes: Route[]): Response {
  const methods = routes.flatMap(({ spec }) => (spec.method === 'GET' ? ['GET', 'HEAD'] : spec.method));
  const allowed = methods.sort().join(', ');
  http.header('Allow', allowed);
  const detail = `This address does not take ${http.req.method}. It takes: ${allowed}.`;
  return problemResponse(http, new Problem(405, 'method_not_allowed', detail));
}

export function createApp(routes: readonly Route[], host: Host): Hono {
  const app = new Hono();
  app.use('/api/*', async (http, next) => {
    await next();
    if (!http.res.headers.has('Cache-Control')) http.res.headers.set('Cache-Control', 'no-store');
  });

  // A fixed path such as /api/myFeeds/articles must be tried before /api/myFeeds/{id}.
  const parameterCount = (path: string) => path.split('{').length;
  const paths = [...new Set(routes.map(({ spec }) => spec.path))];
  for (const path of paths.sort((a, b) => parameterCount(a) - parameterCount(b))) {
    const pattern = path.replace(/\{(\w+)\}/g, ':$1');
    const atPath = routes.filter(({ spec }) => spec.path === path);
    for (const route of atPath) app.on(route.spec.method, pattern, (http) => serve(route, http, host));
    app.all(pattern, (http) => refuseMethod(http, atPath));
  }

  app.all('/api/*', (http) =>
    problemResponse(
      http,
      new Problem(404, 'not_found', 'There is no such route. /api/openapi.json lists them.'),
    ),
  );
  return app;
}
