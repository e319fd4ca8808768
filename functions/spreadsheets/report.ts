import * as z from 'zod';
import { shorten } from '../platform/text.ts';
import { postViewSchema } from '../posts/view.ts';

const row = z.int().describe('As a spreadsheet numbers it.');

const rowErrorSchema = z.object({
  row,
  column: z.string(),
  value: z.string(),
  code: z.string().describe('`ambiguous_date` asks for `dateOrder`, and `skipPast` passes over `past_date`.'),
  message: z.string(),
});
export type RowError = z.output<typeof rowErrorSchema>;

const skippedSchema = z.object({
  row,
  reason: z.enum(['delete', 'exists', 'repeated', 'past']),
  message: z.string(),
});
export type Skipped = z.output<typeof skippedSchema>;

export const reportSchema = z.object({
  posts: z
    .array(postViewSchema.extend({ row, isNew: z.boolean() }))
    .describe('A preview lists every post of the file. An import lists those that it made.'),
  errors: z.array(rowErrorSchema),
  skipped: z.array(skippedSchema),
  ignoredColumns: z.array(z.string()),
  assumedEncoding: z
    .string()
    .nullable()
    .describe('Set if the file is not Unicode and no `encoding` was given.'),
  imported: z.int(),
  remaining: z.int().describe('New posts that are not stored yet.'),
  isAbridged: z.boolean().describe('Long texts were cut in this answer, though not in the posts.'),
});
export type Report = z.output<typeof reportSchema>;

const SHOWN_TEXT = 200;

/** Lambda's 6 MB hold an answer as a JSON string, in which quotes and line breaks grow. */
export const fitsInAnswer = (body: string): boolean => Buffer.byteLength(JSON.stringify(body)) < 5_800_000;

export function abridged(report: Report): Report {
  if (fitsInAnswer(JSON.stringify(report))) return report;
  const cut = (text: string | null) => text && shorten(text, SHOWN_TEXT);
  const posts = report.posts.map((post) => ({
    ...post,
    text: cut(post.text),
    firstComment: cut(post.firstComment),
  }));
  return { ...report, posts, isAbridged: true };
}
