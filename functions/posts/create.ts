import { forEachConcurrently } from '../platform/concurrency.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { moveWakeUpOf } from './apply-event.ts';
import { addPointers } from './content-index.ts';
import { arrivalsOf, dailyLimitProblem, postsOverLimit } from './daily-limit.ts';
import { withLedger } from './ledger.ts';
import type { Post } from './post.ts';
import { posts } from './store.ts';

const WIDTH = 16;

/**
 * Stores posts from `buildPost`, or none of them if the daily limit has no room for all (400 `daily_limit`).
 * A post whose id is taken is left as it is. Answers with those that are new.
 */
export async function createPosts(services: Services, user: User, built: Post[]): Promise<Post[]> {
  const created = new Set<Post>();
  let overLimit: Post | undefined;
  await withLedger(services, user.id, arrivalsOf(built), async (othersArriving) => {
    [overLimit] = await postsOverLimit(services, user, built, othersArriving);
    if (overLimit) return [];
    await forEachConcurrently(built, WIDTH, async (post) => {
      await addPointers(services.table, post);
      if (!(await posts.save(services.table, post))) return;
      created.add(post);
      await moveWakeUpOf(services, undefined, post);
    });
    return [...created].map((post) => ({ to: post }));
  });
  if (overLimit) throw dailyLimitProblem(services, user, overLimit);
  return built.filter((post) => created.has(post));
}
