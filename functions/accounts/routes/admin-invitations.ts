import * as z from 'zod';
import { notFound } from '../../http/owned.ts';
import { route } from '../../http/route.ts';
import { toIso } from '../../platform/clock.ts';
import { newId } from '../../platform/ids.ts';
import { mailProblemOf, mailProblemSchema } from '../../users/mail-problems.ts';
import { holderOf, uniqueAddress } from '../claims.ts';
import { taken } from '../create-account.ts';
import { emailSchema } from '../fields.ts';
import { type Invitation, invitations, listInvitations, newInvitation } from '../invitations.ts';
import { queueMail } from '../mails.ts';

const invitationSchema = z.object({
  id: z.string(),
  email: z.string().nullable(),
  isAdmin: z.boolean(),
  validUntil: z.iso.datetime(),
});

const viewOf = ({ id, email, isAdmin, validUntil }: Invitation) => ({
  id,
  email: email ?? null,
  isAdmin,
  validUntil: toIso(validUntil),
});

const list = route(
  {
    method: 'GET',
    path: '/api/admin/invitations',
    summary: 'List the open invitations',
    access: 'admin',
    response: z.array(
      invitationSchema.extend({
        mailProblem: mailProblemSchema
          .extend({ cause: z.string().optional().describe('The mail service’s own words.') })
          .nullable()
          .describe('Why mail does not reach `email`.'),
      }),
    ),
  },
  async ({ services }) =>
    Promise.all(
      (await listInvitations(services)).map(async (invitation) => ({
        ...viewOf(invitation),
        mailProblem: (invitation.email && (await mailProblemOf(services, invitation.email))) || null,
      })),
    ),
);

const invite = route(
  {
    method: 'POST',
    path: '/api/admin/invitations',
    summary: 'Invite someone',
    access: 'admin',
    body: z.object({
      email: emailSchema.optional().describe('Also mail the invitation to this address.'),
      isAdmin: z.boolean().default(false),
    }),
    status: 201,
    response: invitationSchema.extend({ url: z.string().describe('Shown only this once.') }),
  },
  async ({ services, user, body: { email, isAdmin } }) => {
    if (email && (await holderOf(services, uniqueAddress(email))))
      throw taken('email', 'This address has an account already, so it needs no invitation.');
    const { invitation, url } = newInvitation(services, { id: newId(), email, isAdmin, invitedBy: user.id });
    await invitations.save(services.table, invitation);
    if (email) await queueMail(services, 'invitation', { ownerId: user.id, ids: { id: invitation.id } });
    services.log.info('Invitation made', { adminId: user.id, invitationId: invitation.id, isAdmin });
    return { ...viewOf(invitation), url };
  },
);

const revoke = route(
  {
    method: 'DELETE',
    path: '/api/admin/invitations/{id}',
    summary: 'Revoke an invitation',
    access: 'admin',
  },
  async ({ services, params }) => {
    const invitation = (await listInvitations(services)).find(({ id }) => id === params.id);
    if (!invitation) throw notFound('invitation');
    await invitations.remove(services.table, invitation);
  },
);

export const adminInvitationRoutes = [list, invite, revoke] as const;
