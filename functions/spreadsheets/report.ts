import * as z from 'zod';
import { shorten } from '../platform/text.ts';
import { postViewSchema } from '../posts/view.ts';
import { COLUMNS, type Column } from './columns.ts';

const row = z.int().describe('As a spreadsheet numbers it.');

const rowErrorSchema = z.object({
  row,
  column: z.string(),
  value: z.string(),
  code: z
    .string()
    .describe(
      '`ambiguous_date` asks for `dateOrder`, `unknown_column` for `columns` and `ambiguous_sheet` for `sheet`. `skipPast` passes over `past_date`.',
    ),
  message: z.string(),
});
export type RowError = z.output<typeof rowErrorSchema>;

const skippedSchema = z.object({
  row,
  reason: z.enum(['delete', 'exists', 'repeated', 'past']),
  message: z.string(),
});
export type Skipped = z.output<typeof skippedSchema>;

const field = z.enum(Object.keys(COLUMNS) as Column[]);

const columnUseSchema = z.object({
  place: z.int().describe('From 1.'),
  name: z.string(),
  sample: z.string(),
  field: field.nullable().describe('What it was taken for.'),
  by: z.enum(['name', 'cells', 'choice']).nullable(),
  mayBe: field.nullable().describe('Set while it needs a choice in `columns`.'),
});
export type ColumnUse = z.output<typeof columnUseSchema>;

export const reportSchema = z.object({
  posts: z
    .array(postViewSchema.extend({ row, isNew: z.boolean() }))
    .describe('A preview lists every post of the file. An import lists those that it made.'),
  errors: z.array(rowErrorSchema),
  skipped: z.array(skippedSchema),
  columns: z.array(columnUseSchema),
  ignoredColumns: z.array(z.string()),
  zones: z
    .array(z.object({ written: z.string(), zone: z.string() }))
    .describe('How each abbreviation was read.'),
  sheet: z.string().nullable().describe('Of a workbook, the sheet that was read.'),
  sheets: z.array(z.string()),
  assumedEncoding: z
    .string()
    .nullable()
    .describe('Set if the file is not Unicode and no `encoding` was given.'),
  importId: z.string().nullable().describe('For undoing it. The same file always has the same one.'),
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
