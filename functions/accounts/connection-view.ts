import * as z from 'zod';
import { FEATURES } from '../destinations/network.ts';
import { networkOf } from '../networks.ts';
import { withConnections } from '../reddit/grant.ts';
import type { Services } from '../services.ts';
import { connectionsOf, defaultConnection } from '../users/connections.ts';
import type { User } from '../users/user.ts';

export const connectionSchema = z.object({
  id: z.string(),
  network: z.string().describe('`reddit`, `lemmy` or `piefed`.'),
  networkName: z.string(),
  name: z.string(),
  accountName: z.string().describe('As people write it, such as `u/name`.'),
  server: z.string().nullable(),
  isDefault: z
    .boolean()
    .describe(
      'The form starts with it. A post that names none goes to the default among the Reddit accounts.',
    ),
  needsReconnect: z.boolean(),
  canPost: z.boolean().describe('Reprise can post by itself. Otherwise its posts come as reminders.'),
  supports: z.array(z.enum(FEATURES)),
  limits: z.object({ shortestTitle: z.int(), title: z.int(), url: z.int() }),
});

/** From what is stored, without asking any network. */
export async function viewConnections(
  services: Services,
  given: User,
): Promise<z.output<typeof connectionSchema>[]> {
  const user = await withConnections(services, given);
  const views = connectionsOf(user).map(async (connection) => {
    const network = networkOf(connection);
    const hasApi = network.hasApi(services.settings);
    const access = hasApi ? await network.access(services, { ownerId: user.id, connection }) : 'none';
    return {
      id: connection.id,
      network: connection.network,
      networkName: network.name,
      name: connection.name,
      accountName: network.accountName(connection),
      server: connection.server,
      isDefault: connection === defaultConnection(user),
      needsReconnect: access === 'broken',
      canPost: access === 'working',
      supports: [...network.supports],
      limits: network.limits,
    };
  });
  return Promise.all(views);
}
