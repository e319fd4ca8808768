import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { withLedger } from './ledger.ts';
import type { Post } from './post.ts';
import { posts } from './store.ts';

/** Stores what `edit` makes of the post, and starts again if another writer comes first. */
export const changePost = (
  services: Services,
  known: Saved<Post>,
  edit: (current: Post) => Post | undefined,
) => posts.change(services.table, known, edit, known);

/** Answers false if the post has changed, or gone, since it was read. */
export async function removePost(services: Services, post: Saved<Post>): Promise<boolean> {
  let isRemoved = false;
  await withLedger(services, post.ownerId, [], async () => {
    isRemoved = await posts.removeUnchanged(services.table, post);
    if (isRemoved) return -1;
    // If it is gone, we cannot know who removed it: a lost reply looks just like another request.
    return (await posts.get(services.table, post)) ? 0 : 'unsure';
  });
  return isRemoved;
}
