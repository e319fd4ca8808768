import { type Block, composeMail } from '../notifications/mail-layout.ts';
import { defineMailQueue, type MailTemplate } from '../notifications/mail-queue.ts';
import type { Mail } from '../platform/mailer.ts';
import type { Services } from '../services.ts';
import { type User, users } from '../users/user.ts';
import { type Invitation, invitations, mailedUrlOf } from './invitations.ts';
import { linkToken } from './secrets.ts';

const IF_NOT_YOU = 'If you did not ask for this, ignore this mail and do not open the link.';

/** A mail for one of the user's links, unless that has been used or replaced, or has expired. */
const linkMail =
  (
    kind: 'confirmation' | 'passwordReset',
    path: string,
    subject: string,
    write: (user: User, url: string) => Block[],
  ): MailTemplate =>
  async (services, { ownerId, ids }) => {
    const user = await users.get(services.table, { id: ownerId });
    const link = user?.[kind];
    if (!link || link.id !== ids.linkId || services.clock.now() >= link.validUntil) return undefined;
    const url = `${services.settings.publicUrl}${path}?token=${linkToken(services, ownerId, link.id)}`;
    return composeMail({ to: link.email, subject, blocks: [...write(user, url), IF_NOT_YOU] });
  };

export const invitationMail = (services: Services, invitation: Invitation, to: string): Mail =>
  composeMail({
    to,
    subject: invitation.isAdmin ? 'Create your admin account on Reprise' : 'You are invited to Reprise',
    blocks: [
      `You are invited to ${services.settings.publicUrl}, where Reprise schedules your Reddit posts.`,
      { button: 'Create your account', url: mailedUrlOf(services, invitation) },
      'The link works once, for 7 days.',
    ],
  });

export const { queueMail, steps: accountMailSteps } = defineMailQueue('accountmail', {
  confirmation: linkMail('confirmation', '/confirm', 'Confirm your address for Reprise', (user, url) => [
    `Confirm that this address belongs to the account ${user.username}, so that notifications can reach you.`,
    { button: 'Confirm my address', url },
    'The link works once, for 3 days.',
  ]),

  passwordReset: linkMail('passwordReset', '/reset', 'Reset your Reprise password', (user, url) => [
    `Someone asked to reset the password of the account ${user.username}.`,
    { button: 'Choose a new password', url },
    'The link works once, for an hour. Using it signs the account out and ends its API tokens, calendar address and reminder links. You must then set up push, ntfy, Telegram and webhooks again.',
  ]),

  async invitation(services, { ids: { id = '' } }) {
    const invitation = await invitations.get(services.table, { id });
    return invitation?.email ? invitationMail(services, invitation, invitation.email) : undefined;
  },

  async passwordChanged({ table, settings }, { ownerId }) {
    const user = await users.get(table, { id: ownerId });
    if (!user?.isEmailConfirmed) return undefined;
    return composeMail({
      to: user.email,
      subject: 'Your Reprise password was changed',
      blocks: [
        `The password of the account ${user.username} was changed.`,
        { link: 'If that was not you, reset it now', url: `${settings.publicUrl}/forgot` },
      ],
    });
  },

  /** Goes to the address that is on its way out, so that a stranger cannot swap it unseen. */
  async addressChanging({ table, settings }, { ownerId, ids: { from = '', to } }) {
    const user = await users.get(table, { id: ownerId });
    if (!user) return undefined;
    return composeMail({
      to: from,
      subject: 'Your address on Reprise is being changed',
      blocks: [
        `Someone who knows the password of the account ${user.username} asked to move it to ${to}.`,
        {
          link: 'If that was not you, reset the password now, or tell an admin',
          url: `${settings.publicUrl}/forgot`,
        },
      ],
    });
  },
});

export async function mailLink(services: Services, user: User, kind: 'confirmation' | 'passwordReset') {
  const link = user[kind];
  if (link) await queueMail(services, kind, { ownerId: user.id, ids: { linkId: link.id } });
}
