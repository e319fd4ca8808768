import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { release, uniqueAddress } from './claims.ts';
import { isSameAddress } from './fields.ts';
import { forgetUnconfirmed } from './lookup.ts';

/** Drops what pointed to the user's former address, once the user's item has changed. */
export async function tidyAddress(services: Services, before: User, after: User | undefined): Promise<void> {
  const isKept = after !== undefined && isSameAddress(before.email, after.email);
  if (!isKept) await release(services, uniqueAddress(before.email), before.id);
  if (!isKept || after.isEmailConfirmed) await forgetUnconfirmed(services, before);
}
