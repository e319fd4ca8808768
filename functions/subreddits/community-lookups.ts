import { cached } from '../destinations/cache.ts';
import type { Destination, Place } from '../destinations/destination.ts';
import { DestinationError } from '../destinations/error.ts';
import { networkOf } from '../networks.ts';
import type { Services } from '../services.ts';
import type { Connection, User } from '../users/user.ts';
import { type AskOptions, allowLookup, answerOrWhyNot } from './lookups.ts';

/** Thrown so that it is not kept: a server may know a remote community a moment after it was first asked. */
const UNKNOWN = new Error('No such place');

function openLookups(services: Services, user: User, connection: Connection, options: AskOptions) {
  const network = networkOf(connection);
  if (connection.endedAt !== undefined)
    throw new DestinationError('notConnected', `${network.accountName(connection)} is no longer connected.`);
  const lookup =
    <Answer>(topic: string, read: (destination: Destination, subject: string) => Promise<Answer>) =>
    (subject: string) => {
      const ask = async () => {
        await allowLookup(services, user, options);
        return read(
          await network.open(services, { ownerId: user.id, connection }, { isBackground: true }),
          subject,
        );
      };
      return cached(
        { services, grantId: connection.id },
        topic,
        subject,
        ask,
        options.refresh ? 0 : undefined,
      );
    };
  const known = lookup(
    'place',
    async (destination, name) => (await destination.lookUp(name)) ?? Promise.reject(UNKNOWN),
  );
  return {
    place: (name: string): Promise<Place | undefined> =>
      known(name).catch((error) => (error === UNKNOWN ? undefined : Promise.reject(error))),
    search: lookup('search', async (destination, words) => (await destination.search?.(words)) ?? []),
    topPostTimes: lookup('topPostTimes', (destination, name) => destination.topPostTimes(name)),
  };
}

/** As `askReddit`, for any other network. */
export const askServer = <Answer>(
  services: Services,
  user: User,
  connection: Connection,
  ask: (lookups: ReturnType<typeof openLookups>) => Promise<Answer>,
  options: AskOptions = {},
) => answerOrWhyNot(async () => ask(openLookups(services, user, connection, options)));
