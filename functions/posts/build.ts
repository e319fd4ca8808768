import { applyPatch } from '../http/patch.ts';
import { ownedId } from '../platform/ids.ts';
import { type FieldError, invalidField, invalidFields } from '../platform/problem.ts';
import { formatLocal, parseDateTime } from '../platform/time-zones.ts';
import type { Services, Settings } from '../services.ts';
import { connectionOf, DEFAULT_NETWORK } from '../users/connections.ts';
import { type Preferences, preferencesOf } from '../users/preferences.ts';
import type { Connection, User } from '../users/user.ts';
import { NO_RESUBMISSION, validateResubmitOptions } from '../values/resubmit-options.ts';
import { boundTo, chooseConnection, defaultDelivery } from './binding.ts';
import { BLANK_FIELDS, type PostEdit, type PostFields, type PostInput } from './fields.ts';
import { canReschedule, type Edit } from './lifecycle/owner.ts';
import { schedule } from './lifecycle/state-moves.ts';
import { CONTENT_FIELD, missingParts } from './missing-parts.ts';
import { type Origin, type Post, reachedNetwork } from './post.ts';

type Context = Pick<Services, 'settings' | 'clock'>;

function inferKind({ images, crosspostOf, url }: PostFields): PostFields['kind'] {
  if (images.length > 0) return images.length > 1 ? 'gallery' : 'image';
  if (crosspostOf) return 'crosspost';
  return url ? 'link' : 'text';
}

function checked(
  fields: PostFields,
  statedKind: PostFields['kind'] | null | undefined,
  mayBeUnfinished: boolean,
): PostFields {
  const inferred = inferKind(fields);
  // With no content to go by, the stated kind says which is still to come.
  const kind = inferred === 'text' ? (statedKind ?? inferred) : inferred;
  const errors: FieldError[] = [];
  if (!fields.title) errors.push({ field: 'title', message: 'This is required.' });
  if (!mayBeUnfinished) errors.push(...missingParts({ ...fields, kind }));
  const given = [
    fields.url && 'url',
    fields.crosspostOf && 'crosspostOf',
    fields.images.length > 0 && 'images',
  ];
  const [first, second] = given.filter((field) => typeof field === 'string');
  const needed = statedKind && CONTENT_FIELD[statedKind];
  if (first && second) {
    errors.push({ field: first, message: `A post cannot have both ${first} and ${second}. Remove one.` });
  } else if (statedKind && needed !== CONTENT_FIELD[kind]) {
    errors.push(
      needed
        ? { field: needed, message: `This is required when kind is ${statedKind}.` }
        : {
            field: first ?? 'kind',
            message: 'A text post has only a title and text. Remove this, or change the kind.',
          },
    );
  }
  if (errors.length > 0) throw invalidFields(errors);
  validateResubmitOptions(fields);
  return { ...fields, kind };
}

function readDate(date: string, timezone: string): number {
  const parsed = parseDateTime(date, timezone);
  if ('error' in parsed) throw invalidField('date', parsed.error);
  return parsed.instant;
}

function inFuture(instant: number, timezone: string, now: number): number {
  if (instant > now) return instant;
  throw invalidField(
    'date',
    `Must be in the future. It is now ${formatLocal(now, timezone)} in ${timezone}.`,
  );
}

export const readFutureDate = (date: string, timezone: string, now: number): number =>
  inFuture(readDate(date, timezone), timezone, now);

/** The user's saved options only fill gaps: resubmission is on only where the post itself asks for it. */
function defaultsFor(
  preferences: Preferences,
  input: PostInput,
  settings: Settings,
  connection: Connection | undefined,
): PostFields {
  const { sendReplies } = preferences;
  const subreddit =
    (connection?.network ?? DEFAULT_NETWORK) === DEFAULT_NETWORK ? preferences.subreddit : undefined;
  const saved = { ...(input.resubmitOptionsActivated && preferences), subreddit, sendReplies };
  return {
    ...applyPatch(BLANK_FIELDS, saved, BLANK_FIELDS),
    delivery: defaultDelivery(settings, connection),
  };
}

function firstDueTime(
  input: PostInput,
  timezone: string,
  now: number,
  chosen: number | undefined,
): number | null {
  if (input.draft) return null;
  if (input.postNow && input.queue) throw invalidField('postNow', 'Give either postNow or queue, not both.');
  if (input.postNow && input.date?.trim())
    throw invalidField('postNow', 'Give either postNow or date, not both.');
  if (chosen !== undefined) return chosen;
  if (input.postNow) return now;
  if (input.date?.trim()) return readFutureDate(input.date, timezone, now);
  throw invalidField('date', 'This is required, unless draft, queue or postNow is true.');
}

export interface BuildOptions extends Origin {
  /** From `ownedId`. A derived one makes a repeated create harmless. */
  id?: string | undefined;
  /** A time that the caller has picked, such as a queue slot. It takes the place of `date`. */
  dueAt?: number | undefined;
  /** A draft may then lack its subreddit, and the link or images of its kind. */
  mayBeUnfinished?: boolean | undefined;
  /** When the repeat or auto-post that makes it was itself made. The post then takes that one's connection, even if it has ended. */
  boundSince?: number | undefined;
}

/** A valid post that is not stored yet. It does no I/O, and throws a `Problem` that names the field. */
export function buildPost(
  { settings, clock }: Context,
  user: User,
  input: PostInput,
  options: BuildOptions = {},
): Post {
  const { id = ownedId(user.id), dueAt: chosen, mayBeUnfinished, boundSince, ...origin } = options;
  const preferences = preferencesOf(user);
  const inherited =
    boundSince === undefined ? undefined : connectionOf(user, { ...input, createdAt: boundSince });
  const connection = inherited ?? chooseConnection(user, input.connectionId);
  const defaults = defaultsFor(preferences, input, settings, connection);
  const timezone = input.timezone ?? preferences.timezone;
  const post: Post = {
    ...boundTo(
      connection,
      checked(applyPatch(defaults, input, defaults), input.kind, Boolean(mayBeUnfinished && input.draft)),
    ),
    ...origin,
    id,
    ownerId: user.id,
    revision: 1,
    createdAt: clock.now(),
    timezone,
    state: 'draft',
    firstDueAt: null,
    dueAt: null,
    step: null,
    chores: [],
    choreCount: 0,
    attempts: [],
  };
  const dueAt = firstDueTime(input, timezone, clock.now(), chosen);
  if (dueAt !== null) schedule(post, dueAt, { isByOwner: true });
  return post;
}

/** `undefined` keeps the time, and `null` takes it away. */
function editedDueTime(
  post: Post,
  input: PostEdit,
  timezone: string,
  now: number,
): number | null | undefined {
  if (input.draft) return post.state === 'draft' ? undefined : null;
  if (input.postNow) return now;
  if (input.date === null || input.date?.trim() === '') return post.dueAt === null ? undefined : null;
  const shown = post.dueAt === null ? undefined : formatLocal(post.dueAt, post.timezone);
  const date = input.date?.trim() ?? (post.state === 'scheduled' ? shown : undefined);
  // The local form has no seconds, so sending it back must not move the post.
  if (date === undefined || (date === shown && (timezone === post.timezone || !canReschedule(post))))
    return undefined;
  const instant = readDate(date, timezone);
  // Retries and resubmissions move `date`, while a script may go on sending the one that it first gave.
  const isOriginal = instant === post.firstDueAt && instant <= now;
  if (instant === post.dueAt || isOriginal) return undefined;
  return canReschedule(post) ? inFuture(instant, timezone, now) : instant;
}

function editedConnection(user: User, post: Post, { connectionId }: PostEdit): Connection | undefined {
  const own = connectionOf(user, post);
  // A post that was fetched with no connection is sent back with none.
  if (connectionId === undefined || connectionId === own?.id || connectionId === (post.connectionId ?? null))
    return own;
  const chosen = chooseConnection(user, connectionId);
  const mayBeUp = post.attempts.some((attempt) => reachedNetwork(attempt) || attempt.outcome === 'unclear');
  if (mayBeUp && chosen !== own)
    throw invalidField(
      'connectionId',
      'This post has gone out under its account, and stays with it. Duplicate it for another.',
    );
  return chosen;
}

export function buildEdit(
  { settings, clock }: Context,
  user: User,
  post: Post,
  input: PostEdit,
  slot?: number,
  { mayBeUnfinished = false } = {},
): Edit {
  const connection = editedConnection(user, post, input);
  const cleared: PostFields = { ...BLANK_FIELDS, delivery: defaultDelivery(settings, connection) };
  const isSwitchedOn = input.resubmitOptionsActivated && !post.resubmitOptionsActivated;
  const hasOwnOptions = post.noOfAttempts > 0;
  const saved = isSwitchedOn && !hasOwnOptions ? applyPatch(preferencesOf(user), {}, NO_RESUBMISSION) : {};
  const fields = applyPatch({ ...post, ...saved }, input, cleared);
  // A flair's id and its name must not disagree because only one of them was edited.
  if (fields.flairText !== post.flairText && input.flairId === undefined) fields.flairId = null;
  else if (fields.flairId && fields.flairId !== post.flairId && fields.flairText === post.flairText)
    fields.flairText = null;
  const timezone = input.timezone === null ? preferencesOf(user).timezone : (input.timezone ?? post.timezone);
  // A fetched post carries its old kind, which must not stand in the way of adding or removing a link.
  const newKind = input.kind === post.kind ? undefined : input.kind;
  // A draft that still waits for its link must not go out as an empty text post.
  const awaitedKind = inferKind(post) === 'text' && inferKind(fields) === 'text' ? post.kind : undefined;
  const staysDraft = Boolean(input.draft) || post.state === 'draft';
  return {
    fields: boundTo(connection, checked(fields, newKind ?? awaitedKind, mayBeUnfinished && staysDraft)),
    timezone,
    dueAt: slot ?? editedDueTime(post, input, timezone, clock.now()),
  };
}
