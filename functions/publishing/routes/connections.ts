import * as z from 'zod';
import { connectionSchema, viewConnections } from '../../accounts/connection-view.ts';
import { endConnection } from '../../accounts/end-connection.ts';
import { addConnection } from '../../destinations/add-connection.ts';
import { credentialsSchema } from '../../destinations/credentials.ts';
import { loadOwned, notFound } from '../../http/owned.ts';
import { route } from '../../http/route.ts';
import { setWarningHeaders } from '../../http/warnings.ts';
import { NETWORKS, networkOf } from '../../networks.ts';
import { withoutInvisible } from '../../platform/text.ts';
import { withConnections } from '../../reddit/grant.ts';
import type { Services } from '../../services.ts';
import { connectionsOf } from '../../users/connections.ts';
import { type User, users } from '../../users/user.ts';
import { resumeHeldPosts } from '../resume.ts';

const namedSchema = z.object({
  network: z.literal('reddit'),
  name: z
    .string()
    .max(200)
    .overwrite((typed) =>
      withoutInvisible(typed)
        .trim()
        .replace(/^((https?:\/\/)?(\w+\.)?reddit\.com)?\/?(u|user)\/|^@|\/$/gi, ''),
    )
    .regex(/^[\w-]{3,20}$/, 'Must be a Reddit name, such as u/name: 3 to 20 letters, digits, - or _.'),
});

const WITH_SIGN_IN = Object.keys(NETWORKS).filter((network) => networkOf({ network }).signIn);

const signInSchema = credentialsSchema.extend({
  network: z.enum(WITH_SIGN_IN).nullish().describe('The server itself says whether it is Lemmy or PieFed.'),
});

async function loadConnection(services: Services, user: User, connectionId: string) {
  await withConnections(services, user);
  return loadOwned('connection', user.id, connectionId, async ({ ownerId, id }) => {
    const owner = await users.get(services.table, { id: ownerId });
    return owner && connectionsOf(owner).find((connection) => connection.id === id);
  });
}

async function viewOne(services: Services, user: User | undefined, id: string) {
  const view = user && (await viewConnections(services, user)).find((connection) => connection.id === id);
  if (!view) throw notFound('connection');
  return view;
}

const list = route(
  {
    method: 'GET',
    path: '/api/connections',
    summary: 'The accounts under which my posts go out, oldest first',
    access: 'user',
    scope: 'read',
    response: z.array(connectionSchema),
  },
  ({ services, user }) => viewConnections(services, user),
);

const add = route(
  {
    method: 'POST',
    path: '/api/connections',
    summary: 'Sign in to Lemmy or PieFed, or name a Reddit account that I post to by hand',
    access: 'user',
    body: z.discriminatedUnion(
      'network',
      [signInSchema, namedSchema],
      'Must be reddit, or left out for Lemmy and PieFed.',
    ),
    status: 201,
    response: connectionSchema,
  },
  async ({ services, user, body }) => {
    await withConnections(services, user);
    if ('name' in body) {
      const named = await addConnection(services, user.id, { ...body, server: null, isByHand: true });
      return viewOne(services, named.user, named.connection.id);
    }
    const added = await networkOf({ network: body.network ?? WITH_SIGN_IN[0] }).signIn?.(
      services,
      user.id,
      body,
    );
    if (!added) throw notFound('network');
    await resumeHeldPosts(services, added.user);
    return viewOne(services, added.user, added.connection.id);
  },
);

const change = route(
  {
    method: 'PUT',
    path: '/api/connections/{id}',
    summary: 'Make a connection the default; posts that exist stay with their own',
    access: 'user',
    body: z.object({ isDefault: z.boolean().nullish() }),
    response: connectionSchema,
  },
  async ({ services, user, params: { id }, body }) => {
    await loadConnection(services, user, id);
    const changed = await users.change(services.table, user, (current) => {
      const { connections = [] } = current;
      const chosenAt = Math.max(
        services.clock.now(),
        ...connections.map((known) => (known.chosenAt ?? 0) + 1),
      );
      const chosen = connections.map((known) => (known.id === id ? { ...known, chosenAt } : known));
      return body.isDefault ? { ...current, connections: chosen } : undefined;
    });
    return viewOne(services, changed, id);
  },
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/connections/{id}',
    summary: 'End a connection, and revoke its token; its posts come as reminders',
    access: 'user',
  },
  async ({ services, user, params, http }) => {
    const connection = await loadConnection(services, user, params.id);
    if ((await endConnection(services, user.id, connection)).isRevoked) return;
    const { name, revokeAdvice } = networkOf(connection);
    const message = `Reprise has forgotten its token, but ${name} has not revoked it. ${revokeAdvice}`;
    setWarningHeaders(http, [{ field: 'id', message }]);
  },
);

export const connectionRoutes = [list, add, change, remove] as const;
