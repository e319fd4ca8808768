import type { Network } from './destinations/network.ts';
import { lemmy, piefed } from './lemmy/network.ts';
import { reddit } from './reddit/network.ts';
import { DEFAULT_NETWORK } from './users/connections.ts';

/** A network is a folder beside `reddit`, and a line here. */
export const NETWORKS: Record<string, Network> = { reddit, lemmy, piefed };

/** Of a post or a connection. */
export function networkOf({ network = DEFAULT_NETWORK }: { network?: string | undefined }): Network {
  const found = NETWORKS[network];
  if (!found) throw new Error(`There is no network "${network}".`);
  return found;
}
