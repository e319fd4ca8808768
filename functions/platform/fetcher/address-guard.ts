import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { FetchFailure } from './fetch-failure.ts';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');
/** Azure's host agent, the one cloud-internal service that sits in public address space. */
const AZURE_HOST_AGENT = '168.63.129.16';

/** IPv6 forms that wrap an IPv4 address (mapped, NAT64, 6to4, Teredo) are never public, whatever they wrap. */
export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.parse(address);
  if (parsed.range() !== 'unicast') return false;
  return parsed.kind() === 'ipv6' ? parsed.match(GLOBAL_IPV6) : parsed.toString() !== AZURE_HOST_AGENT;
}

const portOf = (url: URL): string => url.port || (url.protocol === 'https:' ? '443' : '80');

function isListed(host: string, target: URL, allowHosts: string[]): boolean {
  const wanted = `${isIP(host) === 6 ? `[${host}]` : host}:${portOf(target)}`;
  return allowHosts.some((entry) => entry.trim().toLowerCase() === wanted);
}

export const mayConnect = (address: string, target: URL, allowHosts: string[]): boolean =>
  isPublicAddress(address) ||
  isListed(target.hostname, target, allowHosts) ||
  isListed(address, target, allowHosts);

export const privateAddress = (target: URL): FetchFailure =>
  new FetchFailure(
    'refused',
    `${target.host} is a private or special address, and only public ones are fetched. ` +
      `Whoever runs Reprise can add ${target.hostname}:${portOf(target)} to FETCH_ALLOW_HOSTS, as in its .env file, and start it again.`,
  );

/** Judges the address as written. A name is judged later, by what it resolves to. */
export function validateTarget(url: string, allowHosts: string[]): URL {
  if (!URL.canParse(url)) throw new FetchFailure('refused', 'That is not a web address.');
  // The URL parser turns every spelling of an IP address (decimal, octal, hex, short) into the usual one.
  const target = new URL(url);
  if (target.protocol !== 'http:' && target.protocol !== 'https:') {
    throw new FetchFailure('refused', 'Only http and https addresses are fetched.');
  }
  if (target.username || target.password) {
    throw new FetchFailure('refused', 'An address with a user name or password in it is not fetched.');
  }
  const host = target.hostname.replace(/^\[|\]$/g, '');
  if (isIP(host) && !mayConnect(host, target, allowHosts)) throw privateAddress(target);
  return target;
}

export function refusePlainHttp(target: URL, allowHosts: string[]): void {
  if (target.protocol === 'http:' && !isListed(target.hostname, target, allowHosts))
    throw new FetchFailure(
      'refused',
      'Use https. A password goes over plain http only to a host in FETCH_ALLOW_HOSTS.',
    );
}
