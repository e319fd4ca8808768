import { randomBytes } from 'node:crypto';
import { DAY, MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import type { Grant, Site, State } from './state.ts';

export const DEFAULT_ACCOUNT = 'practice_user';
export const ACCOUNT_NAME_RULE = 'An account name has 3 to 20 letters, digits, hyphens or underscores.';

const CODE_LIFETIME = 10 * MINUTE;
const TOKEN_LIFETIME = DAY;

export const scopeDescriptions = new Map([
  ['identity', 'See your account name'],
  ['submit', 'Submit posts and comments'],
  ['edit', 'Edit and delete your posts'],
  ['read', 'Read posts and subreddits'],
  ['history', 'See what you have posted'],
  ['flair', 'Choose flair for your posts'],
  ['privatemessages', 'Read your inbox'],
  ['mysubreddits', 'See which subreddits you have joined'],
]);

export interface Consent {
  redirectUri: string;
  state: string;
  scopes: string[];
  permanent: boolean;
}

const newSecret = () => randomBytes(24).toString('base64url');

/** What an authorize URL asks for, or a sentence on why Reddit would show an error page. */
export function readConsent({ client }: Site, authorizeUrl: string): Consent | string {
  const query = new URL(authorizeUrl).searchParams;
  const redirectUri = query.get('redirect_uri') ?? '';
  const state = query.get('state');
  const scopes = (query.get('scope') ?? '').split(/[ ,]+/);
  const duration = query.get('duration') ?? 'temporary';
  const isWebAddress = /^https?:\/\//.test(redirectUri) && URL.canParse(redirectUri);
  if (query.get('client_id') !== client.id) return 'The client_id is not that of a registered app.';
  if (!isWebAddress || redirectUri !== (client.redirectUri ?? redirectUri)) {
    return 'The redirect_uri is not exactly the registered one.';
  }
  if (query.get('response_type') !== 'code') return 'The response_type must be "code".';
  if (!state) return 'The state parameter is required.';
  if (!scopes.every((scope) => scopeDescriptions.has(scope))) return 'The scope is empty or unknown.';
  if (!['temporary', 'permanent'].includes(duration)) return 'The duration must be temporary or permanent.';
  return { redirectUri, state, scopes, permanent: duration === 'permanent' };
}

/** The account's name as first typed, or undefined if it is no valid name. */
export function signIn({ accounts }: State, typed: string): string | undefined {
  const name = typed.trim().replace(/^\/?u\//i, '');
  if (!/^[\w-]{3,20}$/.test(name)) return undefined;
  if (!accounts.has(name.toLowerCase())) accounts.set(name.toLowerCase(), name);
  return accounts.get(name.toLowerCase());
}

function callbackUrl({ redirectUri, state }: Consent, name: string, value: string): string {
  const url = new URL(redirectUri);
  url.searchParams.set('state', state);
  url.searchParams.set(name, value);
  return url.href;
}

export const decline = (consent: Consent): string => callbackUrl(consent, 'error', 'access_denied');

export function allow({ state, clock }: Site, consent: Consent, account: string): string {
  const code = newSecret();
  const { scopes, redirectUri, permanent } = consent;
  const grant = { id: newSecret(), account, scopes };
  state.codes.set(code, { grant, redirectUri, permanent, expiresAt: clock.now() + CODE_LIFETIME });
  return callbackUrl(consent, 'code', code);
}

function issueTokens({ state, clock }: Site, grant: Grant, refreshToken: string | undefined) {
  const accessToken = newSecret();
  state.accessTokens.set(accessToken, { grant, expiresAt: clock.now() + TOKEN_LIFETIME });
  if (refreshToken) state.refreshTokens.set(refreshToken, { grant });
  return {
    access_token: accessToken,
    token_type: 'bearer',
    expires_in: TOKEN_LIFETIME / SECOND,
    refresh_token: refreshToken,
    scope: grant.scopes.join(' '),
  };
}

export function redeemCode(site: Site, code: string, redirectUri: string | undefined) {
  const issued = site.state.codes.get(code);
  site.state.codes.delete(code);
  if (!issued || issued.expiresAt <= site.clock.now() || issued.redirectUri !== redirectUri) return undefined;
  return issueTokens(site, issued.grant, issued.permanent ? newSecret() : undefined);
}

export function refresh(site: Site, refreshToken: string) {
  const { state, settings } = site;
  const grant = state.refreshTokens.get(refreshToken)?.grant;
  if (!grant) return undefined;
  if (settings.omitRefreshToken) return issueTokens(site, grant, undefined);
  if (!settings.rotateRefreshTokens) return issueTokens(site, grant, refreshToken);
  state.refreshTokens.delete(refreshToken);
  return issueTokens(site, grant, newSecret());
}

export function grantOf({ state, clock }: Site, authorization: string | undefined): Grant | undefined {
  const token = state.accessTokens.get(/^bearer (.+)/i.exec(authorization ?? '')?.[1] ?? '');
  return token && token.expiresAt > clock.now() ? token.grant : undefined;
}

export function revokeWhere(state: State, matches: (grant: Grant) => boolean): void {
  for (const secrets of [state.codes, state.accessTokens, state.refreshTokens]) {
    for (const [secret, { grant }] of secrets) if (matches(grant)) secrets.delete(secret);
  }
}

/** A refresh token takes its access tokens with it; an access token goes alone. */
export function revokeToken(state: State, token: string): void {
  const grantId = state.refreshTokens.get(token)?.grant.id;
  revokeWhere(state, (grant) => grant.id === grantId);
  state.accessTokens.delete(token);
}
