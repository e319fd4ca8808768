import * as z from 'zod';
import { flagSchema } from '../../http/input.ts';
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
  const dueAt = view.submissionDate === null ? null : Date.parse(view.submissionDate);
  const post = { ownerId: user.id, dueAt, ...view, createdAt: Date.parse(view.createdAt) };
  const checks = isWanted ? await reviewPost(services, user, post) : undefined;
  await foreseeRefusals(services, user, [post], { isNew: view.revision === 1 });
  return checks ? { ...view, checks } : view;
}
