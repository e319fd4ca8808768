import type { Context } from 'hono';
import * as z from 'zod';
import { flagSchema } from '../http/input.ts';
import { route } from '../http/route.ts';
import { invalidField } from '../platform/problem.ts';
import { withConnections } from '../reddit/grant.ts';
import { daySchema } from '../repeats/rule.ts';
import { DATE_ORDERS } from '../values/dates/written-date.ts';
import { MAX_FILE_BYTES, MAX_ROWS } from './limits.ts';
import { reportSchema } from './report.ts';

const periodQuery = z.object({
  from: daySchema.optional().describe('The first day, in your zone.'),
  to: daySchema.optional().describe('The last day, in your zone.'),
});

const upload = { maxBytes: MAX_FILE_BYTES, types: ['application/octet-stream', 'text/csv'] };

const readingQuery = z.object({
  columns: z
    .string()
    .max(4000)
    .optional()
    .describe('What to take columns for, by number or name, such as `3:text,Notes:ignore`.'),
  connectionId: z.string().max(64).optional().describe('For rows that name no account.'),
  hasHeader: flagSchema.optional().describe('False where the first row is a post.'),
  sheet: z.string().max(100).optional().describe('The sheet of a workbook, by name.'),
  dateOrder: z.enum(DATE_ORDERS).optional().describe('How to read a date such as 01/02/2027.'),
  encoding: z.string().max(40).optional().describe('For a file that is not Unicode, such as `windows-1251`.'),
  skipPast: flagSchema.optional().describe('Leave out rows whose time has passed, and do not refuse them.'),
});

const download = (http: Context, name: string, csv: string) =>
  http.body(csv, 200, {
    'Content-Type': 'text/csv; charset=utf-8',
    'Content-Disposition': `attachment; filename="${name}"`,
  });

export const spreadsheetRoutes = [
  route(
    {
      method: 'POST',
      path: '/api/scheduledPosts/import',
      summary: 'Import posts from a CSV file or an .xlsx workbook',
      access: 'user',
      upload,
      query: readingQuery.extend({
        dryRun: flagSchema.optional().describe('Only answer with the posts and the errors.'),
        skipInvalid: flagSchema
          .optional()
          .describe('Import the rows that have no error. Without it, one error stops them all.'),
        name: z.string().max(255).optional().describe('What the list of recent imports calls the file.'),
        limit: z.coerce
          .number<number>()
          .int()
          .min(1)
          .max(MAX_ROWS)
          .optional()
          .describe('Store at most this many new posts. Send the file again while `remaining` is above 0.'),
      }),
      response: reportSchema,
    },
    async ({ services, user, token, body, query, http }) => {
      const misspelt = Object.keys(http.req.query()).find(
        (name) => name !== 'dryRun' && /^dry.?run$/i.test(name),
      );
      if (misspelt) throw invalidField(misspelt, 'Write it as dryRun. Nothing was imported.');
      const { previewImport, runImport } = await import('./import.ts');
      const request = { ...query, bytes: body, contentType: http.req.header('Content-Type') ?? '' };
      const madeWith = user.apiTokens?.find(({ id }) => id === token?.id)?.name;
      return (query.dryRun ? previewImport : runImport)(services, await withConnections(services, user), {
        ...request,
        madeWith,
      });
    },
  ),
  route(
    {
      method: 'POST',
      path: '/api/scheduledPosts/import/invalidRows',
      summary: 'The rows of a file that have errors, as a CSV file to mend and import',
      access: 'user',
      upload,
      query: readingQuery,
      produces: 'text/csv',
    },
    async ({ services, user, body, query, http }) => {
      const { exportInvalidRows } = await import('./invalid-rows.ts');
      const request = { ...query, bytes: body, contentType: http.req.header('Content-Type') ?? '' };
      return download(
        http,
        'reprise-rows-to-fix.csv',
        await exportInvalidRows(services, await withConnections(services, user), request),
      );
    },
  ),
  route(
    {
      method: 'GET',
      path: '/api/scheduledPosts/import/template',
      summary: 'A CSV file with the usual columns and two examples',
      access: 'user',
      scope: 'read',
      produces: 'text/csv',
    },
    async ({ services, user, http }) => {
      const { templateFor } = await import('./export.ts');
      return download(http, 'reprise-template.csv', templateFor(services, user));
    },
  ),
  route(
    {
      method: 'GET',
      path: '/api/scheduledPosts/export',
      summary: 'Your scheduled posts and drafts, as a CSV file that can be imported again',
      access: 'user',
      scope: 'read',
      query: periodQuery,
      produces: 'text/csv',
    },
    async ({ services, user, query, http }) => {
      const { exportPosts } = await import('./export.ts');
      return download(
        http,
        'reprise-posts.csv',
        await exportPosts(services, await withConnections(services, user), query),
      );
    },
  ),
  route(
    {
      method: 'GET',
      path: '/api/results/export',
      summary: 'Every attempt with its outcome and score, as a CSV file',
      access: 'user',
      scope: 'read',
      query: periodQuery,
      produces: 'text/csv',
    },
    async ({ services, user, query, http }) => {
      const { exportHistory } = await import('./export.ts');
      return download(
        http,
        'reprise-history.csv',
        await exportHistory(services, await withConnections(services, user), query),
      );
    },
  ),
] as const;
