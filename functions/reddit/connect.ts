import * as z from 'zod';
import { addConnection } from '../destinations/add-connection.ts';
import { asDestinationError } from '../destinations/error.ts';
import { MINUTE } from '../platform/clock.ts';
import { newId, sha256 } from '../platform/ids.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { callWithToken, openReddit, readReply } from './account.ts';
import {
  defaultHolder,
  type GrantKey,
  grantKeyOf,
  grants,
  needsReconnect,
  sealTokens,
  tokensOf,
  withConnections,
} from './grant.ts';
import { exchangeCode, revokeToken, startAuthorization } from './oauth.ts';

const CONSENT_TIME = 15 * MINUTE;
const VERIFIED_FOR = 3 * MINUTE;

const identitySchema = z.object({ name: z.string() });

/** A visit to Reddit's consent page that has not come back yet. Only the session that began it can end it. */
const visits = defineRecords<
  { userId: string; hash: string },
  { userId: string; hash: string; validUntil: number }
>({
  key: ({ userId, hash }) => ({ pk: userPartition(userId), sk: `OAUTH#${hash}` }),
  attributes: ({ validUntil }) => expiring(validUntil),
});

const visitKey = (user: User, state: string) => ({
  userId: user.id,
  hash: sha256(`${user.session?.hash}:${state}`),
});

/** `mark` comes back at the end of the state, and is no part of it. */
export async function consentPageFor({ table, clock, settings }: Services, user: User, mark: string) {
  const { url, state } = startAuthorization(settings, mark);
  await visits.save(table, { ...visitKey(user, state), validUntil: clock.now() + CONSENT_TIME });
  return url;
}

/** True once for each state that this session was given. */
export async function spendState({ table, clock }: Services, user: User, state: string): Promise<boolean> {
  const visit = await visits.get(table, visitKey(user, state));
  return (
    visit !== undefined && (await visits.removeUnchanged(table, visit)) && visit.validUntil > clock.now()
  );
}

/** A grant that cannot be renewed would lapse within a day, long before most posts are due, so it is not kept. */
export async function connectAccount(services: Services, owner: User, code: string) {
  const userId = owner.id;
  const tokens = await exchangeCode(services, code);
  if (!tokens.refreshToken) return 'temporary';
  const { name } = readReply(
    await callWithToken(services, tokens.accessToken, { path: '/api/v1/me' }),
    identitySchema,
  );
  await withConnections(services, owner);
  const { connection } = await addConnection(services, userId, { network: 'reddit', name, server: null });
  const key = grantKeyOf({ ownerId: userId, connection });
  await grants.upsert(services.table, key, (previous) => ({
    ...key,
    grantId: newId(),
    accountName: name,
    connectedAt: services.clock.now(),
    tokens: sealTokens(services, userId, tokens),
    holdUntil: previous?.holdUntil,
  }));
  return 'connected';
}

/** Only Reddit's refusal of the grant makes it false: connecting again cures nothing else. */
export async function isConnectionValid(services: Services, user: User): Promise<boolean> {
  const key = grantKeyOf(defaultHolder(user));
  const { table, clock, settings } = services;
  const connection = await grants.get(table, key);
  if (!settings.reddit.credentials || !connection || needsReconnect(services, connection)) return false;
  if (clock.now() < (connection.verifiedAt ?? 0) + VERIFIED_FOR) return true;
  try {
    await (await openReddit(services, key, { isBackground: true })).read('/api/v1/me', {}, identitySchema);
  } catch (error) {
    return asDestinationError(error).trouble !== 'notConnected';
  }
  await grants.change(table, key, (current) => ({ ...current, verifiedAt: clock.now() }));
  return true;
}

export async function disconnectReddit(services: Services, key: GrantKey): Promise<{ isRevoked: boolean }> {
  const grant = await grants.get(services.table, key);
  const refreshToken = grant && tokensOf(services, grant)?.refreshToken;
  const failure = refreshToken && (await revokeToken(services, refreshToken).catch(asDestinationError));
  if (failure) services.log.warn('Could not revoke a Reddit token', { cause: failure.message });
  await grants.remove(services.table, key);
  return { isRevoked: !failure };
}
