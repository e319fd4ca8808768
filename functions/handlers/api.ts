import { Hono } from 'hono';
import { handle } from 'hono/aws-lambda';
import { createApp, type Host, problemResponse } from '../app/create-app.ts';
import { ORIGIN_SECRET_HEADER, viewerAddress } from '../platform/aws/cloudfront.ts';
import { variable } from '../platform/aws/environment.ts';
import { fitAnswer } from '../platform/aws/large-answers.ts';
import { isSameSecret } from '../platform/keys.ts';
import { Problem } from '../platform/problem.ts';
import { hold, log } from './basics.ts';
import { groupFor, type RouteGroup } from './route-groups.ts';
import { loadServices } from './services.ts';

const originSecret = variable('ORIGIN_SECRET');

const host: Host = {
  services: () => loadServices(),
  clientAddress: (http) => viewerAddress(http.req.header('cloudfront-viewer-address')),
};

const apps = new Map<RouteGroup, Hono>();
async function appOf(group: RouteGroup): Promise<Hono> {
  const app = apps.get(group) ?? createApp(await group(), host);
  apps.set(group, app);
  return app;
}

const gate = new Hono().all('*', async (http) => {
  if (!isSameSecret(http.req.header(ORIGIN_SECRET_HEADER) ?? '', originSecret)) {
    return problemResponse(http, new Problem(403, 'direct_call', 'Call the API at the address of the site.'));
  }
  if (await hold.isOn()) {
    const detail = 'Reprise is being restored from a backup. Try again in a quarter of an hour.';
    return problemResponse(http, new Problem(503, 'restoring', detail, { retryAfterSeconds: 300 }));
  }
  // Together, so that a cold start loads its routes while it waits for the secrets.
  const [app] = await Promise.all([appOf(groupFor(http.req.method, http.req.path)), loadServices()]);
  const response = await app.fetch(http.req.raw);
  return fitAnswer(response, http.req.header('accept-encoding'));
});

gate.onError((error, http) => {
  if (!(error instanceof Problem)) log.error('Request failed', error);
  return problemResponse(http, error);
});

export const handler = handle(gate);
