import type { Holder } from '../destinations/network.ts';
import { defineRecords } from '../platform/table/records.ts';
import { dueAttributes, type Target, targetKey } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import type { DialectName } from './dialects.ts';

/** What a server gave for a password. Its `id` is its connection's. */
export interface Login extends Target {
  /** New each time the user connects. */
  loginId: string;
  dialect: DialectName;
  personId: number;
  /** Encrypted. `null` once the server has refused it. */
  token: string | null;
  validUntil?: number | undefined;
  /** When to tell the owner that it runs out. */
  warnAt?: number | undefined;
}

export const logins = defineRecords<Target, Login>({
  key: targetKey,
  attributes: ({ id, warnAt }) => dueAttributes(id, warnAt),
});

export const loginKeyOf = ({ ownerId, connection }: Holder): Target => ({
  kind: 'login',
  ownerId,
  id: connection?.id ?? 'none',
});

const contextOf = ({ ownerId, id }: Target) => `login:${ownerId}:${id}`;

export const sealToken = ({ keys }: Services, key: Target, token: string): string =>
  keys.encrypt(token, contextOf(key));

/** A token that has run out, or is sealed with a key that is lost, counts as none. */
export function tokenOf({ keys, clock }: Services, login: Login | undefined): string | undefined {
  if (!login?.token || (login.validUntil && login.validUntil <= clock.now())) return undefined;
  try {
    return keys.decrypt(login.token, contextOf(login));
  } catch {
    return undefined;
  }
}
