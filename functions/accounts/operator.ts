import { DAY } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import { users } from '../users/user.ts';
import { FIRST_ADMIN, holderOf } from './claims.ts';
import { FIRST_ADMIN_INVITATION as id, invitations, newInvitation } from './invitations.ts';
import { findUsers } from './lookup.ts';
import { invitationMail } from './mails.ts';
import { linkToken, newLink } from './secrets.ts';

/** Mails the link that creates the first admin: once, and again when it expires or `email` or `sender` changes. */
export async function inviteFirstAdmin(services: Services, email: string, sender?: string): Promise<void> {
  const { table, clock, mailer, log } = services;
  if (await holderOf(services, FIRST_ADMIN)) return;
  const invitation = await invitations.upsert(table, { id }, (current) =>
    current?.email === email && current.sender === sender && clock.now() < current.validUntil
      ? undefined
      : { ...newInvitation(services, { id, email, isAdmin: true }).invitation, sender },
  );
  if (!invitation || invitation.wasMailed) return;
  try {
    await mailer.send(invitationMail(services, invitation, email));
  } catch (error) {
    // It is tried at every sweep, and one error is enough for the alarm.
    if (invitation.wasRefused) return log.info('The first admin’s link still cannot be mailed');
    await invitations.save(table, { ...invitation, wasRefused: true }, invitation);
    throw error;
  }
  await invitations.save(table, { ...invitation, wasMailed: true }, invitation);
  log.info('Mailed the link that creates the first admin');
}

/** A link that creates the first admin, in place of any earlier one. There is none once an admin exists. */
export async function firstAdminLink(services: Services): Promise<string | undefined> {
  if (services.settings.firstAccountIsAdmin || (await holderOf(services, FIRST_ADMIN))) return undefined;
  const { invitation, url } = newInvitation(services, { id, isAdmin: true });
  await invitations.upsert(services.table, { id }, () => invitation);
  return url;
}

/** For a user whom no mail reaches. Answers `undefined` unless exactly one user is meant. */
export async function passwordResetLink(services: Services, nameOrAddress: string) {
  const [user, another] = await findUsers(services, nameOrAddress.trim());
  if (!user || another) return undefined;
  const operatorReset = { ...newLink(services, user.id, user.email, DAY), isHandedOver: true };
  await users.change(services.table, user, (current) => ({ ...current, operatorReset }));
  return `${services.settings.publicUrl}/reset?token=${linkToken(services, user.id, operatorReset.id)}`;
}
