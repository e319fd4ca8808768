import type { Clock } from '../../functions/platform/clock.ts';
import { answerOf, createFaults, toResponse } from '../practice-reddit/faults.ts';
import { lemmy0Routes } from './lemmy0.ts';
import { lemmy1Routes } from './lemmy1.ts';
import { createLimiter } from './limits.ts';
import { pageAt } from './pages.ts';
import { piefedRoutes } from './piefed.ts';
import { Refusal } from './refusals.ts';
import { defaultSettings, newState, type Site, type Software, type State } from './state.ts';
import { type Routes, Visit } from './visit.ts';
import { createWorld } from './world.ts';

const PROGRAMS: Record<Software, { name: string; version: string; routes: Routes }> = {
  lemmy0: { name: 'lemmy', version: '0.19.20', routes: lemmy0Routes },
  lemmy1: { name: 'lemmy', version: '1.0.0-beta.2', routes: lemmy1Routes },
  piefed: { name: 'piefed', version: '1.6.27', routes: piefedRoutes },
};

const NODE_INFO: Routes = {
  'GET /.well-known/nodeinfo': ({ site }) => ({
    links: [{ rel: 'http://nodeinfo.diaspora.software/ns/schema/2.1', href: `${site.origin}/nodeinfo/2.1` }],
  }),
  'GET /nodeinfo/2.1': ({ site }) => {
    const { name, version } = PROGRAMS[site.state.software];
    return { version: '2.1', software: { name, version }, protocols: ['activitypub'] };
  },
};

export interface Options {
  clock: Pick<Clock, 'now'>;
  software: Software;
  origin: string;
  state?: State | undefined;
  /** Called after each change. */
  save?: (state: State) => void;
}

interface Logged {
  method: string;
  path: string;
  query: Record<string, string>;
  body: Record<string, unknown>;
  account: string | undefined;
  at: number;
}

async function bodyOf(request: Request): Promise<Record<string, unknown>> {
  const type = request.headers.get('content-type') ?? '';
  if (type.startsWith('multipart/')) return Object.fromEntries(await request.formData());
  return type.startsWith('application/json') ? request.json() : {};
}

/** A stand-in for a Lemmy or PieFed server, with no socket. It starts with the community `practice`. */
export function createPracticeLemmy({ clock, software, origin, state = newState(software), save }: Options) {
  const settings = defaultSettings();
  const site: Site = { origin, state, settings, clock: { now: () => clock.now() - settings.clockLag } };
  const world = createWorld(site, () => save?.(state));
  const faults = createFaults<Logged>();
  const requests: Logged[] = [];
  const countCall = createLimiter(site);
  world.community('practice');

  async function serve(visit: Visit, method: string, url: URL): Promise<Response> {
    const route = { ...NODE_INFO, ...PROGRAMS[state.software].routes }[`${method} ${url.pathname}`];
    if (!route) return pageAt(site, url) ?? toResponse({ status: 404, body: '' });
    if (
      Object.values(visit.body).some((value) => value instanceof File && value.size > settings.largestImage)
    )
      return toResponse({ status: 413, body: '<h1>Request Entity Too Large</h1>' });
    try {
      if (method === 'POST') countCall(url.pathname);
      // Lemmy serves a bad token as it would a stranger.
      if (visit.isPieFed && visit.token && !visit.me) throw new Refusal('badToken');
      return toResponse({ status: 200, body: await route(visit) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return toResponse(error.answerOf(state.software));
    } finally {
      if (method !== 'GET') save?.(state);
    }
  }

  /** `'drop'` stands for a connection that is closed unanswered. */
  async function handle(request: Request): Promise<Response | 'drop'> {
    const { method } = request;
    const url = new URL(request.url);
    const token = request.headers.get('authorization')?.replace(/^Bearer /, '');
    const [query, body] = [Object.fromEntries(url.searchParams), await bodyOf(request)];
    const visit = () => new Visit(site, token, query, body);
    const logged = { method, path: url.pathname, query, body, account: visit().me?.name, at: clock.now() };
    requests.push(logged);

    const fault = faults.take({ ...logged, path: `${method} ${logged.path}` });
    const served = fault?.when === 'after' ? await serve(visit(), method, url) : undefined;
    const struck = fault && (await answerOf(fault, logged));
    if (struck === 'drop') return struck;
    const response = struck ? toResponse(struck) : (served ?? (await serve(visit(), method, url)));
    response.headers.set('date', new Date(site.clock.now()).toUTCString());
    return response;
  }

  return {
    url: origin,
    host: new URL(origin).host,
    handle,
    world,
    /** A fault's `path` begins with the method, as in `/^POST .*\/post$/`. */
    faults: { add: faults.add, clear: faults.clear },
    requests,
  };
}
