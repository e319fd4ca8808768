import { generateState, OAuth2Client, OAuth2Tokens } from 'arctic';
import * as z from 'zod';
import { asDestinationError, DestinationError } from '../destinations/error.ts';
import { HOUR, SECOND } from '../platform/clock.ts';
import type { Services, Settings } from '../services.ts';
import {
  clientRefused,
  encodeFields,
  type Fields,
  FORM,
  sendToReddit,
  tooManyRequests,
  unexpectedReply,
} from './transport.ts';

const SCOPES = ['identity', 'submit', 'edit', 'read', 'history', 'flair', 'privatemessages'];

export interface Tokens {
  accessToken: string;
  expiresAt: number;
  refreshToken: string | undefined;
}

export function credentialsOf({ reddit }: Settings) {
  if (!reddit.credentials)
    throw new DestinationError('noCredentials', 'This server has no access to Reddit’s API.');
  return reddit.credentials;
}

const redirectUri = ({ publicUrl }: Settings) => `${publicUrl}/api/reddit/callback`;

export function startAuthorization(settings: Settings, mark = ''): { url: string; state: string } {
  const { clientId, clientSecret } = credentialsOf(settings);
  const state = generateState();
  const client = new OAuth2Client(clientId, clientSecret, redirectUri(settings));
  const url = client.createAuthorizationURL(
    `${settings.reddit.authUrl}/api/v1/authorize`,
    state + mark,
    SCOPES,
  );
  url.searchParams.set('duration', 'permanent');
  return { url: url.href, state };
}

/** Not through arctic, whose fixed User-Agent Reddit throttles. */
function sendAsClient(services: Services, path: string, fields: Fields) {
  const { clientId, clientSecret } = credentialsOf(services.settings);
  const basic = Buffer.from(`${clientId}:${clientSecret}`).toString('base64');
  return sendToReddit(services, {
    method: 'POST',
    url: `${services.settings.reddit.authUrl}${path}`,
    headers: { ...FORM, Authorization: `Basic ${basic}` },
    body: encodeFields(fields),
  });
}

const granted = z.looseObject({ access_token: z.string().min(1) });
/** A spent code is refused with HTTP 200, and a dead refresh token with the number 400. */
const refusedGrant = z.object({ error: z.literal(['invalid_grant', 400]) });

async function askForTokens(services: Services, fields: Fields): Promise<Tokens> {
  const reply = await sendAsClient(services, '/api/v1/access_token', fields);
  const now = services.clock.now();
  const grant = granted.safeParse(reply.json);
  if (reply.status === 200 && grant.success) {
    const tokens = new OAuth2Tokens(grant.data);
    const lifetime =
      typeof grant.data.expires_in === 'number' ? tokens.accessTokenExpiresInSeconds() * SECOND : HOUR;
    const refreshToken = tokens.hasRefreshToken() ? tokens.refreshToken() : undefined;
    return {
      accessToken: tokens.accessToken(),
      expiresAt: now + lifetime,
      refreshToken: refreshToken || undefined,
    };
  }
  if ([200, 400].includes(reply.status) && refusedGrant.safeParse(reply.json).success) {
    throw new DestinationError('notConnected', 'Reddit no longer accepts the connection to your account.');
  }
  if (reply.status === 429) throw tooManyRequests(reply, now);
  // Whatever else withholds a token, in any words, is taken for a refusal: that ends in a reminder.
  throw reply.status >= 500 || reply.status === 408 ? unexpectedReply(reply) : clientRefused(reply);
}

export const exchangeCode = (services: Services, code: string): Promise<Tokens> =>
  askForTokens(services, {
    grant_type: 'authorization_code',
    code,
    redirect_uri: redirectUri(services.settings),
  });

export const refreshTokens = (services: Services, refreshToken: string): Promise<Tokens> =>
  askForTokens(services, { grant_type: 'refresh_token', refresh_token: refreshToken }).catch((error) => {
    // Whatever became of the refresh, the call that needed the token was not made.
    const { trouble, message, retryAt } = asDestinationError(error);
    throw new DestinationError(trouble, message, { retryAt });
  });

export async function revokeToken(services: Services, refreshToken: string): Promise<void> {
  const fields = { token: refreshToken, token_type_hint: 'refresh_token' };
  const reply = await sendAsClient(services, '/api/v1/revoke_token', fields);
  if (reply.status >= 300) throw unexpectedReply(reply);
}
