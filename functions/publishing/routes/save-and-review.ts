import * as z from 'zod';
import { flagSchema } from '../../http/input.ts';
import { posts } from '../../posts/store.ts';
import { type PostView, postViewSchema } from '../../posts/view.ts';
import type { Services } from '../../services.ts';
import { foreseeRefusals } from '../../subreddits/foresee-refusals.ts';
import { reviewPost, reviewSchema } from '../../subreddits/review-post.ts';
import type { User } from '../../users/user.ts';

/* What creating and editing have in common. */

export const savingQuery = z.object({
  resubmitOptionsActivated: flagSchema.optional(),
  check: flagSchema
    .optional()
    .describe('Also check the saved post against its subreddit, and answer with `checks`.'),
});

export const savedPostSchema = postViewSchema.extend({ checks: reviewSchema.optional() });

export async function withReview(services: Services, user: User, view: PostView, isWanted = false) {
  const post = await posts.get(services.table, { ownerId: user.id, id: view.id });
  if (!post) return view;
  const checks = isWanted ? await reviewPost(services, user, post) : undefined;
  await foreseeRefusals(services, user, [post]);
  return { ...view, checks };
}
