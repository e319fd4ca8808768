import { createHmac } from 'node:crypto';
import { ID_LENGTH, newId, newSecret, sha256 } from '../platform/ids.ts';
import { isSameSecret } from '../platform/keys.ts';
import type { Services } from '../services.ts';
import { type MailedLink, users } from '../users/user.ts';

/** A token starts with the id of the record that holds its hash, so that one read checks it. */
export function newToken(holderId: string): { token: string; hash: string } {
  const token = holderId + newSecret();
  return { token, hash: sha256(token) };
}

const TOKEN = new RegExp(`^([0-9a-f]{${ID_LENGTH}})[\\w-]{43}$`);
export const holderIdIn = (token: string): string | undefined => TOKEN.exec(token)?.[1];

export const matchesHash = (token: string, hash: string | undefined): boolean =>
  hash !== undefined && isSameSecret(sha256(token), hash);

export async function userNamedIn({ table }: Services, token: string) {
  const id = holderIdIn(token);
  return id === undefined ? undefined : users.get(table, { id });
}

/** Comes from the root secret, so a mail that is sent late or twice holds the same link and the table none. */
export const linkToken = ({ keys }: Services, userId: string, linkId: string): string =>
  userId +
  createHmac('sha256', keys.derive('account-links'))
    .update(userId + linkId)
    .digest('base64url');

export function newLink(services: Services, userId: string, email: string, lifetime: number): MailedLink {
  const id = newId();
  const hash = sha256(linkToken(services, userId, id));
  return { id, hash, email, validUntil: services.clock.now() + lifetime };
}

export const opensLink = (token: string, link: MailedLink | undefined, now: number): link is MailedLink =>
  link !== undefined && now < link.validUntil && matchesHash(token, link.hash);
