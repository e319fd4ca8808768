import type { Holder } from '../destinations/network.ts';
import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { connectionIdFor, defaultConnection } from '../users/connections.ts';
import { type User, users } from '../users/user.ts';
import type { Tokens } from './oauth.ts';

/** A user's grant on Reddit. It has an item of its own, so that refreshes never contend with sign-ins. */
export interface Grant {
  userId: string;
  /** Its connection's id. The first connection's grant has none. */
  slot?: string | undefined;
  /** New each time the user connects. */
  grantId: string;
  accountName: string;
  connectedAt: number;
  /** Encrypted. `null` once Reddit has refused the grant. */
  tokens: string | null;
  refreshingUntil?: number | undefined;
  /** Reddit told this account to wait before it posts again. */
  holdUntil?: number | undefined;
  /** When Reddit last answered with its block page. */
  blockedAt?: number | undefined;
  lacksScope?: boolean | undefined;
  verifiedAt?: number | undefined;
}

export type GrantKey = Pick<Grant, 'userId' | 'slot'>;

export const grants = defineRecords<GrantKey, Grant>({
  key: ({ userId, slot }) => ({ pk: userPartition(userId), sk: slot ? `REDDIT#${slot}` : 'REDDIT' }),
});

export const grantKeyOf = ({ ownerId, connection }: Holder): GrantKey => ({
  userId: ownerId,
  slot: connection?.isFirst === false ? connection.id : undefined,
});

export const defaultHolder = (user: User): Holder => ({
  ownerId: user.id,
  connection: defaultConnection(user, 'reddit'),
});

/** The user, with the grant that format 1 stored listed as their first connection. Call it before any is added. */
export async function withConnections({ table }: Services, user: User): Promise<User> {
  if (user.connections) return user;
  const grant = await grants.get(table, { userId: user.id });
  const account = grant && { network: 'reddit', name: grant.accountName, server: null };
  const found = account && {
    ...account,
    id: connectionIdFor(user.id, account),
    addedAt: grant.connectedAt,
    isFirst: true,
  };
  const listed = await users.change(table, user, (current) =>
    current.connections ? undefined : { ...current, connections: found ? [found] : [] },
  );
  return { ...user, connections: listed?.connections };
}

export const sealTokens = ({ keys }: Services, userId: string, tokens: Tokens): string =>
  keys.encrypt(JSON.stringify(tokens), `reddit:${userId}`);

/** Tokens sealed with a key that is lost count as none. They stay stored, in case the key is found. */
export function tokensOf({ keys }: Services, { userId, tokens }: Grant): Tokens | undefined {
  try {
    return tokens ? JSON.parse(keys.decrypt(tokens, `reddit:${userId}`)) : undefined;
  } catch {
    return undefined;
  }
}

export const needsReconnect = (services: Services, connection: Grant): boolean =>
  !tokensOf(services, connection)?.refreshToken || connection.lacksScope === true;
