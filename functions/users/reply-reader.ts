import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';

/** Someone who asked for replies by e-mail, and how far they have been told. */
export interface Reader {
  ownerId: string;
  /** When they last asked. Absent once they no longer want replies, which takes them out of the index. */
  askedAt?: number | undefined;
  /** Replies older than this are done with. */
  floor?: number | undefined;
  /** The replies since `floor` that have been mailed. Reddit's terms let us keep ids, but no text. */
  mailed: { id: string; createdAt: number; missedBy?: string[] }[];
}

export const READER_DIRECTORY = 'REPLY_READERS';

export const readers = defineRecords<Pick<Reader, 'ownerId'>, Reader>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'REPLY_READER' }),
  attributes: ({ ownerId, askedAt }) =>
    askedAt === undefined ? {} : { directory: READER_DIRECTORY, directoryKey: ownerId },
});

/** Call this before saving `sendEmailReplies`: the run skips, and later drops, a reader whose preference is off. */
export async function followReplies({ table, clock }: Services, ownerId: string): Promise<void> {
  await readers.upsert(table, { ownerId }, (reader) => ({
    ownerId,
    mailed: [],
    ...reader,
    askedAt: clock.now(),
  }));
}
