import { oneAtATime } from '../../platform/concurrency.ts';
import { defineRecords } from '../../platform/table/records.ts';
import { collect, type Table } from '../../platform/table/table.ts';
import type { Services } from '../../services.ts';

export interface Held {
  /** When it rings. */
  at: number;
  /** The message's `thread`. */
  thread: string;
  /** Of its words. Absent from before a request about it is sent until the answer has come. */
  hash?: string | undefined;
}

interface HoldingKey {
  ownerId: string;
  /** The channel's. */
  id: string;
}

/** What has been left with one ntfy server. It outlives its channel and its user, until all is taken back. */
export interface Holding extends HoldingKey {
  sealed: string;
  /** By message id. Those that have rung stay a while, so that they are not sent again. */
  held: Record<string, Held>;
  coveredUntil?: number | undefined;
  /** When the server was last asked what it holds. */
  comparedAt?: number | undefined;
}

const PARTITION = 'HELD';

export const holdings = defineRecords<HoldingKey, Holding>({ key: ({ id }) => ({ pk: PARTITION, sk: id }) });

/** One user's, or everyone's. */
export const listHoldings = (table: Table, ownerId?: string): Promise<Holding[]> =>
  collect(holdings.list(table, { partition: PARTITION, prefix: ownerId && `${ownerId}-` }));

/** The messages that have rung, or will. */
export const heldMessages = async ({ table, settings }: Services, ownerId: string): Promise<Held[]> =>
  settings.isLocal ? (await listHoldings(table, ownerId)).flatMap(({ held }) => Object.values(held)) : [];

/** Sending a message and changing its held copy must not cross. Only a single process ever holds any. */
export const aboutOneMessage = oneAtATime();
