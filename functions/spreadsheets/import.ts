import { SECOND } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { Problem } from '../platform/problem.ts';
import { createPosts } from '../posts/create.ts';
import type { Post } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import { viewPost } from '../posts/view.ts';
import { findFreeSlots, freeSlots, releaseSlots } from '../queue/queue.ts';
import { queues } from '../queue/store.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { recordImport } from './imports.ts';
import { type PlanOptions, planImport } from './plan.ts';
import { type FileRequest, type OpenedFile, openFile } from './reading/file.ts';
import { readSheet } from './reading/sheet.ts';
import { abridged, type Report, type RowError } from './report.ts';

export interface ImportRequest extends Omit<PlanOptions, 'findSlots'>, FileRequest {
  columns?: string | undefined;
  skipInvalid?: boolean | undefined;
  limit?: number | undefined;
  name?: string | undefined;
}

const BATCH = 100;
const WIDTH = 16;
/** No batch starts later than this, since API Gateway gives up after 30 seconds. */
const TIME_TO_START = 20 * SECOND;
const MOST_ERRORS = 2000;

function sheetQuestion({ table, sheet, rivals }: OpenedFile): RowError[] {
  if (rivals.length === 0) return [];
  const message = `Several sheets may hold posts: ${[sheet, ...rivals].join(', ')}. Choose one, as in sheet=${sheet}.`;
  return [{ row: table.header.row, column: 'sheet', value: '', code: 'ambiguous_sheet', message }];
}

async function examine(
  services: Services,
  user: User,
  request: ImportRequest,
  findSlots: PlanOptions['findSlots'],
) {
  const file = await openFile(request);
  const { rows, columns, ...sheet } = readSheet(file.table, request.columns);
  const questions = [...sheetQuestion(file), ...sheet.errors];
  const wanted = questions.length > 0 ? [] : rows;
  const { planned, stored, ...notes } = await planImport(services, user, wanted, { ...request, findSlots });
  const findings = {
    ...notes,
    errors: [...questions, ...rows.flatMap((row) => row.errors)].slice(0, MOST_ERRORS),
    columns: columns.map(({ header, cells, ...use }) => use),
    ignoredColumns: columns.flatMap(({ field, name }) => (!field && name) || []),
    assumedEncoding: file.assumedEncoding,
    sheet: file.sheet,
    sheets: file.sheets,
    isAbridged: false,
  };
  return { planned, stored, rows, questions, findings };
}

/** What an import would do. It holds no queue slot. */
export const rehearseImport = (services: Services, user: User, request: ImportRequest) =>
  examine(services, user, request, async (wishes, dated) => {
    const queue = await queues.get(services.table, { ownerId: user.id });
    return queue ? findFreeSlots(services, user, queue, services.clock.now(), wishes, dated) : [];
  });

export async function previewImport(services: Services, user: User, request: ImportRequest): Promise<Report> {
  const { table, settings } = services;
  const { planned, stored, findings } = await rehearseImport(services, user, request);
  const shown = planned.map(({ row, post }) => ({
    ...viewPost(settings, user, post),
    row: row.number,
    isNew: true,
  }));
  await forEachConcurrently(stored, WIDTH, async ({ row, id }) => {
    const post = await posts.get(table, { ownerId: user.id, id });
    if (post) shown.push({ ...viewPost(settings, user, post), row: row.number, isNew: false });
  });
  return abridged({
    ...findings,
    posts: shown.sort((a, b) => a.row - b.row),
    importId: null,
    imported: 0,
    remaining: planned.length,
  });
}

export function refusal(errors: RowError[], { row, column, message }: RowError): Problem {
  const others = errors.length > 1 ? ` The list of errors has ${errors.length - 1} more.` : '';
  return new Problem(
    400,
    'invalid_rows',
    `Nothing was imported. Row ${row}, column ${column}: ${message}${others}`,
    {
      errors: errors.map((error) => ({ field: error.column, ...error })),
    },
  );
}

async function storeInBatches(services: Services, user: User, wanted: Post[], deadline: number) {
  const created = new Set<Post>();
  // In order of time, so that each batch counts the posts of a few days only.
  const inOrder = wanted.toSorted((a, b) => (a.dueAt ?? 0) - (b.dueAt ?? 0));
  for (let done = 0; done < inOrder.length; done += BATCH) {
    if (done > 0 && services.clock.now() > deadline) {
      const detail = `Time ran out after ${done} of ${inOrder.length} posts. Send the same file again for the rest.`;
      throw new Problem(503, 'import_unfinished', detail, { retryAfterSeconds: 1 });
    }
    for (const post of await createPosts(services, user, inOrder.slice(done, done + BATCH)))
      created.add(post);
  }
  return created;
}

/** Each post's id comes from its row, so the same file can be sent again until all of it is in. */
export async function runImport(services: Services, user: User, request: ImportRequest): Promise<Report> {
  const now = services.clock.now();
  let held: number[] = [];
  try {
    const { planned, questions, findings } = await examine(services, user, request, async (wishes, dated) => {
      held = await freeSlots(services, user, now, wishes, dated);
      return held;
    });
    const [fault] = request.skipInvalid ? questions : findings.errors;
    if (fault) throw refusal(findings.errors, fault);
    const chosen = planned.slice(0, request.limit);
    const wanted = chosen.map(({ post }) => post);
    const importId = await recordImport(services, user, request, wanted);
    const created = await storeInBatches(services, user, wanted, now + TIME_TO_START);
    const shown = chosen
      .filter(({ post }) => created.has(post))
      .map(({ row, post }) => ({ ...viewPost(services.settings, user, post), row: row.number, isNew: true }));
    return abridged({
      ...findings,
      posts: shown,
      importId,
      imported: created.size,
      remaining: planned.length - chosen.length,
    });
  } finally {
    await releaseSlots(services, user, held);
  }
}
