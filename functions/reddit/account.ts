import type * as z from 'zod';
import { isSameAccount } from '../destinations/destination.ts';
import { DestinationError } from '../destinations/error.ts';
import { askToReconnect } from '../notifications/account-notices.ts';
import type { Services } from '../services.ts';
import { accessTokenOf, notConnected } from './access-token.ts';
import { warnIfClockIsOff } from './clock-notice.ts';
import { type GrantKey, grants } from './grant.ts';
import { credentialsOf } from './oauth.ts';
import { markQuotaLow, noteQuota, quotaLowUntil } from './quota.ts';
import { isKnownRefusal } from './refusal-advice.ts';
import {
  clientRefused,
  encodeFields,
  type Fields,
  FORM,
  isBlockPage,
  type RedditReply,
  sendToReddit,
  tooManyRequests,
  unexpectedReply,
} from './transport.ts';

interface ApiRequest {
  path: string;
  query?: Fields;
  /** Either body makes the request a POST. */
  form?: Fields;
  json?: object;
  /** A write holds a lease. Past this time it is not sent, because another step may have taken over. */
  sendBy?: number;
}

/** Reddit's API as one user. Both calls reject with a `DestinationError`. */
export interface RedditAccount {
  services: Services;
  key: GrantKey;
  name: string;
  grantId: string;
  holdUntil: number | undefined;
  blockedAt: number | undefined;
  /** Answers with any status but 401, 429 and a missing scope. Redirects are not followed. */
  call(request: ApiRequest): Promise<RedditReply>;
  /** A GET that must answer 200 in this shape. */
  read<Schema extends z.ZodType>(path: string, query: Fields, schema: Schema): Promise<z.output<Schema>>;
}

export function callWithToken(services: Services, token: string, { path, query, form, json }: ApiRequest) {
  const type = json ? { 'Content-Type': 'application/json' } : form && FORM;
  return sendToReddit(services, {
    method: type ? 'POST' : 'GET',
    url: `${services.settings.reddit.apiUrl}${path}?${encodeFields({ ...query, raw_json: 1 })}`,
    headers: { ...type, Authorization: `Bearer ${token}` },
    body: json ? JSON.stringify(json) : form && encodeFields(form),
  });
}

export function readReply<Schema extends z.ZodType>(reply: RedditReply, schema: Schema): z.output<Schema> {
  const parsed = schema.safeParse(reply.json);
  if (reply.status !== 200 || !parsed.success) throw unexpectedReply(reply);
  return parsed.data;
}

/** Resolves once a valid token is in hand, so that the first call loses no time. */
export async function openReddit(
  services: Services,
  key: GrantKey,
  options: { isBackground?: boolean } = {},
): Promise<RedditAccount> {
  const { clock, table } = services;
  const { userId } = key;
  credentialsOf(services.settings);
  const connection = await grants.get(table, key);
  if (!connection) throw notConnected();
  let token = await accessTokenOf(services, connection);

  const send = async (request: ApiRequest) => {
    const retryAt = options.isBackground ? await quotaLowUntil(services) : undefined;
    if (retryAt)
      throw new DestinationError('rateLimited', 'Reddit’s request quota is low, so posts go first.', {
        retryAt,
      });
    if (request.sendBy && clock.now() > request.sendBy) {
      throw new DestinationError('unavailable', 'Getting ready took too long.');
    }
    const reply = await callWithToken(services, token, request);
    await noteQuota(services, reply);
    if (reply.status === 200) await warnIfClockIsOff(services, reply.clockError);
    return reply;
  };

  const call = async (request: ApiRequest) => {
    let reply = await send(request);
    if (reply.status === 401) {
      token = await accessTokenOf(services, connection, token);
      reply = await send(request);
    }
    if (reply.status === 401)
      throw new DestinationError('clientRefused', 'Reddit refuses even a new token (HTTP 401).');
    if (reply.status === 429) {
      const error = tooManyRequests(reply, clock.now());
      await markQuotaLow(services, error.retryAt ?? 0);
      throw error;
    }
    if (reply.status === 403 && reply.headers['www-authenticate']?.includes('insufficient_scope')) {
      await grants.change(table, key, (current) =>
        current.grantId === connection.grantId && !current.lacksScope
          ? { ...current, lacksScope: true }
          : undefined,
      );
      await askToReconnect(services, userId, connection.grantId);
      throw new DestinationError(
        'notConnected',
        'The Reddit connection lacks a permission. Connect it again.',
      );
    }
    if (isBlockPage(reply))
      await grants.change(table, key, (current) => ({ ...current, blockedAt: clock.now() }));
    return reply;
  };

  return {
    services,
    key,
    name: connection.accountName,
    grantId: connection.grantId,
    holdUntil: connection.holdUntil,
    blockedAt: connection.blockedAt,
    call,
    read: async (path, query, schema) => readReply(await call({ path, query }), schema),
  };
}

/** Keeps the account's other posts back while Reddit wants it to wait. */
export async function holdAccount({ services, key, name }: RedditAccount, until: number) {
  await grants.change(services.table, key, (current) =>
    isSameAccount(current.accountName, name) && (current.holdUntil ?? 0) < until
      ? { ...current, holdUntil: until }
      : undefined,
  );
}

/** A harmless read, which tells whether Reddit turns away our client and not just one request. */
export async function refuseIfClientIsBlocked(reddit: RedditAccount): Promise<void> {
  const reply = await reddit.call({ path: '/api/v1/me' });
  if (reply.status !== 408 && (isBlockPage(reply) || unexpectedReply(reply).code)) throw clientRefused(reply);
}

/** A refusal that we do not know may be about the request, or about our client. */
export async function blameFor(reddit: RedditAccount | undefined, error: unknown): Promise<unknown> {
  const code = error instanceof DestinationError && error.trouble !== 'rateLimited' && error.code;
  if (!reddit || !code || isKnownRefusal(code)) return error;
  // Only a 4xx other than a timeout says that the request was not acted on.
  const mayHaveActed = error.mayHaveActed && !/^HTTP 4(?!08)/.test(code);
  return refuseIfClientIsBlocked(reddit).then(
    () => error,
    (cause) =>
      cause instanceof DestinationError && cause.trouble === 'clientRefused'
        ? new DestinationError(cause.trouble, cause.message, { mayHaveActed })
        : error,
  );
}
