import * as z from 'zod';
import { clearable } from '../http/patch.ts';
import { looksBlank, shorten, withoutInvisible, withoutStrayMarks } from '../platform/text.ts';
import { zoneSchema } from '../platform/time-zones.ts';
import { parsePostLink, postLinkTextSchema } from '../reddit/post-links.ts';
import { MAX_ATTEMPTS, NO_RESUBMISSION, resubmitOptionsSchema } from '../values/resubmit-options.ts';
import { placeSchema } from '../values/subreddit-name.ts';
import { isFileName } from '../values/web-addresses.ts';

export const POST_KINDS = ['link', 'text', 'image', 'gallery', 'crosspost'] as const;
export const DELIVERIES = ['auto', 'reminder'] as const;
const LIMITS = {
  title: 300,
  text: 40_000,
  comment: 10_000,
  url: 2048,
  flair: 64,
  caption: 180,
  images: 20,
};

const LONE_SURROGATE = /\p{Surrogate}/gu;

/** Counts as Reddit does: an emoji is one character. */
const upTo = (limit: number, tidy: (typed: string) => string) =>
  z
    .string()
    .overwrite((typed) => tidy(typed.replace(LONE_SURROGATE, '\uFFFD')))
    .refine((text) => [...text].length <= limit, `Must be at most ${limit} characters. Shorten it.`)
    .meta({ maxLength: limit });

const line = (limit: number) =>
  upTo(limit, (typed) =>
    withoutStrayMarks(typed)
      .replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
      .trim(),
  );
const blankAsNull = (text: string) => (looksBlank(text) ? null : text);
const markdown = (limit: number) =>
  upTo(limit, (typed) => typed.replaceAll('\r\n', '\n')).transform(blankAsNull);

const titleSchema = line(LIMITS.title).refine((title) => title !== '', 'Must not be empty.');

/** Kept as typed, since the owner will look for the same link again. */
function webAddress(pasted: string): string | undefined {
  const typed = pasted.replace(/^https?:\/\/(?=https?:\/\/)/i, '');
  const hasScheme = /^[a-z][a-z0-9+.-]*:(?!\d+(?:[/?#]|$))/i.test(typed);
  if (!hasScheme && isFileName(typed)) return undefined;
  const address = hasScheme ? typed : `https://${typed.replace(/^\/\//, '')}`;
  if (!/^https?:\/\/[^/\s][^\s\p{Cc}]*$/iu.test(address) || !URL.canParse(address)) return undefined;
  const { hostname, username } = new URL(address);
  return hasScheme || (/\.\w/.test(hostname) && !username) ? address : undefined;
}

const whyNoAddress = (typed: string) =>
  isFileName(typed)
    ? `"${shorten(typed, 60)}" names a file, not a web address. Give its address with https://, or upload it as an image.`
    : 'Must be a web address with no spaces, such as https://example.com/article.';

const urlSchema = z
  .string()
  .overwrite((typed) => withoutStrayMarks(typed, 'link').trim())
  .max(LIMITS.url)
  .transform((typed, context) => {
    const address = typed === '' ? null : webAddress(typed);
    if (address === undefined) context.addIssue(whyNoAddress(typed));
    return address ?? null;
  });

const crosspostSchema = postLinkTextSchema.transform((pasted, context) => {
  const typed = withoutInvisible(pasted);
  if (typed.trim() === '') return null;
  // Any host will do, since only the id is kept.
  const redditId = parsePostLink(typed, /^https?:\/\/[^/]+(?=\/.*comments\/)/.exec(typed.trim())?.[0])?.id;
  if (!redditId)
    context.addIssue('Must be the address of a Reddit post, with /comments/ in it. Open it and copy that.');
  return `t3_${redditId}`;
});

const imageSchema = z.object({
  id: z.string().max(64),
  caption: line(LIMITS.caption)
    .nullish()
    .transform((caption) => caption ?? ''),
});

const postFieldsSchema = z.object({
  title: titleSchema,
  connectionId: z
    .string()
    .trim()
    .max(64)
    .transform((id) => id || null)
    .describe('From /api/connections. The default is your default Reddit account.'),
  subreddit: placeSchema,
  kind: z
    .enum([...POST_KINDS, 'self'])
    .transform((kind) => (kind === 'self' ? 'text' : kind))
    .describe('Inferred when absent.'),
  url: urlSchema.describe('The link. https:// is assumed if there is no scheme.'),
  text: markdown(LIMITS.text).describe('The body, in Markdown. A link or image post may have one too.'),
  images: z
    .array(imageSchema)
    .max(LIMITS.images)
    .describe('Uploaded through /api/images. Two or more make a gallery.'),
  crosspostOf: crosspostSchema.describe('The address or fullname of the Reddit post to crosspost.'),
  delivery: z.enum(DELIVERIES).describe('The default is `auto` where Reprise can post by itself.'),
  sendReplies: z.boolean(),
  nsfw: z.boolean(),
  spoiler: z.boolean(),
  flairId: line(LIMITS.flair).transform(blankAsNull),
  flairText: line(LIMITS.flair).transform(blankAsNull).describe('Alone, it picks the flair of that name.'),
  firstComment: markdown(LIMITS.comment).describe('Markdown. Added to each attempt.'),
  firstCommentDelay: z.int().min(0).max(1440).describe('Minutes from a submission to its first comment.'),
  laterTitles: z
    .array(titleSchema)
    .max(MAX_ATTEMPTS - 1)
    .describe('Titles for the second attempt and on. Attempts past the end of the list use `title`.'),
  ...resubmitOptionsSchema.shape,
});

/** What the owner writes. */
export type PostFields = z.output<typeof postFieldsSchema>;

export const BLANK_FIELDS: PostFields = {
  title: '',
  connectionId: null,
  subreddit: '',
  kind: 'text',
  url: null,
  text: null,
  images: [],
  crosspostOf: null,
  delivery: 'reminder',
  sendReplies: true,
  nsfw: false,
  spoiler: false,
  flairId: null,
  flairText: null,
  firstComment: null,
  firstCommentDelay: 0,
  laterTitles: [],
  ...NO_RESUBMISSION,
};

const timingShape = {
  date: z
    .string()
    .max(64)
    .describe('`YYYY-MM-DD HH:mm` in `timezone` or the user’s zone, or an RFC 3339 instant.'),
  timezone: zoneSchema,
  draft: z.boolean().describe('Keep it with no time.'),
  queue: z.boolean().describe('Take the next free queue slot, in place of `date`.'),
  postNow: z.boolean().describe('Send it at once, in place of `date`.'),
};

/** An edit: a field that is left out is kept, and `null` clears one. */
export const postEditSchema = z.object({
  ...clearable({ ...postFieldsSchema.shape, ...timingShape }),
  // An unfinished draft has none, and must be taken back as it was fetched.
  subreddit: z
    .union([placeSchema, z.literal('')], { error: ({ errors }) => errors?.[0]?.[0]?.message })
    .nullish(),
  revision: z.int().nullish().describe('If given and stale, the answer is 409.'),
});

export const postInputSchema = postEditSchema.omit({ revision: true }).extend({ title: titleSchema });

export type PostEdit = z.output<typeof postEditSchema>;
export type PostInput = z.output<typeof postInputSchema>;
