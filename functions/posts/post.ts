import { MINUTE } from '../platform/clock.ts';
import type { PostFields } from './fields.ts';
import { type Goal, judge, type Reading } from './goal.ts';

export const POST_STATES = [
  'draft',
  'scheduled',
  'submitting',
  'awaitingOwner',
  'skipped',
  'watching',
  'posted',
  'succeeded',
  'missedGoal',
  'removed',
  'failed',
  'needsAttention',
] as const;
export type PostState = (typeof POST_STATES)[number];

/** The post is up, and nothing more is to come of it. */
export const ENDED_UP = ['posted', 'succeeded', 'missedGoal'] as const;

/** The outcomes of an attempt that reached Reddit. Only these use up one of the post's attempts. */
const REACHED_REDDIT = ['live', 'succeeded', 'missed', 'deleted', 'removed'] as const;
export const OUTCOMES = [
  'sending',
  'reminded',
  'unclear',
  'notSent',
  'failed',
  'skipped',
  ...REACHED_REDDIT,
] as const;
export type Outcome = (typeof OUTCOMES)[number];

export const COMMENT_STATES = ['waiting', 'sending', 'posted', 'unclear', 'failed'] as const;

export interface Delivery {
  channelId: string;
  name: string;
  at: number;
  /** Why the channel has not taken it. */
  error?: string | undefined;
}

export interface Attempt {
  number: number;
  outcome: Outcome;
  /** What happened, as a sentence. */
  content: string;
  /** More that the owner should know, such as why it became a reminder. */
  note?: string | undefined;
  delivery: 'auto' | 'reminder';
  title: string;
  subreddit: string;
  url: string | null;
  plannedAt: number;
  /** Its time before any delay moved it. */
  meantFor?: number | undefined;
  /** When it was claimed, or when its reminder went out. */
  startedAt: number;
  submittedAt?: number | undefined;
  /** `submittedAt` is only when a button was pressed, long after the due time. */
  isTimeInDoubt?: boolean | undefined;
  claimId?: string | undefined;
  /** The Reddit account that made it, and the only one that may look for it, score it or delete it. */
  account?: string | undefined;
  assetIds?: string[] | undefined;
  /** Reddit took it but gave no id, as it does for an image. */
  isAccepted?: boolean | undefined;
  /** The owner has said that this unclear attempt is not on Reddit. */
  isDismissed?: boolean | undefined;
  redditId?: string | undefined;
  permalink?: string | undefined;
  /** `redditId` comes from Reddit, or was checked against it. */
  isVerified?: boolean | undefined;
  /** As it stood at the submission. */
  goal?: Goal | undefined;
  checked?: (Reading & { at: number }) | undefined;
  /** From a follow-up look or from the owner, with no verdict. */
  seen?: (Reading & { at: number; isByOwner?: boolean }) | undefined;
  /** When its owner said, with no number, whether it met its goal. */
  judgedAt?: number | undefined;
  /** It missed its goal, and its owner chose to leave it up and try no more. */
  isKept?: boolean | undefined;
  /** What each channel made of its reminder. */
  deliveries?: Delivery[] | undefined;
  /** Its text is kept only until it is sent. */
  comment?:
    | { state: (typeof COMMENT_STATES)[number]; text?: string | undefined; problem?: string }
    | undefined;
}

/** How the tries to send one attempt have gone. */
export interface Tries {
  /** Lateness counts from here. */
  since: number;
  /** For a resubmission after a late check: when it would have been due. Gaps count from here. */
  meantFor?: number | undefined;
  faults: number;
  waits: number;
  resends: number;
  clientRefusedSince?: number | undefined;
  /** How often Reddit has denied a subreddit that exists. */
  denials?: number | undefined;
  /** What stopped the latest try is no reason for other posts to wait behind this one. */
  standsAside?: boolean | undefined;
}

/** The one step that moves the post on. */
export type Step = { at: number } & (
  | { kind: 'submit'; tries: Tries }
  | { kind: 'confirm'; tries: Tries; until: number; looks: number; failedLooks: number }
  | { kind: 'check'; plannedAt: number; faults: number; isDeleting?: boolean }
  | { kind: 'queue' }
  | { kind: 'nudge' }
);

export type NoticeTopic =
  | 'submitted'
  | 'checked'
  | 'failed'
  | 'attention'
  | 'removed'
  | 'commentFailed'
  | 'reminder'
  | 'askScore'
  | 'scoreMissing';

/** Holds no text: it is rendered from the post when it is sent. */
export interface Notice {
  topic: NoticeTopic;
  /** Format 1 stored a notice once for each channel. Without it, the notice is for all. */
  channel?: 'email' | 'push';
  /** The channels that need no further try. */
  doneWith?: string[];
  attemptNumber: number;
  /** When a question was planned for, which tells it from an earlier asking. */
  askedFor?: number | undefined;
  /** A reminder or a question that went unanswered, or was snoozed. */
  isRepeat?: boolean;
  /** A question about missing scores that went out before this did not name the post. */
  missingFrom?: number;
}

/** Work beside the main step. It is retried on its own, and its failure never changes what becomes of the post. */
export type Task = { id: number; at: number; faults: number } & TaskDetails;
export type TaskDetails = ({ kind: 'notice' } & Notice) | { kind: 'comment' | 'look'; attemptNumber: number };

export const ATTENTION_REASONS = ['unclear', 'notSent', 'notChecked'] as const;
export type AttentionReason = (typeof ATTENTION_REASONS)[number];

/** What made the post, if not its owner by hand. */
export interface Origin {
  repeatId?: string | undefined;
  feedId?: string | undefined;
  /** Shared by posts that were made together for several subreddits. */
  groupId?: string | undefined;
  /** The name of the API token that made it. */
  madeWith?: string | undefined;
}

/** The post as it was before its owner's latest answer. */
export interface Undo {
  answer: string;
  before: Pick<
    Post,
    | 'state'
    | 'awaiting'
    | 'attention'
    | 'note'
    | 'isHeld'
    | 'snoozedUntil'
    | 'isOwnersToPost'
    | 'firstDueAt'
    | 'dueAt'
    | 'rescheduledAt'
    | 'timezone'
    | 'step'
    | 'chores'
  >;
  /** Only those that the answer changed or removed. */
  attempts: Attempt[];
  lastAttemptNumber: number;
}

export interface PostKey {
  ownerId: string;
  id: string;
}

export interface Post extends PostKey, PostFields, Origin {
  /** Its connection's. Absent for the default one. */
  network?: string | undefined;
  /** Grows with every change that the owner can see, apart from a follow-up score. */
  revision: number;
  createdAt: number;
  /** Of the request that made it under an `Idempotency-Key`. */
  requestHash?: string | undefined;
  timezone: string;
  state: PostState;
  awaiting?: 'post' | 'score' | undefined;
  attention?: AttentionReason | undefined;
  /** Why it waits or needs its owner. */
  note?: string | undefined;
  /** It waits for its owner to connect the right Reddit account. */
  isHeld?: boolean | undefined;
  snoozedUntil?: number | undefined;
  /** When its owner was last asked, which may be long after that was planned. */
  askedAt?: number | undefined;
  /** Its owner may have posted it by hand, so its next attempt is a reminder whatever its delivery. */
  isOwnersToPost?: boolean | undefined;
  undo?: Undo | undefined;
  /** A button that was pressed before this may be read again, and must not bring the answer back. */
  undoneAt?: number | undefined;
  /** The buttons of notifications that have counted, so that none counts twice. */
  taps?: string[] | undefined;
  /** The day of this time counts towards the daily limit. */
  firstDueAt: number | null;
  /** The planned time of the next or latest submission. */
  dueAt: number | null;
  /** When its owner last gave it another time. */
  rescheduledAt?: number | undefined;
  linkLookedAt?: number | undefined;
  /** What that look found wrong with a link that its owner chose. It does not stop the post. */
  deadLink?: string | undefined;
  step: Step | null;
  /** Its tasks, under the name by which they are stored. */
  chores: Task[];
  choreCount: number;
  attempts: Attempt[];
}

export const reachedNetwork = ({ outcome }: Pick<Attempt, 'outcome'>): boolean =>
  (REACHED_REDDIT as readonly Outcome[]).includes(outcome);

export const attemptsUsed = (post: Post): number => post.attempts.filter(reachedNetwork).length;

export const attemptsLeft = (post: Post): number =>
  post.attempts.some(({ isKept }) => isKept)
    ? 0
    : Math.max((post.resubmitOptionsActivated ? post.noOfAttempts : 1) - attemptsUsed(post), 0);

/** The latest attempt that reached Reddit, unless it is known to be gone. */
export function attemptThatIsUp(post: Post): Attempt | undefined {
  const latest = post.attempts.findLast(reachedNetwork);
  return latest?.outcome === 'deleted' || latest?.outcome === 'removed' ? undefined : latest;
}

/** The due time of the attempt that is up, while it is open whether it was posted then or when its owner answered. */
export function mayBeUpSince(post: Post): number | undefined {
  const latest = post.attempts.at(-1);
  return latest?.isTimeInDoubt && latest === attemptThatIsUp(post) ? latest.plannedAt : undefined;
}

/** The attempt that missed its goal and that Reprise could not take down. */
export function attemptToDelete(post: Post): Attempt | undefined {
  const latest = attemptThatIsUp(post);
  const shouldGo = attemptsLeft(post) > 0 || post.deleteAfterLastAttempt;
  return latest?.outcome === 'missed' && !latest.isKept && shouldGo ? latest : undefined;
}

/** What results count: the check's reading, unless the owner has given a later one. */
export const readingOf = ({ checked, seen }: Attempt) => (seen?.isByOwner ? seen : (checked ?? seen));

/** The attempt that is to be deleted has since been given a score that meets its goal. */
export function hasCaughtUp(post: Post): boolean {
  const missed = attemptToDelete(post);
  return missed?.seen !== undefined && judge(missed.goal ?? post, missed.seen).isMet;
}

export const attemptOf = (post: Post, number: number): Attempt | undefined =>
  post.attempts.find((attempt) => attempt.number === number);

/** The title of the attempt that is to go out next. */
export const nextTitle = (post: Post): string => post.laterTitles[attemptsUsed(post) - 1] ?? post.title;

/** The next or latest submission. */
export function submissionTime(post: Post): number | null {
  if (post.state === 'scheduled' || post.state === 'draft') return post.dueAt;
  return post.attempts.at(-1)?.submittedAt ?? post.dueAt;
}

export const deadLinkOf = ({ state, deadLink }: Post): string | undefined =>
  state === 'scheduled' ? deadLink : undefined;

/** A feed's post is held, so the look comes as late as is safe. A warning must leave its reader time to act. */
const LOOK_AHEAD = { fromFeed: 3 * MINUTE, typed: 15 * MINUTE };
/** Names that are reserved for examples, and lead nowhere. */
const SAMPLE_LINK = /^https?:\/\/([^/?#]*\.)?(example(\.(com|org|net))?|test|invalid)([:/?#]|$)/i;

/** Whether the link is to be looked at before it is sent. Who posts within a minute has just seen it. */
export function wantsLinkLook({ step, url, feedId, rescheduledAt, createdAt }: Post): boolean {
  if (step?.kind !== 'submit' || !url || SAMPLE_LINK.test(url)) return false;
  return step.tries.since - (rescheduledAt ?? (feedId ? 0 : createdAt)) > MINUTE;
}

export function linkLookTime(post: Post): number | undefined {
  const { step, feedId, linkLookedAt = 0, rescheduledAt, createdAt } = post;
  if (step?.kind !== 'submit' || !wantsLinkLook(post)) return undefined;
  const at = Math.max(
    step.tries.since - LOOK_AHEAD[feedId ? 'fromFeed' : 'typed'],
    rescheduledAt ?? createdAt,
  );
  return linkLookedAt < at && step.at === step.tries.since ? at : undefined;
}

export function nextWakeAt(post: Post): number | undefined {
  const { step, chores } = post;
  const times = [step?.at, linkLookTime(post), ...chores.map(({ at }) => at)].flatMap((at) => at ?? []);
  return times.length > 0 ? Math.min(...times) : undefined;
}
