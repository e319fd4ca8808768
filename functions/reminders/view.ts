import * as z from 'zod';
import { type Post, reachedReddit } from '../posts/post.ts';
import { postViewSchema, viewPost } from '../posts/view.ts';
import type { Settings } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { attemptToDelete, handOver, whereToFind } from './hand-over.ts';
import { linkOf, placeOf } from './submit-link.ts';

/** What the holder of a one-post link may see. */
export const reminderSchema = postViewSchema
  .pick({
    id: true,
    state: true,
    awaiting: true,
    status: true,
    note: true,
    next: true,
    snoozedUntil: true,
    submissionDate: true,
    attemptsLeft: true,
    subreddit: true,
    url: true,
    text: true,
    images: true,
    flairText: true,
    firstComment: true,
    minScoreRequired: true,
    minTotalVotes: true,
    keepIfHasComments: true,
  })
  .extend({
    title: z.string().describe('Of the attempt in hand.'),
    place: z.string().describe('`r/name`, or `u/name` for a profile.'),
    timezone: z.string().describe('The owner’s.'),
    attemptNumber: z.int().nullable().describe('Send it with an answer, so that a stale page gets 409.'),
    attemptNote: z.string().nullable().describe('Such as why an automatic post became a reminder.'),
    submitUrl: z.string().describe('Reddit’s submit page, filled in.'),
    leftOut: z.array(z.enum(['url', 'text'])).describe('What was too long for `submitUrl`.'),
    byHand: z.array(z.string()).describe('What the owner must set in Reddit’s form, in sentences.'),
    lookUrl: z
      .string()
      .nullable()
      .describe('The latest attempt on Reddit, or else the owner’s list of posts.'),
    mustDelete: z.boolean().describe('That attempt missed its goal, and is the owner’s to delete.'),
  });

export function viewReminder(settings: Settings, owner: User, post: Post): z.output<typeof reminderSchema> {
  const { siteUrl } = settings.reddit;
  const view = viewPost(settings, owner, post);
  const attempt = post.attempts.at(-1);
  const onReddit = post.attempts.findLast(reachedReddit);
  const inHand = post.state === 'scheduled' || post.state === 'draft' ? undefined : attempt;
  return {
    ...view,
    ...inHand?.goal,
    ...handOver(siteUrl, post),
    title: inHand?.title ?? view.nextTitle,
    place: placeOf(inHand?.subreddit ?? post.subreddit),
    url: linkOf(siteUrl, post),
    timezone: preferencesOf(owner).timezone,
    attemptNumber: attempt?.number ?? null,
    attemptNote: inHand?.note ?? null,
    lookUrl: onReddit ? whereToFind(siteUrl, onReddit) : null,
    mustDelete: attemptToDelete(post) !== undefined,
  };
}
