import { Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { connectionIdFor, connectionsOf, DEFAULT_NETWORK } from '../users/connections.ts';
import { type Connection, type User, users } from '../users/user.ts';

const MOST_CONNECTIONS = 20;
const MOST_REMEMBERED = 100;
const MOST_PAUSES = 20;

type Account = Pick<Connection, 'network' | 'name' | 'server' | 'isByHand'>;

function added(user: User, account: Account, now: number): Connection[] {
  const { connections = [] } = user;
  const id = connectionIdFor(user.id, account);
  const known = connections.find((connection) => connection.id === id);
  const isNew = !known || known.endedAt !== undefined;
  if (
    (isNew && connectionsOf(user).length >= MOST_CONNECTIONS) ||
    (!known && connections.length >= MOST_REMEMBERED)
  ) {
    const detail = `You can have ${MOST_CONNECTIONS} connections at a time, and ${MOST_REMEMBERED} in all. Remove one.`;
    throw new Problem(400, 'connection_limit', detail);
  }
  // Naming an account that is connected takes nothing away from it.
  const isByHand = account.isByHand && (isNew || known.isByHand);
  if (known) {
    const { endedAt: from, pauses: earlier = [] } = known;
    const pauses = from === undefined ? known.pauses : [...earlier, { from, to: now }].slice(-MOST_PAUSES);
    const renewed = { ...known, ...account, isByHand, endedAt: undefined, pauses };
    return connections.map((old) => (old === known ? renewed : old));
  }
  const isFirst = account.network === DEFAULT_NETWORK && !connections.some((old) => old.isFirst);
  return [...connections, { ...account, id, addedAt: now, isFirst }];
}

/** Lists the account among its user's connections. Store its secrets after this: without them it is only broken. */
export async function addConnection(
  { table, clock }: Services,
  userId: string,
  account: Account,
): Promise<{ user: Saved<User>; connection: Connection }> {
  const user = await users.change(table, { id: userId }, (current) => ({
    ...current,
    connections: added(current, account, clock.now()),
  }));
  const connection = user?.connections?.find(({ id }) => id === connectionIdFor(userId, account));
  if (!user || !connection) throw new Problem(401, 'not_signed_in', 'This account has been deleted.');
  return { user, connection };
}
