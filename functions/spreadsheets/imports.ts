import { createHash } from 'node:crypto';
import { DAY } from '../platform/clock.ts';
import { derivedId, ownedId } from '../platform/ids.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import { collect, userPartition } from '../platform/table/table.ts';
import type { Post } from '../posts/post.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { MAX_ROWS } from './limits.ts';

const UNDO_FOR = 7 * DAY;
const PREFIX = 'IMPORT#';

/** The posts that one file made, in however many requests. */
export interface Import {
  ownerId: string;
  id: string;
  name: string | null;
  /** Of its latest request. A post with one of these ids that was made later came from another file. */
  at: number;
  postIds: string[];
}

export const imports = defineRecords<Pick<Import, 'ownerId' | 'id'>, Import>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `${PREFIX}${id}` }),
  attributes: ({ at }) => expiring(at + UNDO_FOR),
});

export const canUndo = ({ at }: Import, now: number): boolean => at > now - UNDO_FOR;

/** Called before the posts are stored, so that an import which breaks off can be undone too. */
export async function recordImport(
  { table, clock }: Services,
  { id: ownerId }: User,
  file: { bytes: Uint8Array; sheet?: string | undefined; name?: string | undefined },
  posts: Post[],
): Promise<string | null> {
  const content = createHash('sha256').update(file.bytes).digest('hex');
  const key = { ownerId, id: ownedId(ownerId, derivedId(content, file.sheet ?? '')) };
  const at = clock.now();
  const saved = await imports.upsert(table, key, (current) => {
    if (posts.length === 0) return undefined;
    const earlier = current && canUndo(current, at) ? current.postIds : [];
    const postIds = [...new Set([...earlier, ...posts.map(({ id }) => id)])].slice(-2 * MAX_ROWS);
    return { ...key, name: file.name ?? null, at, postIds };
  });
  return saved && canUndo(saved, at) ? saved.id : null;
}

/** Those that can still be undone, the latest first. */
export async function importsOf({ table, clock }: Services, ownerId: string): Promise<Import[]> {
  const all = await collect(imports.list(table, { partition: userPartition(ownerId), prefix: PREFIX }));
  return all.filter((one) => canUndo(one, clock.now())).sort((a, b) => b.at - a.at);
}
