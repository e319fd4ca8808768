import { SECOND } from '../platform/clock.ts';
import type { Table } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import type { RedditReply } from './transport.ts';

/** All users share one quota. This part of each window is kept for submits, checks and deletes. */
const RESERVE = 0.25;
const KEY = { pk: 'REDDIT', sk: 'QUOTA' };
const SAME_WINDOW = 5 * SECOND;

/** Spares the table a write for every reply, and lets a long run notice at once. */
const knownLowUntil = new WeakMap<Table, number>();

export async function markQuotaLow({ table, log }: Services, until: number): Promise<void> {
  if (until <= (knownLowUntil.get(table) ?? 0) + SAME_WINDOW) return;
  knownLowUntil.set(table, until);
  // This must not lose the reply that brought the news.
  await table
    .update(KEY, { set: { lowUntil: until } })
    .catch((error) => log.error('Could not note a low quota', error));
}

export async function noteQuota(services: Services, { headers }: RedditReply): Promise<void> {
  const [used = 0, remaining = 0, reset = 0] = ['used', 'remaining', 'reset'].map((name) =>
    Number(headers[`x-ratelimit-${name}`]),
  );
  const isLow = remaining <= (used + remaining) * RESERVE;
  if (isLow && reset > 0) await markQuotaLow(services, services.clock.now() + reset * SECOND);
}

/** When background calls may go on, if they may not now. */
export async function quotaLowUntil({ table, clock }: Services): Promise<number | undefined> {
  const known = knownLowUntil.get(table) ?? 0;
  const until = known > clock.now() ? known : Number((await table.get(KEY))?.lowUntil ?? 0);
  return until > clock.now() ? until : undefined;
}
