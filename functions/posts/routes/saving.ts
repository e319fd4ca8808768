import * as z from 'zod';
import type { User } from '../../accounts/user.ts';
import { flagSchema } from '../../api/input.ts';
import type { Services } from '../../services.ts';
import { checkPost, checksSchema } from '../../subreddits/check-post.ts';
import { type PostView, postViewSchema } from '../view.ts';
import { loadPost } from './load.ts';

/* What creating and editing have in common. */

export const savingQuery = z.object({
  resubmitOptionsActivated: flagSchema.optional(),
  check: flagSchema
    .optional()
    .describe('Also check the saved post against its subreddit, and answer with `checks`.'),
});

export const savedPostSchema = postViewSchema.extend({ checks: checksSchema.optional() });

export async function withChecks(services: Services, user: User, view: PostView, isWanted = false) {
  if (!isWanted) return view;
  return { ...view, checks: await checkPost(services, user, await loadPost(services, user, view.id)) };
}
