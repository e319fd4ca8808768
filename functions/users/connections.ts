import { derivedId, ownedId } from '../platform/ids.ts';
import type { Connection, User } from './user.ts';

/** Where a post goes that names no connection. */
export const DEFAULT_NETWORK = 'reddit';

/** The same account always has the same id, so connecting it again gives it back its posts. */
export const connectionIdFor = (
  userId: string,
  { network, name, server }: Pick<Connection, 'network' | 'name' | 'server'>,
): string => ownedId(userId, derivedId(network, server ?? '', name.toLowerCase()));

export const connectionsOf = ({ connections = [] }: User): Connection[] =>
  connections.filter(({ endedAt }) => endedAt === undefined);

/** The one chosen last, or else the oldest. */
export const defaultConnection = (user: User, network?: string): Connection | undefined =>
  connectionsOf(user)
    .filter((connection) => connection.network === (network ?? connection.network))
    .sort((one, other) => (other.chosenAt ?? 0) - (one.chosenAt ?? 0))[0];

/** A post, a repeat or an auto-post. */
export interface Bound {
  connectionId?: string | null | undefined;
  createdAt: number;
}

const firstConnectedFrom = (instant: number, { addedAt, pauses = [] }: Connection): number =>
  pauses.find(({ from, to }) => from <= instant && instant < to)?.to ?? Math.max(instant, addedAt);

/** The connection that it belongs to, which may have ended. One made with none belongs to the first that followed. */
export function connectionOf(
  { connections = [] }: User,
  { connectionId, createdAt }: Bound,
): Connection | undefined {
  if (connectionId) return connections.find(({ id }) => id === connectionId);
  return connections
    .filter(
      ({ network, endedAt }) => network === DEFAULT_NETWORK && (endedAt === undefined || endedAt > createdAt),
    )
    .sort((one, other) => firstConnectedFrom(createdAt, one) - firstConnectedFrom(createdAt, other))[0];
}
