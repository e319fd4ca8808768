import * as z from 'zod';
import type { User } from '../accounts/user.ts';
import { listSummaries } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { accessFindings } from './checks/access.ts';
import { error, type Finding, findingSchema } from './checks/finding.ts';
import { flairFindings } from './checks/flair.ts';
import { requirementFindings } from './checks/requirements.ts';
import { sameLinkFindings } from './checks/same-link.ts';
import type { Subject } from './checks/subject.ts';
import { prefixed } from './checks/wording.ts';
import { askReddit, type Lookups, notCheckedSchema } from './lookups.ts';

export const checksSchema = z.object({
  isChecked: z.boolean().describe('Whether all that Reddit tells of the subreddit was looked at.'),
  notChecked: notCheckedSchema,
  findings: z.array(findingSchema),
});

export type Checks = z.output<typeof checksSchema>;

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
export async function checkPost(
  services: Services,
  user: User,
  post: Subject,
  options: { refresh?: boolean } = {},
): Promise<Checks> {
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
