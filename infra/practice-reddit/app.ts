import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { accountRoutes } from './api/account.ts';
import { createGuard, type Env } from './api/guard.ts';
import { MAX_IMAGE_BYTES, uploadRoutes } from './api/media.ts';
import { postRoutes } from './api/posts.ts';
import { submitRoutes } from './api/submit.ts';
import { subredditRoutes } from './api/subreddits.ts';
import { tokenRoutes } from './api/tokens.ts';
import { answerOf, type createFaults, toResponse } from './faults.ts';
import { consentPages } from './pages/consent.ts';
import { notice } from './pages/layout.ts';
import { postPages } from './pages/posts.ts';
import { submitPages } from './pages/submit.ts';
import { type LoggedRequest, logRequest } from './requests.ts';
import type { Site } from './world/state.ts';

export function createApp(
  site: Site,
  faults: ReturnType<typeof createFaults<LoggedRequest>>,
  requests: LoggedRequest[],
) {
  const app = new Hono<Env>({ strict: false });
  const guard = createGuard(site);

  // Roomy enough that an image just over the limit still gets S3's own refusal.
  app.use(bodyLimit({ maxSize: 2 * MAX_IMAGE_BYTES }));
  app.use(async (c, next) => {
    await next();
    // Node would send the real time, which is not that of a demo or a test.
    c.env.outgoing.setHeader('date', new Date(site.clock.now()).toUTCString());
  });
  app.use(async (c, next) => {
    const request = await logRequest(site, requests, c);
    c.set('form', request.form);
    c.set('json', request.json);

    const fault = faults.take(request);
    let answer = fault?.when === 'before' ? await answerOf(fault, request) : undefined;
    if (!answer) {
      await next();
      if (request.method === 'POST') site.save();
      if (fault?.when === 'after') answer = await answerOf(fault, request);
    }
    if (!answer) return;
    if (answer === 'drop') c.env.incoming.socket.destroy();
    // Hono would otherwise copy the real reply's headers onto the fault's.
    c.res = undefined;
    c.res = answer === 'drop' ? RESPONSE_ALREADY_SENT : toResponse(answer);
  });

  // Reddit has two hosts, and these paths are on both. Here the lack of a token means the web site.
  const pages = new Hono({ strict: false }).route('/', postPages(site));
  app.on('GET', ['/comments/:id', '/user/:name/submitted'], (c, next) =>
    c.req.header('authorization') ? next() : pages.fetch(c.req.raw),
  );
  for (const routes of [
    ...[accountRoutes, submitRoutes, uploadRoutes, postRoutes, subredditRoutes].map((api) =>
      api(site, guard),
    ),
    ...[tokenRoutes, consentPages, postPages, submitPages].map((open) => open(site)),
  ]) {
    app.route('/', routes);
  }
  return app.notFound((c) => notice(c, 404, 'Page not found', 'There is nothing at this address.'));
}
