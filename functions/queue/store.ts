import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import type { Slot } from '../values/weekly-slots.ts';

export interface Queue {
  ownerId: string;
  slots: Slot[];
  /** Slots that were handed out, and whose posts may not be stored yet. */
  holds: { at: number; until: number; subreddit?: string | null | undefined }[];
}

export const queues = defineRecords<Pick<Queue, 'ownerId'>, Queue>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'QUEUE' }),
});
