import * as z from 'zod';
import { listSummaries } from '../posts/store.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { askReddit, type Lookups, notReviewedSchema } from './lookups.ts';
import { accessFindings } from './review/access.ts';
import { error, type Finding, findingSchema } from './review/finding.ts';
import { flairFindings } from './review/flair.ts';
import { requirementFindings } from './review/requirements.ts';
import { sameLinkFindings } from './review/same-link.ts';
import type { Subject } from './review/subject.ts';
import { prefixed } from './review/wording.ts';

export const reviewSchema = z.object({
  isChecked: z.boolean().describe('Whether all that Reddit tells of the subreddit was looked at.'),
  notChecked: notReviewedSchema,
  findings: z.array(findingSchema),
});

export type Review = z.output<typeof reviewSchema>;

/** What is found before Reddit stops answering still counts, so it is collected in `found`. */
async function askSubreddit(lookups: Lookups, post: Subject, found: Finding[]) {
  const about = await lookups.about(post.subreddit);
  const where = prefixed(about.name);
  found.push(...accessFindings(where, about, post));
  if (!about.details) return undefined;
  const requirements = await lookups.requirements(post.subreddit);
  found.push(...requirementFindings(where, requirements, post));
  if (requirements.isFlairRequired || post.flairId || post.flairText) {
    const flairs = await lookups.flairs(post.subreddit);
    found.push(...flairFindings(where, flairs, requirements.isFlairRequired, post));
  }
  if (post.crosspostOf && !(await lookups.isStillUp(post.crosspostOf))) {
    found.push(
      error('crosspostOf', 'original_gone', 'The original post is not on Reddit. Check its address.'),
    );
  }
  return requirements;
}

/** What may keep a post from staying up. It changes nothing, and Reddit's trouble never makes it fail. */
export async function reviewPost(
  services: Services,
  user: User,
  post: Subject,
  options: { refresh?: boolean } = {},
): Promise<Review> {
  if (!post.subreddit) {
    const notChecked = { reason: 'noSubreddit', message: 'Name a subreddit first.' } as const;
    return { isChecked: false, notChecked, findings: [] };
  }
  const findings: Finding[] = [];
  const [{ answer, notChecked }, own] = await Promise.all([
    askReddit(services, user, (lookups) => askSubreddit(lookups, post, findings), options),
    post.url ? listSummaries(services.table, user.id) : [],
  ]);
  findings.push(
    ...sameLinkFindings(post, own, { now: services.clock.now(), repostDays: answer?.repostDays }),
  );
  return { isChecked: !notChecked, notChecked, findings };
}
