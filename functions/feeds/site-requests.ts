import { countTry } from '../accounts/throttles.ts';
import type { User } from '../accounts/user.ts';
import type { Services } from '../services.ts';

/** Every request that makes Reprise call a site counts, so that no account can turn it on someone's server. */
export async function countSiteRequest(services: Services, user: User): Promise<void> {
  if (!user.isAdmin) await countTry(services, 'fetchByAccount', user.id);
}
