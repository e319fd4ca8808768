import type { ComponentProps } from 'react';
import type { BodyOf, ResponseOf } from '../../api/client.ts';
import { type Connection, isReddit } from '../../connections/connections.ts';
import type { Post } from '../../posts/post.ts';
import type { RepeatField } from '../../repeats/repeat-field.tsx';
import { addDays } from '../../time/local-time.ts';
import type { bindFields } from '../../ui/form.tsx';

export interface Target {
  key: number;
  /** Absent from a form that the first release kept. */
  connectionId?: string;
  subreddit: string;
  /** Empty for the post's own title. */
  title: string;
  /** Empty for a time that follows from the one before. */
  date: string;
  flairId: string;
  flairText: string;
}

type Preferences = ResponseOf<'GET /api/user/preference'>;

const resubmitOptionsOf = (source: Post | Preferences) => ({
  resubmitOptionsActivated: source.resubmitOptionsActivated,
  noOfAttempts: source.noOfAttempts,
  checkAfterInterval: source.checkAfterInterval,
  submitAfterInterval: source.submitAfterInterval,
  minScoreRequired: source.minScoreRequired,
  minTotalVotes: source.minTotalVotes,
  keepIfHasComments: source.keepIfHasComments,
  deleteAfterLastAttempt: source.deleteAfterLastAttempt,
  resubmitInQueue: source.resubmitInQueue,
});

export function blankValues(preferences: Preferences, connection: Connection, today: string) {
  return {
    connectionId: connection.id,
    kind: 'link' as 'link' | 'text' | 'images' | 'crosspost',
    url: '',
    text: '',
    images: [] as Post['images'],
    crosspostOf: '',
    title: '',
    subreddit: (isReddit(connection) && preferences.subreddit) || '',
    flairId: '',
    flairText: '',
    nsfw: false,
    spoiler: false,
    sendReplies: preferences.sendReplies,
    /** `null` leaves it to each account: automatic where it can be. */
    delivery: null as Post['delivery'] | null,
    firstComment: '',
    firstCommentDelay: 0,
    laterTitles: [] as string[],
    ...resubmitOptionsOf(preferences),
    timing: 'date' as 'date' | 'queue' | 'now',
    date: `${addDays(today, 1)} 09:00`,
    timezone: preferences.timezone,
    repeat: null as ComponentProps<typeof RepeatField>['value'],
    /** Subreddits after the first. */
    others: [] as Target[],
    spacingMinutes: 60,
    /** Set at the first try to save, so that trying again after a lost answer makes no second post. */
    requestKey: '',
  };
}

export type Values = ReturnType<typeof blankValues>;
export type PostFormState = { values: Values } & ReturnType<typeof bindFields<Values>>;

/** What a post says, without its time. */
export const contentOf = (post: Post): Partial<Values> => ({
  connectionId: post.connectionId ?? '',
  kind: post.kind === 'image' || post.kind === 'gallery' ? 'images' : post.kind,
  url: post.url ?? '',
  text: post.text ?? '',
  images: post.images,
  crosspostOf: post.crosspostOf ?? '',
  title: post.title,
  subreddit: post.subreddit,
  flairId: post.flairId ?? '',
  flairText: post.flairText ?? '',
  nsfw: post.nsfw,
  spoiler: post.spoiler,
  sendReplies: post.sendReplies,
  delivery: post.delivery,
  firstComment: post.firstComment ?? '',
  firstCommentDelay: post.firstCommentDelay,
  laterTitles: post.laterTitles,
  ...resubmitOptionsOf(post),
});

/** What a bookmarklet, a share sheet or another page put in the address. */
export function sharedValues(search: URLSearchParams): Partial<Values> {
  const [title, text, subreddit, date] = ['title', 'text', 'subreddit', 'date'].map((name) =>
    search.get(name)?.trim(),
  );
  // Android has no field for a link, and sends "Title https://..." as the text.
  const [, words, linkInText] = /^([^\n]*?)\s*(https?:\/\/\S+)$/.exec(text ?? '') ?? [];
  const url = search.get('url')?.trim() || linkInText;
  return {
    ...(url ? { url } : text && { kind: 'text' }),
    title: title || words || '',
    text: linkInText === undefined || linkInText !== url ? (text === title ? '' : (text ?? '')) : '',
    ...(subreddit && { subreddit }),
    ...(date && { date, timing: 'date' }),
    ...(search.has('repeat') && {
      kind: 'text',
      timing: 'date',
      repeat: { frequency: 'weekly', interval: 1, weekdays: [], endDate: null },
    }),
  };
}

/** The post's fields as the API takes them. What belongs to another kind of post stays in the form only. */
export function fieldsOf(values: Values) {
  const { kind, timing, date, timezone, repeat, others, spacingMinutes, requestKey, ...fields } = values;
  const titles = values.resubmitOptionsActivated ? values.laterTitles.slice(0, values.noOfAttempts - 1) : [];
  const lastTitled = titles.findLastIndex((title) => title.trim());
  return {
    ...fields,
    kind: kind === 'images' ? (values.images.length > 1 ? 'gallery' : 'image') : kind,
    url: kind === 'link' ? values.url : '',
    text: kind === 'crosspost' ? '' : values.text,
    images: kind === 'images' ? values.images : [],
    crosspostOf: kind === 'crosspost' ? values.crosspostOf : '',
    laterTitles: titles.slice(0, lastTitled + 1).map((title) => title.trim() || values.title),
  } satisfies BodyOf<'POST /api/scheduledPosts'>;
}

export function timingOf({ timing, date, timezone }: Values, isDraft: boolean) {
  if (isDraft) return { draft: true };
  return timing === 'date' ? { date, timezone } : { queue: timing === 'queue', postNow: timing === 'now' };
}
