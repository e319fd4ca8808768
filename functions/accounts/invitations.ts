import { DAY } from '../platform/clock.ts';
import { ID_LENGTH, newId, sha256 } from '../platform/ids.ts';
import { invalidField } from '../platform/problem.ts';
import { defineRecords, expiring, type Saved } from '../platform/table/records.ts';
import { collect } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { holderIdIn, linkToken, matchesHash, newToken } from './secrets.ts';

const INVITATION_LIFETIME = 7 * DAY;
export const FIRST_ADMIN_INVITATION = '0'.repeat(ID_LENGTH);
const INVITATIONS = 'INVITATIONS';

export interface Invitation {
  id: string;
  /** The id that the account will have, so that one invitation cannot make two. */
  userId: string;
  email?: string | undefined;
  isAdmin: boolean;
  /** An admin's id. The first admin's invitation has none. */
  invitedBy?: string;
  validUntil: number;
  /** Of the link that is shown to whoever invites. */
  shownHash: string;
  /** Of the link that is mailed. Only this one proves the address. */
  mailedHash: string;
  /** Only for the first admin's, which no queue retries. */
  wasMailed?: boolean;
  wasRefused?: boolean;
  /** Also only for that one: mail from a sender that fails DMARC may never arrive. */
  sender?: string | undefined;
}

export const invitations = defineRecords<Pick<Invitation, 'id'>, Invitation>({
  key: ({ id }) => ({ pk: INVITATIONS, sk: id }),
  attributes: ({ validUntil }) => expiring(validUntil),
});

const urlOf = ({ settings }: Services, token: string) => `${settings.publicUrl}/invitation?token=${token}`;

export const mailedUrlOf = (services: Services, { id, userId }: Invitation): string =>
  urlOf(services, linkToken(services, id, userId));

export function newInvitation(
  services: Services,
  details: Pick<Invitation, 'id' | 'email' | 'isAdmin' | 'invitedBy'>,
) {
  const userId = newId();
  const shown = newToken(details.id);
  const invitation: Invitation = {
    ...details,
    userId,
    validUntil: services.clock.now() + INVITATION_LIFETIME,
    shownHash: shown.hash,
    mailedHash: sha256(linkToken(services, details.id, userId)),
  };
  return { invitation, url: urlOf(services, shown.token) };
}

export const invalidInvitation = (field: string) =>
  invalidField(field, 'This invitation is used, revoked or expired. Ask for a new one.', 'invalid_link');

/** The invitation that `token` opens, if it still does, and the address that holding it proves. */
export async function openInvitation(
  { table, clock }: Services,
  token: string,
): Promise<{ invitation: Saved<Invitation>; provenEmail: string | undefined } | undefined> {
  const id = holderIdIn(token);
  const invitation = id && (await invitations.get(table, { id }));
  if (!invitation || clock.now() >= invitation.validUntil) return undefined;
  if (matchesHash(token, invitation.mailedHash)) return { invitation, provenEmail: invitation.email };
  return matchesHash(token, invitation.shownHash) ? { invitation, provenEmail: undefined } : undefined;
}

/** The open ones, newest first. */
export async function listInvitations({ table, clock }: Services): Promise<Invitation[]> {
  const all = await collect(invitations.list(table, { partition: INVITATIONS }));
  return all.filter(({ validUntil }) => clock.now() < validUntil).sort((a, b) => b.validUntil - a.validUntil);
}

/** Someone who stops being an admin must not keep a way back in. */
export async function revokeInvitationsBy(services: Services, adminId: string): Promise<void> {
  for (const invitation of await listInvitations(services))
    if (invitation.invitedBy === adminId) await invitations.remove(services.table, invitation);
}
