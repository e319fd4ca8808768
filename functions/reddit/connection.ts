import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { revokeToken, type Tokens } from './oauth.ts';
import { asRedditError } from './reddit-error.ts';

/** A user's grant on Reddit. It has an item of its own, so that refreshes never contend with sign-ins. */
export interface Connection {
  userId: string;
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

export const connections = defineRecords<Pick<Connection, 'userId'>, Connection>({
  key: ({ userId }) => ({ pk: userPartition(userId), sk: 'REDDIT' }),
});

export const sealTokens = ({ keys }: Services, userId: string, tokens: Tokens): string =>
  keys.encrypt(JSON.stringify(tokens), `reddit:${userId}`);

/** Tokens sealed with a key that is lost count as none. They stay stored, in case the key is found. */
export function tokensOf({ keys }: Services, { userId, tokens }: Connection): Tokens | undefined {
  try {
    return tokens ? JSON.parse(keys.decrypt(tokens, `reddit:${userId}`)) : undefined;
  } catch {
    return undefined;
  }
}

export const needsReconnect = (services: Services, connection: Connection): boolean =>
  !tokensOf(services, connection)?.refreshToken || connection.lacksScope === true;

/** Reddit's names never change, and ignore case. */
export const isSameAccount = (one: string, other: string): boolean =>
  one.toLowerCase() === other.toLowerCase();

/** Forgets the user's tokens in any case, and answers whether Reddit confirmed that they are revoked. */
export async function disconnectReddit(services: Services, userId: string): Promise<{ isRevoked: boolean }> {
  const connection = await connections.get(services.table, { userId });
  const refreshToken = connection && tokensOf(services, connection)?.refreshToken;
  const failure = refreshToken && (await revokeToken(services, refreshToken).catch(asRedditError));
  if (failure) services.log.warn('Could not revoke a Reddit token', { cause: failure.message });
  await connections.remove(services.table, { userId });
  return { isRevoked: !failure };
}
