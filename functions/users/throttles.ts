import ipaddr from 'ipaddr.js';
import { HOUR, MINUTE, SECOND } from '../platform/clock.ts';
import { sha256 } from '../platform/ids.ts';
import { Problem } from '../platform/problem.ts';
import { expiring } from '../platform/table/records.ts';
import type { Services } from '../services.ts';

const THROTTLES = {
  signInByAccount: { limit: 10, period: 15 * MINUTE, what: 'wrong passwords for this account' },
  signInByBrowser: { limit: 10, period: 15 * MINUTE, what: 'wrong passwords from this browser' },
  signInByClient: { limit: 50, period: 15 * MINUTE, what: 'failed sign-ins from your network' },
  registrationByAddress: { limit: 10, period: HOUR, what: 'registrations with this address' },
  registrationByClient: { limit: 20, period: HOUR, what: 'registrations from your network' },
  resetByAccount: { limit: 5, period: HOUR, what: 'requests to reset this password' },
  resetByClient: { limit: 20, period: HOUR, what: 'password resets from your network' },
  confirmationByAccount: { limit: 5, period: HOUR, what: 'confirmation mails' },
  mailByAddress: { limit: 10, period: HOUR, what: 'mails to this address, which is not confirmed' },
  testMailByAccount: { limit: 10, period: HOUR, what: 'test mails' },
  lookupsByAccount: { limit: 120, period: 10 * MINUTE, what: 'look-ups on Reddit' },
  fetchByAccount: { limit: 600, period: HOUR, what: 'look-ups of feeds and links (600 an hour)' },
  testPushByAccount: { limit: 20, period: HOUR, what: 'test notifications' },
};

type Throttle = keyof typeof THROTTLES;

const keyOf = (throttle: Throttle, subject: string) => ({
  pk: `THROTTLE#${sha256(subject.toLowerCase())}`,
  sk: throttle,
});

/** Counts first and judges after, so that requests at the same moment cannot all slip under the limit. */
export async function countTry(services: Services, throttle: Throttle, subject: string): Promise<void> {
  const { table, clock } = services;
  const { limit, period, what } = THROTTLES[throttle];
  const key = keyOf(throttle, subject);
  const now = clock.now();
  const newPeriod = { until: now + period, ...expiring(now + period) };

  const row = await table.update(key, { add: { tries: 1 } });
  const tries = Number(row?.tries);
  const until = Number(row?.until ?? newPeriod.until);
  if (until <= now) {
    const restarted = await table.update(key, { set: { tries: 1, ...newPeriod }, ifEqual: { until } });
    return restarted ? undefined : countTry(services, throttle, subject);
  }
  // The period starts with the first try, and again with the last that is allowed.
  if (row?.until === undefined || tries === limit) await table.update(key, { set: newPeriod });
  if (tries <= limit) return;

  const minutes = Math.ceil((until - now) / MINUTE);
  const wait = minutes === 1 ? 'a minute' : `${minutes} minutes`;
  throw new Problem(429, 'too_many_requests', `Too many ${what}. Try again in ${wait}.`, {
    retryAfterSeconds: Math.ceil((until - now) / SECOND),
  });
}

export async function takeBackTry({ table }: Services, throttle: Throttle, subject: string): Promise<void> {
  await table.update(keyOf(throttle, subject), { add: { tries: -1 }, ifPresent: 'tries' });
}

export async function forgetTries({ table }: Services, throttle: Throttle, subject: string): Promise<void> {
  await table.delete(keyOf(throttle, subject));
}

/** One IPv6 customer has a whole /64 to send from. */
function networkOf(clientAddress: string): string {
  if (!ipaddr.isValid(clientAddress)) return clientAddress;
  const address = ipaddr.process(clientAddress);
  return address.toByteArray().slice(0, 8).join('.');
}

/** Answers a way to take the try back. Where only the operator can connect, an address tells nobody apart. */
export async function countClientTry(
  services: Services,
  throttle: Extract<Throttle, `${string}ByClient`>,
  clientAddress: string,
): Promise<() => Promise<void>> {
  if (services.settings.firstAccountIsAdmin) return async () => {};
  const network = networkOf(clientAddress);
  await countTry(services, throttle, network);
  return () => takeBackTry(services, throttle, network);
}
