import type { Context } from 'hono';
import type { Access, UsedToken } from '../http/route.ts';
import { HOUR } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { type User, users } from '../users/user.ts';
import { deviceNameOf } from '../values/device-name.ts';
import { splitSessions, storing } from './active-sessions.ts';
import { matchesHash, userNamedIn } from './secrets.ts';
import { readSessionCookie, setSessionCookie } from './sessions.ts';

/** Lets people and secret scanners recognise a leaked token. */
export const API_TOKEN_PREFIX = 'reprise_';

/** Use is recorded no more often than this, so that nearly every request costs one read and no write. */
const RECORD_USE_AFTER = HOUR;

interface Caller {
  user: Saved<User>;
  token?: UsedToken;
}

export async function sessionUser(services: Services, http: Context) {
  const token = readSessionCookie(http, services.settings) ?? '';
  const user = await userNamedIn(services, token);
  if (!user || user.isDisabled) return undefined;
  const { own, others } = splitSessions(services, user, token);
  if (!own) return undefined;

  const now = services.clock.now();
  const signedIn = { ...user, ...storing([own, ...others]) };
  if (now < own.lastSeenAt + RECORD_USE_AFTER) return signedIn;
  setSessionCookie(http, services.settings, token);
  const deviceName = own.deviceName ?? deviceNameOf(http.req.header('User-Agent'));
  return recordUse(services, signedIn, { session: { ...own, deviceName, lastSeenAt: now } });
}

async function byApiToken(services: Services, bearer: string): Promise<Caller | undefined> {
  const secret = bearer.startsWith(API_TOKEN_PREFIX) ? bearer.slice(API_TOKEN_PREFIX.length) : '';
  const user = await userNamedIn(services, secret);
  const used = user?.apiTokens?.find(({ hash }) => matchesHash(secret, hash));
  if (!user || user.isDisabled || !used) return undefined;

  const token = { id: used.id, scope: used.scope ?? 'full' };
  const now = services.clock.now();
  if (now < (used.lastUsedAt ?? 0) + RECORD_USE_AFTER) return { user, token };
  const apiTokens = user.apiTokens?.map((each) => (each === used ? { ...used, lastUsedAt: now } : each));
  return { user: await recordUse(services, user, { apiTokens }), token };
}

async function bySession(services: Services, http: Context): Promise<Caller | undefined> {
  const user = await sessionUser(services, http);
  return user && { user };
}

/** One try is enough: if another write came first, or the disk is full, a later request records the use. */
const recordUse = async ({ table }: Services, user: Saved<User>, change: Partial<User>) =>
  (await users.save(table, { ...user, ...change }, user).catch(() => undefined)) ?? user;

const notSignedIn = () =>
  new Problem(401, 'not_signed_in', 'Sign in, or send an API token as "Authorization: Bearer TOKEN".');

/** A token that could invite or promote could make itself an account that outlives it. */
export const needsSession = (access: Access, method: string): boolean =>
  access === 'session' || (access === 'admin' && method !== 'GET');

export async function authenticate(
  services: Services,
  http: Context,
  access: Exclude<Access, 'public' | 'signed'>,
): Promise<Caller> {
  // Other schemes are left alone: a proxy in front may be using Basic.
  const bearer = /^Bearer\s+(.+)$/i.exec(http.req.header('Authorization') ?? '')?.[1];
  const caller = bearer ? await byApiToken(services, bearer) : await bySession(services, http);
  if (!caller) {
    http.header('WWW-Authenticate', 'Bearer');
    throw bearer
      ? new Problem(401, 'invalid_token', 'This API token does not work. Make a new one in Settings.')
      : notSignedIn();
  }
  if (access === 'admin' && !caller.user.isAdmin)
    throw new Problem(403, 'forbidden', 'Only an admin may do this.');
  if (bearer && needsSession(access, http.req.method))
    throw new Problem(403, 'session_required', 'An API token cannot do this. Sign in with your password.');
  return caller;
}

/** Changes the caller's own item, unless the account was closed or its password changed meanwhile. */
export async function changeOwnAccount(
  { table }: Services,
  user: Saved<User>,
  edit: (current: Saved<User>) => Partial<User>,
): Promise<Saved<User>> {
  const changed = await users.change(table, user, (current) => {
    if (current.isDisabled || current.passwordHash !== user.passwordHash) throw notSignedIn();
    return { ...current, ...edit(current) };
  });
  if (!changed) throw notSignedIn();
  return changed;
}
