import { MINUTE } from '../platform/clock.ts';
import { sha256 } from '../platform/ids.ts';
import { defineRecords } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { type User, users } from '../users/user.ts';
import { isSameAddress } from './fields.ts';

/** Something that only one user may have. */
export interface Unique {
  name: string;
  isHeldBy(user: User): boolean;
}

export const uniqueUsername = (username: string): Unique => ({
  name: `NAME#${username.toLowerCase()}`,
  isHeldBy: (user) => user.username.toLowerCase() === username.toLowerCase(),
});

export const uniqueAddress = (email: string): Unique => ({
  name: `ADDRESS#${sha256(email.toLowerCase())}`,
  isHeldBy: (user) => user.isEmailConfirmed && isSameAddress(user.email, email),
});

export const FIRST_ADMIN: Unique = { name: 'FIRST_ADMIN', isHeldBy: () => true };

const claims = defineRecords<{ name: string }, { name: string; userId: string; claimedAt: number }>({
  key: ({ name }) => ({ pk: name, sk: 'CLAIM' }),
});

/** Longer than a request can take. */
const LEASE = 2 * MINUTE;

export async function holderOf({ table }: Services, unique: Unique) {
  const claimed = await claims.get(table, unique);
  const user = claimed && (await users.get(table, { id: claimed.userId }));
  return user && unique.isHeldBy(user) ? user : undefined;
}

/**
 * A claim is written before the user's item says the same. If a crash comes between the two, the claim is
 * free again once its lease is over.
 */
export async function claim(services: Services, unique: Unique, userId: string): Promise<boolean> {
  const now = services.clock.now();
  const claimed = await claims.upsert(services.table, unique, async (current) => {
    const isTaken =
      current &&
      current.userId !== userId &&
      (now < current.claimedAt + LEASE || (await holderOf(services, unique)));
    return isTaken ? undefined : { name: unique.name, userId, claimedAt: now };
  });
  return claimed?.userId === userId;
}

export async function handOver({ table, clock }: Services, { name }: Unique, userId: string): Promise<void> {
  await claims.upsert(table, { name }, () => ({ name, userId, claimedAt: clock.now() }));
}

export async function release({ table }: Services, unique: Unique, userId: string): Promise<void> {
  const claimed = await claims.get(table, unique);
  if (claimed?.userId === userId) await claims.removeUnchanged(table, claimed);
}
