import * as z from 'zod';
import { route } from '../../http/route.ts';
import { invalidField, Problem } from '../../platform/problem.ts';
import { countTry } from '../../users/throttles.ts';
import { type User, users } from '../../users/user.ts';
import { tidyAddress } from '../addresses.ts';
import { changeOwnAccount } from '../authenticate.ts';
import { claim, holderOf, uniqueAddress } from '../claims.ts';
import { addressTaken, CONFIRMATION_LIFETIME } from '../create-account.ts';
import {
  accountOf,
  accountSchema,
  emailSchema,
  isSameAddress,
  passwordSchema,
  tokenSchema,
} from '../fields.ts';
import { noteUnconfirmed } from '../lookup.ts';
import { mailLink, queueMail } from '../mails.ts';
import { newLink, opensLink, userNamedIn } from '../secrets.ts';
import { countUnconfirmedMail } from '../unconfirmed-mail.ts';
import { verifyOwnPassword } from '../verify-password.ts';

const invalidLink = () =>
  invalidField('token', 'This link is used, replaced or expired. Get a new one in Settings.', 'invalid_link');

const confirm = route(
  {
    method: 'POST',
    path: '/api/users/confirmation',
    summary: 'Confirm an address',
    access: 'public',
    body: z.object({ token: tokenSchema }),
    response: z.object({ username: z.string(), email: z.string() }),
  },
  async ({ services, body: { token } }) => {
    const user = await userNamedIn(services, token);
    if (!user) throw invalidLink();
    const confirmed = await users.change(services.table, user, async (current) => {
      const link = current.confirmation;
      if (current.isDisabled || !opensLink(token, link, services.clock.now())) throw invalidLink();
      if (!(await claim(services, uniqueAddress(link.email), user.id))) throw addressTaken();
      // A reset link in the former mailbox must not outlive the move.
      const passwordReset = isSameAddress(link.email, current.email) ? current.passwordReset : undefined;
      return {
        ...current,
        email: link.email,
        isEmailConfirmed: true,
        confirmation: undefined,
        passwordReset,
      };
    });
    if (!confirmed) throw invalidLink();
    await tidyAddress(services, user, confirmed);
    return confirmed;
  },
);

const unconfirmedAddressOf = (user: User) => (user.isEmailConfirmed ? user.confirmation?.email : user.email);

const mailAgain = route(
  {
    method: 'POST',
    path: '/api/user/email/confirmation',
    summary: 'Mail a new confirmation link',
    access: 'session',
  },
  async ({ services, user }) => {
    if (!user.isAdmin) await countTry(services, 'confirmationByAccount', user.id);
    const address = unconfirmedAddressOf(user);
    if (address && !user.isAdmin) await countUnconfirmedMail(services, address);
    const changed = await changeOwnAccount(services, user, (current) => {
      const email = unconfirmedAddressOf(current);
      if (!email) throw new Problem(409, 'already_confirmed', 'Your address is confirmed already.');
      return { confirmation: newLink(services, user.id, email, CONFIRMATION_LIFETIME) };
    });
    await mailLink(services, changed, 'confirmation');
  },
);

const change = route(
  {
    method: 'PUT',
    path: '/api/user/email',
    summary: 'Change my address; a confirmed one stays until the new one is confirmed',
    access: 'session',
    body: z.object({ email: emailSchema, password: passwordSchema }),
    response: accountSchema,
  },
  async ({ services, user, body: { email, password } }) => {
    await verifyOwnPassword(services, user, 'password', password);
    if (user.isEmailConfirmed && isSameAddress(email, user.email))
      return accountOf(await changeOwnAccount(services, user, () => ({ email, confirmation: undefined })));

    if (!user.isAdmin) await countTry(services, 'confirmationByAccount', user.id);
    if (await holderOf(services, uniqueAddress(email))) throw addressTaken();
    if (!user.isAdmin) await countUnconfirmedMail(services, email);
    const confirmation = newLink(services, user.id, email, CONFIRMATION_LIFETIME);
    const changed = await changeOwnAccount(services, user, (current) =>
      current.isEmailConfirmed ? { confirmation } : { confirmation, email, passwordReset: undefined },
    );
    await mailLink(services, changed, 'confirmation');
    if (changed.isEmailConfirmed) {
      const ids = { from: changed.email, to: email };
      await queueMail(services, 'addressChanging', { ownerId: user.id, ids });
    } else {
      await noteUnconfirmed(services, changed);
      await tidyAddress(services, user, changed);
    }
    return accountOf(changed);
  },
);

const cancelChange = route(
  {
    method: 'DELETE',
    path: '/api/user/email/pending',
    summary: 'Keep my confirmed address, and drop the one that was to replace it',
    access: 'session',
  },
  async ({ services, user }) => {
    await changeOwnAccount(services, user, (current) =>
      current.isEmailConfirmed ? { confirmation: undefined } : {},
    );
  },
);

export const addressRoutes = [confirm, mailAgain, change, cancelChange] as const;
