import * as z from 'zod';
import { toIso } from '../platform/clock.ts';
import { BLANK_FIELDS, type PostFields } from '../posts/fields.ts';
import { submissionTime } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import { postViewSchema } from '../posts/view.ts';
import type { Services } from '../services.ts';
import { connectionOf } from '../users/connections.ts';
import type { User } from '../users/user.ts';
import { isEdited, nextOccurrence } from './occurrences.ts';
import { fillIn } from './placeholders.ts';
import { daySchema, type Occurrence, occurrencesAfter, patternSchema } from './rule.ts';
import { isSpent } from './spent-occurrences.ts';
import { postKeyOn, type Repeat } from './store.ts';
import { recentlyLeftOut } from './troubles.ts';

const POST_FIELDS = Object.fromEntries(Object.keys(BLANK_FIELDS).map((field) => [field, true]));

export const repeatViewSchema = z.object({
  id: z.string(),
  revision: z.int(),
  ...postViewSchema.pick(POST_FIELDS as Record<keyof PostFields, true>).shape,
  date: z.string(),
  timezone: z.string(),
  ...patternSchema.shape,
  isPaused: z.boolean(),
  nextDate: z.iso
    .datetime()
    .nullable()
    .describe('By the rule. `null` while it is paused, and once it has ended.'),
  problem: z
    .string()
    .nullable()
    .describe('Why the next occurrence has no post. Reprise tries again every hour.'),
  leftOut: z.string().nullable().describe('Which occurrences got no post, and why. It shows for three days.'),
});

/** With its `owner`, one that was made with no connection shows the one that it has come to have. */
export function viewRepeat(
  { clock }: Services,
  repeat: Repeat,
  owner?: User,
): z.output<typeof repeatViewSchema> {
  const { id, revision, fields, rule, isPaused, problem } = repeat;
  const next = isPaused ? undefined : nextOccurrence(repeat, clock.now());
  const leftOut = recentlyLeftOut(repeat, clock.now());
  return {
    id,
    revision,
    ...fields,
    connectionId: fields.connectionId ?? (owner && connectionOf(owner, repeat)?.id) ?? null,
    ...rule,
    isPaused,
    problem,
    leftOut,
    nextDate: next ? toIso(next.at) : null,
  };
}

export const occurrenceViewSchema = z.object({
  day: daySchema,
  submissionDate: z.iso.datetime(),
  title: z.string(),
  isSkipped: z.boolean(),
  isEdited: z.boolean().describe('Its post was changed by itself, and no longer follows the repeat.'),
  postId: z.string().nullable().describe('`null` until its post is made.'),
});

/** The next `count` by the rule, with any post that was made under an earlier one. */
export function comingOccurrences(repeat: Repeat, now: number, count: number): Occurrence[] {
  const times = new Map<string, number>();
  for (const { day, at } of occurrencesAfter(repeat.rule, now)) {
    if (times.set(day, at).size > count) break;
  }
  for (const [day, { at }] of Object.entries(repeat.made)) times.set(day, at);
  const all = [...times].map(([day, at]) => ({ day, at }));
  return all
    .filter(({ at }) => at > now)
    .sort((a, b) => a.at - b.at)
    .slice(0, count);
}

export async function viewOccurrence({ table }: Services, repeat: Repeat, { day, at }: Occurrence) {
  const isMade = day in repeat.made;
  const post = isMade ? await posts.get(table, postKeyOn(repeat, day)) : undefined;
  const isDeleted = isMade && !post && !(await isSpent(table, postKeyOn(repeat, day)));
  return {
    day,
    submissionDate: toIso((post && submissionTime(post)) ?? at),
    title: post?.title ?? fillIn(repeat.fields.title, day),
    isSkipped: isMade ? isDeleted || post?.state === 'skipped' : repeat.skippedDays.includes(day),
    isEdited: post !== undefined && isEdited(post),
    postId: post?.id ?? null,
  };
}
