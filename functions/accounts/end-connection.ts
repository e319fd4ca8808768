import { networkOf } from '../networks.ts';
import type { Services } from '../services.ts';
import { type Connection, users } from '../users/user.ts';

/** Its posts stay its own, and come as reminders until it is connected again. */
export async function endConnection(services: Services, ownerId: string, connection: Connection) {
  const result = await networkOf(connection).disconnect(services, { ownerId, connection });
  const ended = { ...connection, endedAt: services.clock.now(), chosenAt: undefined };
  await users.change(services.table, { id: ownerId }, (user) => ({
    ...user,
    connections: user.connections?.map((known) => (known.id === connection.id ? ended : known)),
  }));
  return result;
}
