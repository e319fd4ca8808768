import * as z from 'zod';
import { flagSchema } from '../../http/input.ts';
import { loadPost } from '../../posts/load.ts';
import { type PostView, postViewSchema } from '../../posts/view.ts';
import type { Services } from '../../services.ts';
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
  if (!isWanted) return view;
  return { ...view, checks: await reviewPost(services, user, await loadPost(services, user, view.id)) };
}
