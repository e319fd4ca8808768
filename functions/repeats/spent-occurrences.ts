import { defineRecords } from '../platform/table/records.ts';
import { type Table, userPartition } from '../platform/table/table.ts';
import type { Outcome, Post, PostKey } from '../posts/post.ts';

/** Stands in for an occurrence's post that may have reached Reddit and was then removed from Reprise. */
const spent = defineRecords<PostKey, PostKey>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `SPENT#${id}` }),
});

const NEVER_LEFT: Outcome[] = ['skipped', 'notSent', 'failed'];

/** Call it before the post is removed. */
export async function noteIfSpent(table: Table, { ownerId, id, repeatId, attempts }: Post): Promise<void> {
  if (repeatId && attempts.some(({ outcome }) => !NEVER_LEFT.includes(outcome)))
    await spent.save(table, { ownerId, id });
}

export const isSpent = async (table: Table, key: PostKey): Promise<boolean> =>
  (await spent.get(table, key)) !== undefined;
