import type { Image } from '../images/image.ts';
import { KEEP_POSTED_FOR, KEEP_UNFINISHED_FOR, KEEP_UNUSED_FOR } from '../images/limits.ts';
import type { PostState } from '../posts/post.ts';
import { listSummaries } from '../posts/store.ts';
import { listRepeats } from '../repeats/store.ts';
import type { Services } from '../services.ts';

/** A post in any other state may still be sent, or sent again. */
const FINISHED: readonly PostState[] = ['posted', 'succeeded', 'missedGoal', 'removed'];

export const STILL_NEEDED = Number.POSITIVE_INFINITY;

interface Use {
  postId?: string;
  repeatId?: string;
  until: number;
}

/** By image id, the post or repeat that needs it longest. */
export async function usesOfImages({ table }: Services, ownerId: string): Promise<Map<string, Use>> {
  const uses = new Map<string, Use>();
  for (const { id: postId, state, submissionAt, imageIds } of await listSummaries(table, ownerId)) {
    const until = FINISHED.includes(state) ? (submissionAt ?? 0) + KEEP_POSTED_FOR : STILL_NEEDED;
    for (const id of imageIds) if (until > (uses.get(id)?.until ?? 0)) uses.set(id, { postId, until });
  }
  for (const { id: repeatId, fields } of await listRepeats(table, ownerId)) {
    for (const { id } of fields.images) uses.set(id, { repeatId, until: STILL_NEEDED });
  }
  return uses;
}

export function keptUntil(image: Image, use: Use | undefined): number {
  if (image.state === 'removing') return image.createdAt;
  if (image.state === 'uploading') return image.createdAt + KEEP_UNFINISHED_FOR;
  return Math.max(image.chosenAt + KEEP_UNUSED_FOR, use?.until ?? 0);
}
