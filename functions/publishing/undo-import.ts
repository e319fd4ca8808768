import { SECOND } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { Problem } from '../platform/problem.ts';
import type { Post } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { type Import, imports } from '../spreadsheets/imports.ts';
import { deletePost } from './delete-post.ts';

const BATCH = 100;
const WIDTH = 16;
/** No batch starts later than this, since API Gateway gives up after 30 seconds. */
const TIME_TO_START = 20 * SECOND;

/** Once a post or its reminder has gone out, deleting it here would only lose track of it. */
const isUnsent = ({ state, attempts }: Post) =>
  attempts.length === 0 && (state === 'draft' || state === 'scheduled');

/** Deletes the posts of an import that have not gone out. It can be run again for what is `remaining`. */
export async function undoImport(services: Services, { ownerId, id, at, postIds }: Import) {
  const { table, clock } = services;
  const deadline = clock.now() + TIME_TO_START;
  const kept: Pick<Post, 'id' | 'title'>[] = [];
  let deleted = 0;

  async function undo(postId: string) {
    const post = await posts.get(table, { ownerId, id: postId });
    if (!post || post.createdAt > at) return;
    try {
      if (isUnsent(post)) {
        await deletePost(services, post);
        deleted += 1;
        return;
      }
    } catch (error) {
      // It is being submitted at this moment.
      if (!(error instanceof Problem) || error.status !== 409) throw error;
    }
    kept.push({ id: post.id, title: post.title });
  }

  let done = 0;
  for (; done < postIds.length && (done === 0 || clock.now() < deadline); done += BATCH)
    await forEachConcurrently(postIds.slice(done, done + BATCH), WIDTH, undo);
  const rest = postIds.slice(done);
  if (rest.length === 0) await imports.remove(table, { ownerId, id });
  else await imports.change(table, { ownerId, id }, (current) => ({ ...current, postIds: rest }));
  return { deleted, kept, remaining: rest.length };
}
