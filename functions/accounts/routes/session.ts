import * as z from 'zod';
import { route } from '../../http/route.ts';
import { Problem } from '../../platform/problem.ts';
import type { Services } from '../../services.ts';
import { countClientTry, countTry, forgetTries } from '../../users/throttles.ts';
import { users } from '../../users/user.ts';
import { sessionUser } from '../authenticate.ts';
import { isRegistrationOpen } from '../create-account.ts';
import { accountOf, accountSchema, passwordSchema, signInNameSchema } from '../fields.ts';
import { findUsers } from '../lookup.ts';
import { hashPassword, isOutdatedHash, isRightPassword } from '../passwords.ts';
import { matchesHash } from '../secrets.ts';
import {
  activeSessionOf,
  clearSessionCookie,
  newSession,
  readSessionCookie,
  setSessionCookie,
} from '../sessions.ts';

const wrongCredentials = () =>
  new Problem(401, 'wrong_credentials', 'The name or the password is wrong. Check both and try again.');

/** Each account that the name may mean counts its own tries, and one that has had too many bars no other. */
async function accountOpenedBy(services: Services, name: string, password: string) {
  const candidates = await findUsers(services, name);
  let refusal = wrongCredentials();
  for (const user of candidates.length > 0 ? candidates : [undefined]) {
    try {
      await countTry(services, 'signInByAccount', user?.username ?? name);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      refusal = error;
      continue;
    }
    if ((await isRightPassword(services.settings, password, user?.passwordHash)) && user) return user;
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
      takeOver: z.boolean().optional().describe('End the active session, instead of 409 `session_active`.'),
    }),
    response: accountSchema,
  },
  async ({ services, body, http, clientAddress }) => {
    const { settings, table } = services;
    const takeBackTry = await countClientTry(services, 'signInByClient', clientAddress);
    const user = await accountOpenedBy(services, body.username, body.password);
    await Promise.all([takeBackTry(), forgetTries(services, 'signInByAccount', user.username)]);

    const passwordHash = isOutdatedHash(settings, user.passwordHash)
      ? await hashPassword(settings, body.password)
      : user.passwordHash;
    const { token, session } = newSession(services, user.id);
    const signedIn = await users.change(table, user, (current) => {
      if (current.passwordHash !== user.passwordHash) throw wrongCredentials();
      if (current.isDisabled)
        throw new Problem(403, 'account_disabled', 'This account is disabled. Ask an admin to enable it.');
      const active = activeSessionOf(services, current);
      if (active && !body.takeOver && !matchesHash(readSessionCookie(http, settings) ?? '', active.hash)) {
        const detail = 'You are signed in somewhere else. Send takeOver: true to sign out the other session.';
        throw new Problem(409, 'session_active', detail);
      }
      return { ...current, passwordHash, session };
    });
    if (!signedIn) throw wrongCredentials();
    setSessionCookie(http, settings, token);
    return accountOf(signedIn);
  },
);

const whoAmI = route(
  { method: 'GET', path: '/api/session', summary: 'Who am I', access: 'user', response: accountSchema },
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
    await users.change(services.table, user, (current) =>
      current.session?.hash === user.session?.hash ? { ...current, session: undefined } : undefined,
    );
    clearSessionCookie(http, services.settings);
  },
);

export const sessionRoutes = [signIn, whoAmI, status, signOut] as const;
