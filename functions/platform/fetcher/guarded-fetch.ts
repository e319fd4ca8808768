import { lookup } from 'node:dns/promises';
import type { LookupFunction } from 'node:net';
import { Client } from 'undici';
import { SECOND } from '../clock.ts';
import { PATIENT_CONNECT } from '../http.ts';
import { mayConnect, privateAddress, refusePlainHttp, validateTarget } from './address-guard.ts';
import { FetchFailure, networkFailure } from './fetch-failure.ts';
import type { Fetched, FetchedHead, FetcherOptions, FetchRequest } from './fetcher.ts';
import { readBody } from './read-body.ts';

const TIME_LIMIT = 10 * SECOND;
const PATIENT_TIME_LIMIT = 60 * SECOND;
const MAX_REDIRECTS = 10;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
const DEFAULT_HEADERS = {
  'user-agent': 'Mozilla/5.0 (compatible; Reprise)',
  accept: '*/*',
  'accept-encoding': 'gzip, deflate, br',
};

/** The socket gets only addresses that passed, so a name cannot change its answer between check and use. */
function guardedLookup(target: URL, { allowHosts, resolveName }: FetcherOptions): LookupFunction {
  return (hostname, { all }, done) => {
    (resolveName?.(hostname) ?? lookup(hostname, { all: true })).then(
      (found) => {
        const permitted = found.filter(({ address }) => mayConnect(address, target, allowHosts));
        const [first] = permitted;
        if (!first) done(privateAddress(target), []);
        else if (all) done(null, permitted);
        else done(null, first.address, first.family);
      },
      (error) => done(error, []),
    );
  };
}

function flatten(headers: Record<string, string | string[] | undefined>): Record<string, string> {
  const entries = Object.entries(headers).map(([name, value = '']) => {
    const values = [value].flat();
    return [name, name === 'content-encoding' ? values.join() : (values[0] ?? '')];
  });
  return Object.fromEntries(entries);
}

const redirectOf = (head: FetchedHead, request: FetchRequest): string | undefined =>
  (request.method ?? 'GET') === 'GET' && request.followsRedirects !== false && REDIRECTS.has(head.status)
    ? head.headers.location
    : undefined;

async function exchange(url: string, request: FetchRequest, options: FetcherOptions, expiry: Promise<never>) {
  const target = validateTarget(url, options.allowHosts);
  if (request.isSecret) refusePlainHttp(target, options.allowHosts);
  // One connection per hop: nothing outlives the call, which a frozen Lambda could not clean up.
  const client = new Client(target.origin, {
    connect: { ...PATIENT_CONNECT, lookup: guardedLookup(target, options) },
  });
  const converse = async (): Promise<Fetched> => {
    const own = Object.entries(request.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]);
    const response = await client.request({
      path: target.pathname + target.search,
      method: request.method ?? 'GET',
      headers: { ...DEFAULT_HEADERS, ...Object.fromEntries(own) },
      body: request.body,
    });
    // Hanging up on an unread body makes it emit an error.
    response.body.on('error', () => {});
    const head = { url, status: response.statusCode, headers: flatten(response.headers) };
    const wanted = !redirectOf(head, request) && (request.wantsBody?.(head) ?? true);
    return { ...head, body: wanted ? await readBody(response.body, head.headers) : Buffer.alloc(0) };
  };
  try {
    return await Promise.race([expiry, converse()]);
  } catch (error) {
    throw error instanceof FetchFailure ? error : networkFailure(target.host, error);
  } finally {
    await client.destroy();
  }
}

/** As in a browser, the fragment carries over unless the new address has its own. */
function nextUrl(location: string, from: string): string {
  if (!URL.canParse(location, from)) {
    throw new FetchFailure('badAnswer', 'The site redirects to something that is not a web address.');
  }
  const isPlainAbsolute = /^https?:\/\/[!-[\]-~]+$/.test(location);
  const next = isPlainAbsolute ? location : new URL(location, from).href;
  return next.includes('#') ? next : next + new URL(from).hash;
}

export async function guardedFetch(
  url: string,
  request: FetchRequest,
  options: FetcherOptions,
): Promise<Fetched> {
  const usual = request.isPatient ? PATIENT_TIME_LIMIT : TIME_LIMIT;
  const limit = Math.max(0, Math.min(request.timeLimit ?? usual, usual));
  const late = `The site timed out: no full answer within the limit of ${Math.ceil(limit / SECOND)} seconds.`;
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new FetchFailure('timeout', late)), limit);
  });
  try {
    const visited = new Set<string>();
    for (let current = url; ; ) {
      visited.add(current);
      const answer = await exchange(current, request, options, expiry);
      const location = redirectOf(answer, request);
      if (!location) return answer;
      current = nextUrl(location, current);
      if (visited.has(current)) throw new FetchFailure('badAnswer', 'The site redirects in a loop.');
      if (visited.size > MAX_REDIRECTS) {
        throw new FetchFailure(
          'badAnswer',
          `The site redirects more than the limit of ${MAX_REDIRECTS} times.`,
        );
      }
    }
  } finally {
    clearTimeout(timer);
  }
}
