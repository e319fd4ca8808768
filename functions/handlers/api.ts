import { Hono } from 'hono';
import { handle } from 'hono/aws-lambda';
import { createApp, problemResponse } from '../api/app.ts';
import { routes } from '../api/routes.ts';
import { ORIGIN_SECRET_HEADER, viewerAddress } from '../platform/aws/cloudfront.ts';
import { variable } from '../platform/aws/environment.ts';
import { isSameSecret } from '../platform/keys.ts';
import { Problem } from '../platform/problem.ts';
import { hold, loadServices } from './services.ts';

const originSecret = variable('ORIGIN_SECRET');

const app = createApp(routes, {
  services: () => loadServices(),
  clientAddress: (http) => viewerAddress(http.req.header('cloudfront-viewer-address')),
});

const gate = new Hono().all('*', async (http) => {
  if (!isSameSecret(http.req.header(ORIGIN_SECRET_HEADER) ?? '', originSecret)) {
    return problemResponse(http, new Problem(403, 'direct_call', 'Call the API at the address of the site.'));
  }
  if (await hold.isOn()) {
    const detail = 'Reprise is being restored from a backup. Try again in a quarter of an hour.';
    return problemResponse(http, new Problem(503, 'restoring', detail, { retryAfterSeconds: 300 }));
  }
  return app.fetch(http.req.raw);
});

export const handler = handle(gate);
