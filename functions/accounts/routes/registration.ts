import * as z from 'zod';
import { route } from '../../http/route.ts';
import { Problem } from '../../platform/problem.ts';
import { normaliseZone } from '../../platform/time-zones.ts';
import type { Services } from '../../services.ts';
import { countClientTry, countTry, takeBackTry } from '../../users/throttles.ts';
import { users } from '../../users/user.ts';
import { holderOf, release, uniqueAddress } from '../claims.ts';
import { createAccount, isRegistrationOpen } from '../create-account.ts';
import {
  accountOf,
  accountSchema,
  emailSchema,
  isSameAddress,
  newPasswordSchema,
  tokenSchema,
  usernameSchema,
} from '../fields.ts';
import { FIRST_ADMIN_INVITATION, invalidInvitation, invitations, openInvitation } from '../invitations.ts';
import { noteUnconfirmed } from '../lookup.ts';
import { mailLink } from '../mails.ts';
import { mayMailUnconfirmed } from '../unconfirmed-mail.ts';

type Details = Parameters<typeof createAccount>[1];

/** A stranger may have registered the operator's address, and the operator may have confirmed it by mistake. */
async function takeAddressBack(services: Services, email: string) {
  const holder = await holderOf(services, uniqueAddress(email));
  if (!holder) return;
  await users.change(services.table, holder, (user) => ({
    ...user,
    isEmailConfirmed: false,
    confirmation: undefined,
    passwordReset: undefined,
  }));
  await noteUnconfirmed(services, holder);
  await release(services, uniqueAddress(email), holder.id);
}

async function registerByInvitation(services: Services, details: Details, token: string) {
  const opened = await openInvitation(services, token);
  if (!opened) throw invalidInvitation('invitation');
  const { invitation, provenEmail = '' } = opened;
  const isEmailConfirmed = isSameAddress(provenEmail, details.email);
  if (isEmailConfirmed && invitation.id === FIRST_ADMIN_INVITATION)
    await takeAddressBack(services, details.email);
  const { userId: id, isAdmin } = invitation;
  const user = await createAccount(services, { ...details, id, isAdmin, isEmailConfirmed });
  await invitations.remove(services.table, invitation);
  return user;
}

async function registerOpenly(services: Services, details: Details, clientAddress: string) {
  if (!(await isRegistrationOpen(services)))
    throw new Problem(403, 'invitation_required', 'Sign-up here is by invitation. Ask an admin for one.');
  await countClientTry(services, 'registrationByClient', clientAddress);
  await countTry(services, 'registrationByAddress', details.email);
  return createAccount(services, details).catch(async (error) => {
    // That count limits mails to one address, and a search for a free name sends none.
    await takeBackTry(services, 'registrationByAddress', details.email);
    throw error;
  });
}

const register = route(
  {
    method: 'POST',
    path: '/api/users/registration',
    summary: 'Create an account',
    access: 'public',
    body: z.object({
      username: usernameSchema,
      email: emailSchema,
      password: newPasswordSchema,
      timezone: z.string().max(64).optional().describe('The device’s zone. One that is not known means UTC.'),
      invitation: tokenSchema.optional().describe('The `token` in an invitation’s link.'),
    }),
    status: 201,
    response: accountSchema,
  },
  async ({ services, body: { invitation, timezone = '', ...account }, clientAddress }) => {
    const zone = normaliseZone(timezone);
    const details = { ...account, preferences: zone ? { timezone: zone } : {} };
    const user = invitation
      ? await registerByInvitation(services, details, invitation)
      : await registerOpenly(services, details, clientAddress);
    services.log.info('Account created', { userId: user.id, isAdmin: user.isAdmin });
    if (user.confirmation && (await mayMailUnconfirmed(services, user.email)))
      await mailLink(services, user, 'confirmation');
    return accountOf(user);
  },
);

const readInvitation = route(
  {
    method: 'GET',
    path: '/api/users/invitation',
    summary: 'What an invitation offers',
    access: 'public',
    query: z.object({ token: tokenSchema }),
    response: z.object({ isValid: z.boolean(), email: z.string().nullable(), isAdmin: z.boolean() }),
  },
  async ({ services, query }) => {
    const invitation = (await openInvitation(services, query.token))?.invitation;
    return { isValid: !!invitation, email: invitation?.email ?? null, isAdmin: invitation?.isAdmin ?? false };
  },
);

export const registrationRoutes = [register, readInvitation] as const;
