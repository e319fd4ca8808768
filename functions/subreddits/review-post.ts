import * as z from 'zod';
import { contentIdOf } from '../posts/content-index.ts';
import { usesOfContent } from '../posts/content-uses.ts';
import { posts } from '../posts/store.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { askServer } from './community-lookups.ts';
import { type AskOptions, askReddit, type Lookups, notReviewedSchema } from './lookups.ts';
import { appearanceReader, timingRules } from './noted-times.ts';
import { notesOf } from './notes.ts';
import { connectionFor, isOnReddit, storedName } from './places.ts';
import { accessFindings } from './review/access.ts';
import { communityFindings, networkFindings } from './review/community.ts';
import { error, type Finding, findingSchema } from './review/finding.ts';
import { flairFindings } from './review/flair.ts';
import { notedFlairFindings, notedTimeFindings } from './review/own-notes.ts';
import { requirementFindings } from './review/requirements.ts';
import { sameContentFindings } from './review/same-content.ts';
import type { Subject } from './review/subject.ts';
import { prefixed } from './review/wording.ts';

export const reviewSchema = z.object({
  isChecked: z.boolean().describe('Whether all that its network tells of the place was looked at.'),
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

/** What the network of `options.connection` tells of the place, as far as it answers. */
export async function reviewByNetwork(services: Services, user: User, post: Subject, options: AskOptions) {
  const { connection } = options;
  if (connection && !isOnReddit(connection)) {
    const { answer, notChecked } = await askServer(
      services,
      user,
      connection,
      ({ place }) => place(post.subreddit),
      options,
    );
    return { findings: notChecked ? [] : [...communityFindings(post.subreddit, answer)], notChecked };
  }
  const findings: Finding[] = [];
  const asked = await askReddit(services, user, (lookups) => askSubreddit(lookups, post, findings), options);
  return { findings, notChecked: asked.notChecked, repostDays: asked.answer?.repostDays };
}

export async function reviewByNotes(services: Services, user: User, post: Subject): Promise<Finding[]> {
  const notes = await notesOf(services.table, user.id, post.subreddit);
  const rules = timingRules(notes, user);
  const nearby =
    post.dueAt !== null && rules.reach > 0
      ? await appearanceReader(services, user.id, post.subreddit, rules.reach)(post.dueAt)
      : [];
  const others = nearby.filter((other) => other.post.id !== post.id);
  return [...notedFlairFindings(notes, post), ...notedTimeFindings(notes, rules, post, others)];
}

/** A half-written post may not have its content yet. */
const hasContent = ({ kind, url, crosspostOf, images, title, text }: Subject) =>
  Boolean(kind === 'text' ? title || text : url || crosspostOf || images.length);

async function earlierUses({ table }: Services, user: User, post: Subject) {
  if (!hasContent(post)) return [];
  const { subreddit, id: exceptId } = post;
  const uses = await usesOfContent(table, user.id, contentIdOf(post), { subreddit, exceptId });
  // The posts of a repeat are meant to be alike.
  const { repeatId } =
    (exceptId && uses.length > 0 && (await posts.get(table, { ownerId: user.id, id: exceptId }))) || {};
  return uses.filter((use) => post.url || !repeatId || use.post.repeatId !== repeatId);
}

/** What may keep a post from staying up. It changes nothing, and Reddit's trouble never makes it fail. */
export async function reviewPost(
  services: Services,
  user: User,
  typed: Subject,
  { refresh }: Pick<AskOptions, 'refresh'> = {},
): Promise<Review> {
  const connection = connectionFor(user, typed.connectionId);
  const post = { ...typed, subreddit: storedName(connection, typed.subreddit) };
  const unsupported = networkFindings(connection, post);
  if (!post.subreddit || unsupported.some(({ field }) => field === 'subreddit')) {
    const notChecked = { reason: 'noSubreddit', message: 'Name a subreddit first.' } as const;
    return { isChecked: false, notChecked, findings: unsupported };
  }
  const [{ findings, notChecked, repostDays }, noted, uses] = await Promise.all([
    reviewByNetwork(services, user, post, { refresh, connection }),
    reviewByNotes(services, user, post),
    earlierUses(services, user, post),
  ]);
  // Where Reddit answers, it knows its flairs better than the notes do.
  const isSettled = ({ code }: Finding) =>
    findings.some((found) => found.code === code) || (code === 'flair_unknown' && !notChecked);
  const same = sameContentFindings(post, uses, { now: services.clock.now(), repostDays });
  return {
    isChecked: !notChecked,
    notChecked,
    findings: [...unsupported, ...findings, ...noted.filter((finding) => !isSettled(finding)), ...same],
  };
}
