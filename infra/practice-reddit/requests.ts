import type { Context } from 'hono';
import { grantOf } from './world/grants.ts';
import type { Site } from './world/state.ts';

const LOG_SIZE = 5000;

export interface LoggedRequest {
  method: string;
  /** Without a trailing slash. */
  path: string;
  query: Record<string, string>;
  /** The fields of a form-encoded body. */
  form: Record<string, string>;
  /** A JSON body, which only galleries have. */
  json: unknown;
  /** Whose valid access token it carried. */
  account: string | undefined;
  userAgent: string | undefined;
  at: number;
}

/** Reads a request and adds it to the log, which keeps the latest 5,000. */
export async function logRequest(site: Site, log: LoggedRequest[], c: Context): Promise<LoggedRequest> {
  const type = c.req.header('content-type') ?? '';
  const isForm = type.startsWith('application/x-www-form-urlencoded');
  const request = {
    method: c.req.method,
    path: c.req.path,
    query: { ...c.req.query() },
    form: isForm ? Object.fromEntries(new URLSearchParams(await c.req.text())) : {},
    json: type.startsWith('application/json') ? await c.req.json().catch(() => undefined) : undefined,
    account: grantOf(site, c.req.header('authorization'))?.account,
    userAgent: c.req.header('user-agent'),
    at: site.clock.now(),
  };
  if (log.push(request) > LOG_SIZE) log.shift();
  return request;
}
