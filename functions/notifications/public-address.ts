import { isIP } from 'node:net';
import { isPublicAddress } from '../platform/fetcher/address-guard.ts';

const HOME_NETWORK_NAME = /^[^.]+$|\.(localhost|local|lan|home|internal|home\.arpa)$/i;

/** Whether a phone that is away from home can open the address, as far as its host tells. */
export function phoneCanReach(url: string): boolean {
  const host = new URL(url).hostname.replace(/^\[|\]$/g, '');
  return isIP(host) ? isPublicAddress(host) : !HOME_NETWORK_NAME.test(host);
}
