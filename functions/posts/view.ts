import * as z from 'zod';
import { applyPatch } from '../http/patch.ts';
import { networkOf } from '../networks.ts';
import { toIso } from '../platform/clock.ts';
import { formatLocal } from '../platform/time-zones.ts';
import type { Settings } from '../services.ts';
import { connectionOf, DEFAULT_NETWORK } from '../users/connections.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { placeOf } from '../values/place.ts';
import { addressOf, placeIn } from '../values/post-address.ts';
import { resubmitOptionsSchema } from '../values/resubmit-options.ts';
import { accountNameOf } from './destination.ts';
import { BLANK_FIELDS, DELIVERIES, POST_KINDS } from './fields.ts';
import { ACTIONS, actionsOn } from './lifecycle/actions.ts';
import { reasonToRemind } from './lifecycle/reminding.ts';
import {
  ATTENTION_REASONS,
  type Attempt,
  attemptsLeft,
  COMMENT_STATES,
  deadLinkOf,
  mayBeUpSince,
  nextTitle,
  OUTCOMES,
  POST_STATES,
  type Post,
  reachedNetwork,
  readingOf,
  submissionTime,
} from './post.ts';

const text = z.string().nullable();
const count = z.number().nullable();
const instant = z.iso.datetime().nullable();

const attemptViewSchema = z.object({
  attemptNumber: z.int(),
  content: z.string(),
  note: text,
  outcome: z.enum(OUTCOMES),
  delivery: z.enum(DELIVERIES),
  title: z.string(),
  submissionDate: z.iso.datetime().describe('For an attempt that has not reached Reddit, when it began.'),
  localSubmissionDate: z.string(),
  scoreCheckDate: instant,
  localScoreCheckDate: text,
  score: count.describe('At the check, or else at the latest look. A later one from the owner comes first.'),
  totalVotes: count,
  comments: count.describe('Not counting the first comment.'),
  postRedditUrl: text,
  firstComment: z.object({ state: z.enum(COMMENT_STATES), problem: text }).nullable(),
  deliveries: z
    .array(z.object({ channelId: z.string(), name: z.string(), at: z.iso.datetime(), error: text }))
    .describe('What each channel made of its reminder.'),
});

const NEXT_STEPS = ['submit', 'remind', 'confirm', 'check', 'delete', 'remindAgain'] as const;

export const postViewSchema = z.object({
  id: z.string(),
  revision: z.int(),
  title: z.string(),
  connectionId: text,
  network: z.string().describe('`reddit`, `lemmy` or `piefed`.'),
  networkName: z.string(),
  accountName: text.describe('Whose post it is, such as `u/name`.'),
  subreddit: z.string(),
  kind: z.enum(POST_KINDS),
  url: text,
  text,
  images: z.array(z.object({ id: z.string(), caption: z.string() })),
  crosspostOf: text,
  date: text.describe('The planned time of the next or latest submission, in `timezone`.'),
  timezone: z.string(),
  delivery: z.enum(DELIVERIES),
  sendReplies: z.boolean(),
  nsfw: z.boolean(),
  spoiler: z.boolean(),
  flairId: text,
  flairText: text,
  firstComment: text,
  firstCommentDelay: z.int(),
  laterTitles: z.array(z.string()),
  ...resubmitOptionsSchema.shape,
  state: z.enum(POST_STATES),
  awaiting: z.enum(['post', 'score']).nullable(),
  attention: z
    .enum(ATTENTION_REASONS)
    .nullable()
    .describe('What is open while the state is `needsAttention`.'),
  status: z.string(),
  note: text.describe('Why it waits, or needs its owner.'),
  deadLink: text.describe('Its link did not open shortly before its time. That does not stop it.'),
  actions: z.array(z.enum(ACTIONS)).describe('What `POST /api/scheduledPosts/{id}/ACTION` takes now.'),
  undoes: text.describe('The answer that `undo` would take back. A second `posted` is a `correction`.'),
  linkWarning: text.describe('Says so if the link that the owner gave is of another subreddit.'),
  mayBeUpSince: instant.describe(
    'Its due time, if a message’s button was pressed long after that. `postedAt` settles which it was.',
  ),
  mayBePostedByHand: z.boolean().describe('It comes as a reminder, unless its owner confirms with `send`.'),
  next: z.object({ step: z.enum(NEXT_STEPS), at: z.iso.datetime() }).nullable(),
  nextTitle: z.string().describe('The title that the next attempt will have.'),
  snoozedUntil: instant,
  submissionDate: instant,
  attemptsLeft: z.int(),
  postRedditUrl: text,
  score: count.describe('The latest that is known.'),
  detailedStatus: z.array(attemptViewSchema),
  createdAt: z.iso.datetime(),
  repeatId: text,
  feedId: text,
  groupId: text,
  madeWith: text.describe('The name of the API token that made it.'),
});

export type PostView = z.output<typeof postViewSchema>;

const isoOrNull = (at: number | null | undefined) => (at === null || at === undefined ? null : toIso(at));

const redditUrlOf = ({ reddit }: Settings, attempt: Attempt | undefined): string | null =>
  attempt?.permalink ? addressOf(reddit.siteUrl, attempt.permalink) : null;

function linkWarningOf(attempt: Attempt | undefined): string | null {
  const found = attempt?.permalink && placeIn(attempt.permalink);
  if (!found || found.toLowerCase() === attempt.subreddit.toLowerCase()) return null;
  const [given, planned] = [found, attempt.subreddit].map(placeOf);
  return `That link is to a post in ${given}, but this one was for ${planned}. Check that it is the right one.`;
}

function viewAttempt(settings: Settings, zone: string, attempt: Attempt): PostView['detailedStatus'][number] {
  const { checked, comment } = attempt;
  const reading = readingOf(attempt);
  const submittedAt = attempt.submittedAt ?? attempt.startedAt;
  return {
    attemptNumber: attempt.number,
    content: attempt.content,
    note: attempt.note === attempt.content ? null : (attempt.note ?? null),
    outcome: attempt.outcome,
    delivery: attempt.delivery,
    title: attempt.title,
    submissionDate: toIso(submittedAt),
    localSubmissionDate: formatLocal(submittedAt, zone),
    scoreCheckDate: isoOrNull(checked?.at),
    localScoreCheckDate: checked ? formatLocal(checked.at, zone) : null,
    score: reading?.score ?? null,
    totalVotes: reading?.totalVotes ?? null,
    comments: reading?.comments ?? null,
    postRedditUrl: redditUrlOf(settings, attempt),
    firstComment: comment ? { state: comment.state, problem: comment.problem ?? null } : null,
    deliveries: (attempt.deliveries ?? []).map(({ at, error, ...channel }) => ({
      ...channel,
      at: toIso(at),
      error: error ?? null,
    })),
  };
}

function nextStep(post: Post, settings: Settings): PostView['next'] {
  const { step, delivery, dueAt } = post;
  if (!step) return null;
  const at = toIso(step.kind === 'queue' ? (dueAt ?? step.at) : step.at);
  if (step.kind === 'check') return { step: step.isDeleting ? 'delete' : 'check', at };
  if (step.kind === 'confirm') return { step: 'confirm', at };
  if (step.kind === 'nudge') return { step: 'remindAgain', at };
  const isAutomatic = delivery === 'auto' && networkOf(post).hasApi(settings) && !reasonToRemind(post);
  return { step: isAutomatic ? 'submit' : 'remind', at };
}

export function viewPost(settings: Settings, user: User, post: Post): PostView {
  const zone = preferencesOf(user).timezone;
  const onReddit = post.attempts.findLast(reachedNetwork);
  const { checked, seen } = onReddit ?? {};
  return {
    id: post.id,
    network: post.network ?? DEFAULT_NETWORK,
    networkName: networkOf(post).name,
    accountName: accountNameOf(user, post),
    revision: post.revision,
    date: post.dueAt === null ? null : formatLocal(post.dueAt, post.timezone),
    timezone: post.timezone,
    state: post.state,
    awaiting: post.awaiting ?? null,
    attention: post.attention ?? null,
    status: post.attempts.at(-1)?.content ?? 'Not sent yet',
    note: post.note ?? null,
    actions: actionsOn(post, networkOf(post).hasApi(settings)),
    undoes: post.undo?.answer ?? null,
    linkWarning: linkWarningOf(onReddit),
    mayBeUpSince: isoOrNull(mayBeUpSince(post)),
    mayBePostedByHand: post.delivery === 'auto' && post.isOwnersToPost === true,
    deadLink: deadLinkOf(post) ?? null,
    next: nextStep(post, settings),
    nextTitle: nextTitle(post),
    snoozedUntil: isoOrNull(post.snoozedUntil),
    submissionDate: isoOrNull(submissionTime(post)),
    attemptsLeft: attemptsLeft(post),
    postRedditUrl: redditUrlOf(settings, onReddit),
    score: (seen && (seen.isByOwner || seen.at > (checked?.at ?? 0)) ? seen : checked)?.score ?? null,
    detailedStatus: post.attempts.map((attempt) => viewAttempt(settings, zone, attempt)),
    createdAt: toIso(post.createdAt),
    repeatId: post.repeatId ?? null,
    feedId: post.feedId ?? null,
    groupId: post.groupId ?? null,
    madeWith: post.madeWith ?? null,
    // Last, since V8 is many times slower with new fields after a spread.
    ...applyPatch(post, {}, BLANK_FIELDS),
    connectionId: connectionOf(user, post)?.id ?? null,
  };
}
