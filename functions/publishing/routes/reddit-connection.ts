import type { Context } from 'hono';
import * as z from 'zod';
import { authenticate } from '../../accounts/authenticate.ts';
import { endConnection } from '../../accounts/end-connection.ts';
import { asDestinationError } from '../../destinations/error.ts';
import { isNavigation } from '../../http/problem-page.ts';
import { route } from '../../http/route.ts';
import { tellAdminsClientRefused } from '../../notifications/account-notices.ts';
import { Problem } from '../../platform/problem.ts';
import { connectAccount, consentPageFor, isConnectionValid, spendState } from '../../reddit/connect.ts';
import { connectionViewSchema, viewConnection } from '../../reddit/connection-view.ts';
import { defaultHolder, withConnections } from '../../reddit/grant.ts';
import { appOrigin, handOn, markFor } from '../../reddit/way-back.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { resumeHeldPosts } from '../resume.ts';

const connect = route(
  {
    method: 'GET',
    path: '/api/reddit/connect',
    summary: 'Go to Reddit’s consent page',
    access: 'session',
    status: 302,
  },
  async ({ services, user, http }) => {
    if (!services.settings.reddit.credentials) {
      throw new Problem(
        409,
        'no_reddit_api',
        'This server has no Reddit credentials, so posts go out as reminders.',
      );
    }
    const mark = markFor(http.req.url, services.settings.publicUrl);
    return http.redirect(await consentPageFor(services, user, mark));
  },
);

const callbackQuery = z.object({
  state: z.string().max(200).default(''),
  code: z.string().max(500).optional(),
  error: z.string().max(200).optional(),
});

async function finishConnecting(
  services: Services,
  user: User,
  { state, code, error }: z.output<typeof callbackQuery>,
) {
  if (!(await spendState(services, user, state))) return 'expired';
  if (error === 'access_denied') return 'denied';
  if (!code) return 'failed';
  const outcome = await connectAccount(services, user, code).catch(asDestinationError);
  if (outcome === 'connected') await resumeHeldPosts(services, user);
  if (typeof outcome === 'string') return outcome;
  services.log.warn('Could not connect a Reddit account', { cause: outcome.message });
  if (outcome.trouble !== 'clientRefused') return 'failed';
  await tellAdminsClientRefused(services);
  return 'refused';
}

async function callerOf(services: Services, http: Context): Promise<User> {
  const { user } = await authenticate(services, http, 'session').catch((error) => {
    if (!(error instanceof Problem) || error.status !== 401 || !isNavigation(http.req.raw)) throw error;
    const advice = `Reddit sends you back to ${services.settings.publicUrl}. Sign in at that address, and connect from there.`;
    throw new Problem(401, 'wrong_address', advice);
  });
  return user;
}

const callback = route(
  {
    method: 'GET',
    path: '/api/reddit/callback',
    summary:
      'The way back from Reddit’s consent page, to the app with `?reddit=connected`, `denied`, `expired`, `temporary`, `refused` or `failed`',
    // It needs a session too, but may first have to hand on to the address that has it.
    access: 'public',
    query: callbackQuery,
    status: 302,
  },
  async ({ services, query, http }) => {
    const { publicUrl } = services.settings;
    const elsewhere = handOn(http.req.url, publicUrl);
    if (elsewhere) return http.redirect(elsewhere);
    const outcome = await finishConnecting(services, await callerOf(services, http), query);
    // A person is shown the app, which explains; a script gets an error that it can see.
    if (outcome === 'expired' && !http.req.header('Accept')?.includes('text/html')) {
      throw new Problem(
        400,
        'invalid_state',
        'This link is used up, too old, or from another browser. Connect again.',
      );
    }
    return http.redirect(`${appOrigin(http.req.url, publicUrl)}/?reddit=${outcome}`);
  },
);

const isValid = route(
  {
    method: 'GET',
    path: '/api/isAccessTokenValid',
    summary: 'Whether Reddit accepts your connection; a passing error does not make it false',
    access: 'user',
    scope: 'read',
    response: z.boolean(),
  },
  ({ services, user }) => isConnectionValid(services, user),
);

const read = route(
  {
    method: 'GET',
    path: '/api/reddit/connection',
    summary: 'The default Reddit account, without asking Reddit',
    access: 'user',
    scope: 'read',
    response: connectionViewSchema,
  },
  ({ services, user }) => viewConnection(services, user),
);

const disconnect = route(
  {
    method: 'DELETE',
    path: '/api/reddit/connection',
    summary: 'Disconnect the default Reddit account, and revoke the token',
    access: 'user',
    response: z.object({
      isRevoked: z
        .boolean()
        .describe('If false, the token is forgotten, but Reddit may list the app until you remove it.'),
    }),
  },
  async ({ services, user }) => {
    const { connection } = defaultHolder(await withConnections(services, user));
    return connection ? endConnection(services, user.id, connection) : { isRevoked: true };
  },
);

export const redditRoutes = [connect, callback, isValid, read, disconnect] as const;
