import * as z from 'zod';
import { sessionUser } from '../accounts/authenticate.ts';
import { connectionSchema, viewConnections } from '../accounts/connection-view.ts';
import { isRegistrationOpen } from '../accounts/create-account.ts';
import { accountOf, accountSchema } from '../accounts/fields.ts';
import { shownPreferencesSchema } from '../accounts/routes/preferences.ts';
import { flagSchema } from '../http/input.ts';
import { route } from '../http/route.ts';
import { connectionViewSchema, viewConnection } from '../reddit/connection-view.ts';
import { hasAnyAccount } from '../users/any-account.ts';
import { preferencesOf } from '../users/preferences.ts';
import { homeSchema, viewHome } from './home.ts';
import { serverFacts, serverFactsSchema } from './server-facts.ts';

const start = route(
  {
    method: 'GET',
    path: '/api/start',
    summary: 'All that the web app needs to show its first screen',
    access: 'public',
    query: z.object({ withHome: flagSchema.default(false).describe('Also answer with `home`.') }),
    response: z.object({
      server: serverFactsSchema,
      canRegister: z.boolean().describe('False if a new account needs an invitation.'),
      hasAccounts: z.boolean().describe('False on a new server that is open to its first account.'),
      user: accountSchema.nullable().describe('`null`, like the fields after it, without a session.'),
      preferences: shownPreferencesSchema.nullable(),
      connection: connectionViewSchema.nullable().describe('`null` too on a server without Reddit’s API.'),
      connections: z.array(connectionSchema).nullable(),
      home: homeSchema.nullable(),
    }),
  },
  async ({ services, query, http }) => {
    const user = await sessionUser(services, http);
    const [canRegister, connection, connections, home] = await Promise.all([
      isRegistrationOpen(services),
      user && services.settings.reddit.credentials ? viewConnection(services, user) : null,
      user ? viewConnections(services, user) : null,
      user && query.withHome ? viewHome(services, user) : null,
    ]);
    return {
      server: serverFacts(services),
      canRegister,
      hasAccounts: user !== undefined || !canRegister || (await hasAnyAccount(services)),
      user: user ? accountOf(user) : null,
      preferences: user ? preferencesOf(user) : null,
      connection,
      connections,
      home,
    };
  },
);

const home = route(
  {
    method: 'GET',
    path: '/api/home',
    summary: 'What needs you, what is next, and how the last posts did',
    access: 'user',
    scope: 'read',
    response: homeSchema,
  },
  ({ services, user }) => viewHome(services, user),
);

export const firstScreenRoutes = [start, home] as const;
