import type { Context } from 'hono';
import * as z from 'zod';
import { route } from '../../http/route.ts';
import { Problem } from '../../platform/problem.ts';
import type { Services } from '../../services.ts';
import { countClientTry, countTry, forgetTries } from '../../users/throttles.ts';
import { type User, users } from '../../users/user.ts';
import { deviceNameOf } from '../../values/device-name.ts';
import { storing } from '../active-sessions.ts';
import { sessionUser } from '../authenticate.ts';
import { isRegistrationOpen } from '../create-account.ts';
import { accountOf, accountSchema, passwordSchema, signInNameSchema } from '../fields.ts';
import { isBrowser, knownBrowserId, rememberBrowser } from '../known-browser.ts';
import { findUsers } from '../lookup.ts';
import { hashPassword, isOutdatedHash, isRightPassword } from '../passwords.ts';
import { clearSessionCookie, newSession, sessionsAt, setSessionCookie } from '../sessions.ts';

const wrongCredentials = () =>
  new Problem(401, 'wrong_credentials', 'The name or the password is wrong. Check both and try again.');

function countOf(services: Services, http: Context, user: User | undefined, name: string) {
  const browserId = user && knownBrowserId(services, http, user);
  return browserId
    ? (['signInByBrowser', browserId] as const)
    : (['signInByAccount', user?.username ?? name] as const);
}

/** Each account that the name may mean counts its own tries, and one that has had too many bars no other. */
async function accountOpenedBy(
  services: Services,
  http: Context,
  { username, password }: { username: string; password: string },
  clientAddress: string,
) {
  const found = await findUsers(services, username);
  const candidates = (found.length > 0 ? found : [undefined]).map((user) => ({
    user,
    count: countOf(services, http, user, username),
  }));
  const isKnown = candidates.every(({ count: [throttle] }) => throttle === 'signInByBrowser');
  const takeBackTry = isKnown ? undefined : await countClientTry(services, 'signInByClient', clientAddress);
  let refusal = wrongCredentials();
  for (const {
    user,
    count: [throttle, subject],
  } of candidates) {
    try {
      await countTry(services, throttle, subject);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      refusal = error;
      continue;
    }
    if (!(await isRightPassword(services.settings, password, user?.passwordHash)) || !user) continue;
    await Promise.all([takeBackTry?.(), forgetTries(services, throttle, subject)]);
    return user;
  }
  throw refusal;
}

const signIn = route(
  {
    method: 'POST',
    path: '/api/session',
    summary: 'Sign in',
    access: 'public',
    body: z.object({
      username: signInNameSchema,
      password: passwordSchema,
      takeOver: z.boolean().optional().describe('End the other sessions, instead of 409 `session_active`.'),
      keepOthers: z
        .boolean()
        .optional()
        .describe('Keep them instead, and allow several sessions from now on.'),
    }),
    response: accountSchema,
  },
  async ({ services, body, http, clientAddress }) => {
    const { settings, table } = services;
    const user = await accountOpenedBy(services, http, body, clientAddress).catch((error) => {
      // Not the name, which is where people type their password by mistake.
      if (error instanceof Problem) services.log.warn('Sign-in failed', { clientAddress, code: error.code });
      throw error;
    });

    const passwordHash = isOutdatedHash(settings, user.passwordHash)
      ? await hashPassword(settings, body.password)
      : user.passwordHash;
    const { token, session } = newSession(services, user.id);
    const signedIn = await users.change(table, user, (current) => {
      if (current.passwordHash !== user.passwordHash) throw wrongCredentials();
      if (current.isDisabled)
        throw new Problem(403, 'account_disabled', 'This account is disabled. Ask an admin to enable it.');
      const others = body.takeOver ? [] : sessionsAt(services, http, current).others;
      const allowsSeveralSessions = body.keepOthers || current.allowsSeveralSessions;
      if (others.length > 0 && !allowsSeveralSessions) {
        const detail =
          'You are signed in somewhere else. Send takeOver: true to sign out the other session, or keepOthers: true to stay signed in on both.';
        throw new Problem(409, 'session_active', detail);
      }
      const named = { ...session, deviceName: deviceNameOf(http.req.header('User-Agent')) };
      return { ...current, passwordHash, allowsSeveralSessions, ...storing([named, ...others]) };
    });
    if (!signedIn) throw wrongCredentials();
    setSessionCookie(http, settings, token);
    if (isBrowser(http)) rememberBrowser(services, http, signedIn);
    return accountOf(signedIn);
  },
);

const whoAmI = route(
  {
    method: 'GET',
    path: '/api/session',
    summary: 'Who am I',
    access: 'user',
    scope: 'read',
    response: accountSchema,
  },
  async ({ user }) => accountOf(user),
);

const status = route(
  {
    method: 'GET',
    path: '/api/session/status',
    summary: 'Who is signed in, if anyone',
    access: 'public',
    response: z.object({
      user: accountSchema.nullable(),
      canRegister: z.boolean().describe('False if a new account needs an invitation.'),
    }),
  },
  async ({ services, http }) => {
    const user = await sessionUser(services, http);
    return { user: user ? accountOf(user) : null, canRegister: await isRegistrationOpen(services) };
  },
);

const signOut = route(
  { method: 'DELETE', path: '/api/session', summary: 'Sign out', access: 'session' },
  async ({ services, user, http }) => {
    await users.change(services.table, user, (current) => ({
      ...current,
      ...storing(sessionsAt(services, http, current).others),
    }));
    clearSessionCookie(http, services.settings);
    rememberBrowser(services, http, user);
  },
);

export const sessionRoutes = [signIn, whoAmI, status, signOut] as const;
