import { DestinationError } from '../destinations/error.ts';
import { MINUTE, SECOND } from '../platform/clock.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import type { Allowance } from './dialects.ts';

/* A server limits our address and not an account, so a refusal to one user makes all our users there wait. */

/** No refusal says how long. These are what the servers' default limits take to allow one more call. */
const WAITS: Record<Allowance, number> = {
  post: 100 * SECOND,
  comment: 100 * SECOND,
  upload: 10 * MINUTE,
  signIn: 6 * MINUTE,
  search: 10 * SECOND,
  other: MINUTE,
};

const WORDS: Record<Allowance, string> = {
  post: 'posts',
  comment: 'comments',
  upload: 'images',
  signIn: 'sign-ins',
  search: 'searches',
  other: 'requests',
};

interface Limit {
  server: string;
  allowance: Allowance;
}

const holds = defineRecords<Limit, Limit & { until: number }>({
  key: ({ server, allowance }) => ({ pk: `SERVER#${server}`, sk: `HOLD#${allowance}` }),
  attributes: ({ until }) => expiring(until),
});

const limited = ({ server, allowance }: Limit, retryAt: number) =>
  new DestinationError(
    'rateLimited',
    `${new URL(server).host} takes only so many ${WORDS[allowance]} from everyone on this Reprise together.`,
    { retryAt },
  );

export async function hold({ table }: Services, limit: Limit, until: number): Promise<void> {
  await holds.upsert(table, limit, (known) =>
    known && known.until >= until ? undefined : { ...limit, until },
  );
}

/** Notes that the server has throttled us, and answers with the error to throw. */
export async function throttled(services: Services, limit: Limit): Promise<DestinationError> {
  const until = services.clock.now() + WAITS[limit.allowance];
  // A failure of ours must not hide that the server took nothing.
  await hold(services, limit, until).catch((error) =>
    services.log.error('Could not note a rate limit', error),
  );
  return limited(limit, until);
}

export async function refuseIfHeld({ table, clock }: Services, limit: Limit): Promise<void> {
  const until = (await holds.get(table, limit))?.until ?? 0;
  if (until > clock.now()) throw limited(limit, until);
}
