import * as z from 'zod';
import { FORM_PARTS } from '../destinations/network.ts';
import { toIso } from '../platform/clock.ts';
import { pagesFor } from '../posts/destination.ts';
import type { Action } from '../posts/lifecycle/actions.ts';
import { attemptToDelete, hasCaughtUp, type Post, reachedNetwork } from '../posts/post.ts';
import { postViewSchema, viewPost } from '../posts/view.ts';
import type { Services } from '../services.ts';
import { notesOf, notesSchema } from '../subreddits/notes.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { placeOf } from '../values/place.ts';
import { linkOf } from '../values/post-address.ts';
import { handOver, whereToFind } from './hand-over.ts';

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
    actions: true,
    undoes: true,
    linkWarning: true,
    score: true,
    postRedditUrl: true,
    network: true,
    networkName: true,
    accountName: true,
  })
  .extend({
    title: z.string().describe('Of the attempt in hand.'),
    place: z.string().describe('`r/name`, or `u/name` for a profile.'),
    timezone: z.string().describe('The owner’s.'),
    attemptNumber: z.int().nullable().describe('Send it with an answer, so that a stale page gets 409.'),
    attemptNote: z.string().nullable().describe('Such as why an automatic post became a reminder.'),
    submitUrl: z
      .string()
      .describe('Reddit’s submit page, with the title and link filled in. It may ignore the text.'),
    leftOut: z.array(z.enum(FORM_PARTS)).describe('What was too long for `submitUrl`.'),
    byHand: z.array(z.string()).describe('What the owner must set in Reddit’s form, in order.'),
    steps: z
      .array(z.string())
      .describe('`byHand`, after which account to use and what to do about the text.'),
    lookUrl: z
      .string()
      .nullable()
      .describe('The latest attempt on Reddit, or else the owner’s list of posts.'),
    listUrl: z.string().describe('The account’s list of posts.'),
    mustDelete: z.boolean().describe('That attempt missed its goal, and is the owner’s to delete.'),
    hasCaughtUp: z.boolean().describe('Its latest score meets the goal after all.'),
    lookTitle: z.string().nullable().describe('The title of that attempt.'),
    dueAt: z.iso.datetime().nullable().describe('When the attempt in hand was or is due.'),
    notes: notesSchema.describe('The owner’s, on the subreddit.'),
    rulesUrl: z.string().nullable(),
  });

/** A link answers a reminder, and corrects what was reported. To have Reprise post or delete needs the owner's session. */
export function mayAnswerByLink({ state, awaiting, delivery, undo }: Post, action: Action): boolean {
  if (action === 'send' || action === 'check') return false;
  if (action === 'undo')
    return (
      delivery === 'reminder' ||
      undo?.before.state === 'awaitingOwner' ||
      !['skip', 'reschedule'].includes(undo?.answer ?? '')
    );
  if (action === 'skip') return awaiting !== undefined;
  if (action === 'reschedule') return awaiting !== undefined || delivery === 'reminder';
  return state !== 'needsAttention';
}

export async function viewReminder(
  services: Services,
  owner: User,
  post: Post,
): Promise<z.output<typeof reminderSchema>> {
  const { settings, table } = services;
  const pages = await pagesFor(services, owner, post);
  const notes = await notesOf(table, owner.id, post.subreddit);
  const { siteUrl } = settings.reddit;
  const view = viewPost(settings, owner, post);
  const attempt = post.attempts.at(-1);
  const onReddit = post.attempts.findLast(reachedNetwork);
  const inHand = post.state === 'scheduled' || post.state === 'draft' ? undefined : attempt;
  return {
    ...view,
    ...inHand?.goal,
    ...handOver(pages, post, { notes, accountName: view.accountName }),
    actions: view.actions.filter((action) => mayAnswerByLink(post, action)),
    title: inHand?.title ?? view.nextTitle,
    place: placeOf(inHand?.subreddit ?? post.subreddit),
    url: linkOf(siteUrl, post),
    timezone: preferencesOf(owner).timezone,
    attemptNumber: attempt?.number ?? null,
    attemptNote: inHand?.note ?? null,
    lookUrl: onReddit ? whereToFind(settings, pages, onReddit) : null,
    listUrl: pages.listUrl,
    mustDelete: attemptToDelete(post) !== undefined,
    hasCaughtUp: hasCaughtUp(post),
    lookTitle: onReddit?.title ?? null,
    dueAt: post.dueAt === null ? null : toIso(post.dueAt),
    notes,
    rulesUrl: pages.rulesUrl,
  };
}
