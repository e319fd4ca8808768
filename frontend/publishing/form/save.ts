import type { FieldError } from '../../../functions/platform/problem.ts';
import { ApiError, api } from '../../api/client.ts';
import { type Connection, isReddit } from '../../connections/connections.ts';
import type { Post } from '../../posts/post.ts';
import { fieldsOf, type PostFormState, timingOf, type Values } from './values.ts';

const CONTENT = {
  link: { field: 'url', message: 'Paste the link.' },
  images: { field: 'images', message: 'Add an image.' },
  crosspost: { field: 'crosspostOf', message: 'Paste the address of the Reddit post.' },
} as const;

type ConnectionOf = (id: string) => Connection;

const isWhole = (date: string) => /^\S+ \S+$/.test(date);

/** The server names one kind of mistake at a time, and in a script's terms. Gaps are named here, all at once. */
function refuseGaps(values: Values, timing: 'keep' | 'set' | 'draft', byId: ConnectionOf): void {
  const askPlace = (id = values.connectionId) => `Name a ${isReddit(byId(id)) ? 'subreddit' : 'community'}`;
  const needsDate = timing === 'set';
  // A draft needs only a title, unless it is for several subreddits.
  const mayBeUnfinished = timing === 'draft' && values.others.length === 0;
  const content = values.kind === 'text' || mayBeUnfinished ? undefined : CONTENT[values.kind];
  const noDate = 'Pick a date and a time.';
  const gaps: (FieldError | false | undefined)[] = [
    content && values[content.field].length === 0 && content,
    !values.title.trim() && { field: 'title', message: 'Give it a title.' },
    !mayBeUnfinished && !values.subreddit.trim() && { field: 'subreddit', message: `${askPlace()}.` },
    needsDate && values.timing === 'date' && !isWhole(values.date) && { field: 'date', message: noDate },
    ...values.others.flatMap(({ subreddit, date, connectionId }, index) => [
      !subreddit.trim() && {
        field: `targets.${index + 1}.subreddit`,
        message: `${askPlace(connectionId)}, or remove this one.`,
      },
      needsDate &&
        date.trim() !== '' &&
        !isWhole(date) && { field: `targets.${index + 1}.date`, message: noDate },
    ]),
  ];
  const errors = gaps.filter((gap) => typeof gap === 'object');
  if (errors.length > 0) throw new ApiError(400, 'invalid_input', 'Something is still missing.', errors);
}

async function createSeveral(values: Values, isDraft: boolean, headers: Record<string, string>) {
  const { subreddit, flairId, flairText, ...common } = fieldsOf(values);
  const others = values.others.map(({ key, title, date, ...target }) => ({
    ...target,
    title: title.trim() || undefined,
    date: date.trim() || undefined,
  }));
  const body = {
    ...common,
    ...timingOf(values, isDraft),
    timezone: values.timezone,
    spacingMinutes: values.spacingMinutes,
    targets: [{ subreddit, flairId, flairText }, ...others],
  };
  return api('POST /api/scheduledPosts/several', { body, headers }).catch((error: ApiError) => {
    // The first target's fields are the form's own.
    for (const item of error.errors) item.field = item.field.replace(/^targets\.0\./, '');
    throw error;
  });
}

const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** Answers with the new posts, or with none for a repeat, whose posts are made later. */
export async function createFrom(
  { values, set }: PostFormState,
  isDraft: boolean,
  byId: ConnectionOf,
): Promise<Post[]> {
  refuseGaps(values, isDraft ? 'draft' : 'set', byId);
  const requestKey = values.requestKey || newKey();
  set({ requestKey });
  const headers = { 'Idempotency-Key': requestKey };
  const body = { ...fieldsOf(values), ...timingOf(values, isDraft) };
  try {
    if (values.others.length > 0) return await createSeveral(values, isDraft, headers);
    if (isDraft || !isRepeating(values)) return [await api('POST /api/scheduledPosts', { body, headers })];
    await api('POST /api/repeats', { body: { ...body, date: values.date, ...values.repeat }, headers });
    return [];
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== 'idempotency_key_reused') throw error;
    set({ requestKey: '' });
    const detail =
      'Your earlier try did arrive, without your latest changes: see Posts. Saving again makes a second post.';
    throw new ApiError(error.status, error.code, detail);
  }
}

export const isRepeating = (values: Values): values is Values & { repeat: NonNullable<Values['repeat']> } =>
  values.repeat !== null && values.timing === 'date' && values.others.length === 0;

/** Sends only what differs, so that it cannot undo what has happened to the post meanwhile. */
export function saveEdit(
  post: Post,
  before: Values,
  values: Values,
  timing: 'keep' | 'set' | 'draft',
  byId: ConnectionOf,
) {
  refuseGaps(values, timing, byId);
  const old: Record<string, unknown> = fieldsOf(before);
  const fields = fieldsOf(values);
  const changed = Object.entries(fields).filter(
    ([name, value]) => JSON.stringify(value) !== JSON.stringify(old[name]),
  );
  const isNewFlair = changed.some(([name]) => name.startsWith('flair'));
  const body = {
    ...Object.fromEntries(changed),
    revision: post.revision,
    ...(isNewFlair && { flairId: fields.flairId, flairText: fields.flairText }),
    ...(timing !== 'keep' && timingOf(values, timing === 'draft')),
  };
  return api('PUT /api/scheduledPosts/{id}', { params: { id: post.id }, body });
}
