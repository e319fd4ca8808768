import * as z from 'zod';
import { route } from '../../http/route.ts';
import { endAllAccess, endWhatTokensMade } from '../../notifications/ending.ts';
import { HOUR } from '../../platform/clock.ts';
import { invalidField } from '../../platform/problem.ts';
import { countClientTry, countTry, forgetTries } from '../../users/throttles.ts';
import { type User, users } from '../../users/user.ts';
import { storing } from '../active-sessions.ts';
import { tidyAddress } from '../addresses.ts';
import { changeOwnAccount } from '../authenticate.ts';
import { claim, uniqueAddress } from '../claims.ts';
import { newPasswordSchema, passwordSchema, signInNameSchema, tokenSchema } from '../fields.ts';
import { isBrowser, rememberBrowser } from '../known-browser.ts';
import { findUsers } from '../lookup.ts';
import { mailLink, queueMail } from '../mails.ts';
import { hashPassword } from '../passwords.ts';
import { newLink, opensLink, userNamedIn } from '../secrets.ts';
import { newSession, setSessionCookie } from '../sessions.ts';
import { mayMailUnconfirmed } from '../unconfirmed-mail.ts';
import { verifyOwnPassword } from '../verify-password.ts';

const RESET_LIFETIME = HOUR;

/** Whoever knew the former password may have asked for these. */
const withoutOpenLinks = (user: User) => ({
  passwordReset: undefined,
  operatorReset: undefined,
  confirmation: user.isEmailConfirmed ? undefined : user.confirmation,
});

const change = route(
  {
    method: 'PUT',
    path: '/api/user/password',
    summary: 'Change my password, which ends my other sessions and what API tokens set up for notifications',
    access: 'session',
    body: z.object({ currentPassword: passwordSchema, newPassword: newPasswordSchema }),
  },
  async ({ services, user, body, http }) => {
    await verifyOwnPassword(services, user, 'currentPassword', body.currentPassword);
    const passwordHash = await hashPassword(services.settings, body.newPassword);
    // A new cookie, in case someone has a copy of the old one.
    const { token, session } = newSession(services, user.id);
    const changed = await changeOwnAccount(services, user, (now) => ({
      passwordHash,
      ...storing([{ ...user.session, ...session }]),
      ...withoutOpenLinks(now),
    }));
    setSessionCookie(http, services.settings, token);
    if (isBrowser(http)) rememberBrowser(services, http, changed);
    // The tokens stay, for the scripts that use them. They are listed for the owner to revoke.
    await endWhatTokensMade(
      services.table,
      user.id,
      (changed.apiTokens ?? []).map(({ id }) => id),
    );
    await queueMail(services, 'passwordChanged', { ownerId: user.id });
  },
);

const askForReset = route(
  {
    method: 'POST',
    path: '/api/users/passwordReset',
    summary: 'Mail a link that resets a password; the answer is the same if there is no such account',
    access: 'public',
    body: z.object({ username: signInNameSchema }),
  },
  async ({ services, body, clientAddress }) => {
    await countClientTry(services, 'resetByClient', clientAddress);
    // By what was typed: one count for a name and its address would show that they belong together.
    await countTry(services, 'resetByAccount', body.username);
    for (const user of await findUsers(services, body.username)) {
      if (user.isDisabled || !(user.isEmailConfirmed || (await mayMailUnconfirmed(services, user.email))))
        continue;
      const changed = await users.change(services.table, user, (current) => ({
        ...current,
        passwordReset: newLink(services, user.id, current.email, RESET_LIFETIME),
      }));
      if (changed) await mailLink(services, changed, 'passwordReset');
    }
  },
);

const invalidLink = () =>
  invalidField('token', 'This link is used, replaced or expired. Ask for a new one.', 'invalid_link');

const reset = route(
  {
    method: 'POST',
    path: '/api/users/password',
    summary:
      'Set a password with a reset link, which ends every session, API tokens, calendar address, push devices and reminder links',
    access: 'public',
    body: z.object({ token: tokenSchema, password: newPasswordSchema }),
    response: z.object({ username: z.string() }),
  },
  async ({ services, body: { token, password }, http }) => {
    const user = await userNamedIn(services, token);
    if (!user) throw invalidLink();
    const changed = await users.change(services.table, user, async (current) => {
      const link = [current.passwordReset, current.operatorReset].find((each) =>
        opensLink(token, each, services.clock.now()),
      );
      if (current.isDisabled || !link) throw invalidLink();
      const passwordHash = await hashPassword(services.settings, password);
      const isEmailConfirmed =
        current.isEmailConfirmed ||
        (!link.isHandedOver && (await claim(services, uniqueAddress(current.email), user.id)));
      // Before the link is used up, so that a failure here can be tried again.
      await endAllAccess(services.table, user.id);
      const next = { ...current, passwordHash, isEmailConfirmed, session: undefined, apiTokens: [] };
      return { ...next, resetCount: (current.resetCount ?? 0) + 1, ...withoutOpenLinks(next) };
    });
    if (!changed) throw invalidLink();
    // The old session could add to them until a moment ago.
    await endAllAccess(services.table, user.id);
    await tidyAddress(services, user, changed);
    await forgetTries(services, 'signInByAccount', user.username);
    if (isBrowser(http)) rememberBrowser(services, http, changed);
    return changed;
  },
);

export const passwordRoutes = [change, askForReset, reset] as const;
