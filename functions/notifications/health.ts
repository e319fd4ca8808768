import { SECOND, toIso } from '../platform/clock.ts';
import { failingAttributes } from '../platform/table/failing.ts';
import { defineRecords, type Saved } from '../platform/table/records.ts';
import { collect, type Table, userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import type { Channel, ChannelFailure } from './channel.ts';

interface HealthKey {
  ownerId: string;
  id: string;
}

interface Trouble {
  error: string;
  since: number;
  at: number;
  failures: number;
  pausedUntil?: number | undefined;
  /** It was met while answers were fetched, and also ends when that works again. */
  isOfReading?: boolean | undefined;
}

/** How a channel's latest deliveries went. */
export interface Health extends HealthKey {
  kind: Channel['kind'];
  deliveredAt?: number | undefined;
  /** Absent once a delivery succeeds again. */
  trouble?: Trouble | undefined;
}

/** One failure may be a laptop's network waking up. */
const FAILURES_TO_TELL = 2;
/** Deliveries this close together are one event, and cost one write. */
const SAME_MOMENT = 5 * SECOND;

export const isFailing = (health: Health | undefined): boolean =>
  (health?.trouble?.failures ?? 0) >= FAILURES_TO_TELL;

export const isPaused = (health: Health | undefined, now: number): boolean =>
  (health?.trouble?.pausedUntil ?? 0) > now;

const healths = defineRecords<HealthKey, Health>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `CHANNEL#${id}` }),
  attributes: (health) =>
    health.trouble && isFailing(health)
      ? failingAttributes(health.trouble.at, `${health.kind}: failing since ${toIso(health.trouble.since)}`)
      : {},
});

export const healthOf = (table: Table, ownerId: string, id: string) => healths.get(table, { ownerId, id });

export async function healthByChannel(table: Table, ownerId: string): Promise<Map<string, Health>> {
  const all = await collect(healths.list(table, { partition: userPartition(ownerId), prefix: 'CHANNEL#' }));
  return new Map(all.map((health) => [health.id, health]));
}

export const forgetHealth = (table: Table, ownerId: string, id: string) =>
  healths.remove(table, { ownerId, id });

export function noteHealth(
  { table, clock }: Services,
  key: HealthKey & Pick<Health, 'kind'>,
  failure: ChannelFailure | undefined,
  { known, isOfReading }: { known: Saved<Health> | undefined; isOfReading?: true },
) {
  const now = clock.now();
  const edit = (current: Health | undefined): Health | undefined => {
    const { deliveredAt, trouble } = current ?? {};
    if (!failure && isOfReading) return trouble?.isOfReading ? { ...key, deliveredAt } : undefined;
    if (!failure)
      return !trouble && now - (deliveredAt ?? 0) < SAME_MOMENT ? undefined : { ...key, deliveredAt: now };
    if (trouble?.error === failure.message && now - trouble.at < SAME_MOMENT) return undefined;
    const failures = Math.max((trouble?.failures ?? 0) + 1, failure.isFinal ? FAILURES_TO_TELL : 1);
    const pausedUntil = failure.wait && now + failure.wait;
    const since = trouble?.since ?? now;
    return {
      ...key,
      deliveredAt,
      trouble: {
        error: failure.message,
        since,
        at: now,
        failures,
        pausedUntil,
        isOfReading: isOfReading && (!trouble || trouble.isOfReading),
      },
    };
  };
  return healths.upsert(table, key, edit, known);
}
