import type { Services } from '../services.ts';
import { countTry } from '../users/throttles.ts';
import type { User } from '../users/user.ts';

/** Every request that makes Reprise call a site counts, so that no account can turn it on someone's server. */
export async function countFetch(services: Services, user: User): Promise<void> {
  if (!user.isAdmin) await countTry(services, 'fetchByAccount', user.id);
}
