import { SECOND } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { Problem } from '../platform/problem.ts';
import { createPosts } from '../posts/create.ts';
import type { Post } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import { viewPost } from '../posts/view.ts';
import { findFreeSlots, freeSlots, queues, releaseSlots } from '../queue/queue.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { type PlanOptions, planImport } from './plan.ts';
import { readFileText } from './reading/encoding.ts';
import { readSheet } from './reading/sheet.ts';
import { readTable } from './reading/table.ts';
import { abridged, type Report, type RowError } from './report.ts';

export interface ImportRequest extends Omit<PlanOptions, 'findSlots'> {
  bytes: Uint8Array;
  contentType: string;
  encoding?: string | undefined;
  limit?: number | undefined;
}

const BATCH = 100;
const WIDTH = 16;
/** No batch starts later than this, since API Gateway gives up after 30 seconds. */
const TIME_TO_START = 20 * SECOND;
const MOST_ERRORS = 2000;

function openSheet({ bytes, contentType, encoding }: ImportRequest) {
  // API Gateway reads a text body as UTF-8, and puts U+FFFD in place of whatever is not.
  if (/^text\//i.test(contentType) && Buffer.from(bytes).includes('\ufffd')) {
    const detail =
      'Characters were damaged on the way, because the file is not UTF-8. Send it as application/octet-stream.';
    throw new Problem(400, 'unreadable_file', detail);
  }
  if (/^multipart\//i.test(contentType)) {
    throw new Problem(
      415,
      'unsupported_type',
      'Send the file itself as the body, as with curl --data-binary @posts.csv.',
    );
  }
  const { text, assumedEncoding } = readFileText(
    bytes,
    encoding ?? /charset="?([\w-]+)/i.exec(contentType)?.[1],
  );
  return { ...readSheet(readTable(text)), assumedEncoding };
}

async function examine(
  services: Services,
  user: User,
  request: ImportRequest,
  findSlots: PlanOptions['findSlots'],
) {
  const { rows, errors, ...notes } = openSheet(request);
  const { planned, stored, skipped } = await planImport(services, user, rows, { ...request, findSlots });
  const allErrors = [...errors, ...rows.flatMap((row) => row.errors)].slice(0, MOST_ERRORS);
  return { planned, stored, findings: { errors: allErrors, skipped, ...notes, isAbridged: false } };
}

export async function previewImport(services: Services, user: User, request: ImportRequest): Promise<Report> {
  const { table, clock, settings } = services;
  const { planned, stored, findings } = await examine(services, user, request, async (count) => {
    const queue = await queues.get(table, { ownerId: user.id });
    return queue ? findFreeSlots(services, user, queue, clock.now(), count) : [];
  });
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
    imported: 0,
    remaining: planned.length,
  });
}

function refusal(errors: RowError[], { row, column, message }: RowError): Problem {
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
    const { planned, findings } = await examine(services, user, request, async (count) => {
      held = await freeSlots(services, user, now, count);
      return held;
    });
    if (findings.errors[0]) throw refusal(findings.errors, findings.errors[0]);
    const chosen = planned.slice(0, request.limit);
    const created = await storeInBatches(
      services,
      user,
      chosen.map(({ post }) => post),
      now + TIME_TO_START,
    );
    const shown = chosen
      .filter(({ post }) => created.has(post))
      .map(({ row, post }) => ({ ...viewPost(services.settings, user, post), row: row.number, isNew: true }));
    return abridged({
      ...findings,
      posts: shown,
      imported: created.size,
      remaining: planned.length - chosen.length,
    });
  } finally {
    await releaseSlots(services, user, held);
  }
}
