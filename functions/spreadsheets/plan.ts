import { validateImages } from '../images/for-posts.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { derivedId, ownedId } from '../platform/ids.ts';
import { formatLocal, parseDateTime } from '../platform/time-zones.ts';
import { buildPost } from '../posts/build.ts';
import { dailyLimitProblem, postsOverLimit } from '../posts/daily-limit.ts';
import type { PostInput } from '../posts/fields.ts';
import type { Post } from '../posts/post.ts';
import { listSummaries, type PostSummary } from '../posts/store.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { readFlag } from './reading/cells.ts';
import { type DateOrder, readPossibleDays, settleOrder } from './reading/dates.ts';
import { blameCells, readCell, readRow } from './reading/row.ts';
import type { SheetRow } from './reading/sheet.ts';
import type { Skipped } from './report.ts';

export interface PlanOptions {
  dateOrder?: DateOrder | undefined;
  skipPast?: boolean | undefined;
  /** Answers with up to `count` free queue slots. */
  findSlots: (count: number) => Promise<number[]>;
}

interface Candidate {
  row: SheetRow;
  input: PostInput;
  /** Valid in all but its time, which is `null` for a draft and for a place in the queue. */
  draft: Post;
  at: number | null;
  id: string;
  /** Equal for two rows that would make the same post, however they are written. */
  content: string;
}

const WIDTH = 16;

/** Leaves out the text of a dated post, so that a file whose typing errors were mended makes no second one. */
const identity = (post: Pick<Post, 'subreddit' | 'title' | 'url'>, when: number | string | null) =>
  derivedId('import', post.subreddit.toLowerCase(), post.title, post.url ?? '', when ?? '');

/** From what the row says and nothing else, so that no setting of the user or of the import can change it. */
function idOfRow(user: User, row: SheetRow, input: PostInput, draft: Post): string {
  const time = input.draft ? undefined : input.date?.slice('YYYY-MM-DD '.length);
  const when = time ? [readCell(row, 'date', readPossibleDays), time, input.timezone].join(' ') : draft.text;
  return ownedId(user.id, identity({ ...draft, subreddit: input.subreddit ?? '' }, when));
}

function readCandidate(services: Services, user: User, row: SheetRow, order: DateOrder | undefined) {
  const input = readRow(row, order);
  if (!input) return undefined;
  try {
    const draft = buildPost(services, user, { ...input, draft: true });
    const parsed = input.date && !input.draft ? parseDateTime(input.date, draft.timezone) : { instant: null };
    if ('error' in parsed) {
      row.refuse('date', parsed.error);
      return undefined;
    }
    const content = identity(draft, parsed.instant ?? draft.text);
    return { row, input, draft, at: parsed.instant, id: idOfRow(user, row, input, draft), content };
  } catch (error) {
    return blameCells(row, error);
  }
}

/** Finds a row's post by the id that an export gave it, by the one that an import gives it, or by its content. */
function finderAmong(summaries: PostSummary[]) {
  const byId = new Map(summaries.map((post) => [post.id, post]));
  const byContent = new Map(summaries.map((post) => [identity(post, post.firstDueAt), post]));
  return ({ row, id, content, at }: Candidate): PostSummary | undefined =>
    byId.get(row.cell('id')?.trim() ?? '') ??
    byId.get(id) ??
    (at === null ? undefined : byContent.get(content));
}

/** What to do, if the row was meant to change or add something. */
function adviceOn({ row, at, draft: { timezone } }: Candidate, post: PostSummary): string {
  if (post.id === row.cell('id')?.trim()) return ' To add this row as another post, empty its id.';
  const dueAt = post.state === 'scheduled' && post.attempts.length === 0 ? post.submissionAt : null;
  if (at === null || dueAt === null || at === dueAt) return '';
  const times = `It is due at ${formatLocal(dueAt, timezone)} in ${timezone}, not at ${formatLocal(at, timezone)}.`;
  return ` ${times} To correct that, edit the post, or delete it and import the file again.`;
}

async function schedule(services: Services, user: User, fresh: Candidate[], { findSlots }: PlanOptions) {
  const isQueued = ({ input }: Candidate) => input.queue && !input.draft;
  const dated = new Set(fresh.map(({ at }) => at));
  // The file's own dated rows may fall on slots, so there must be some to spare.
  const slots = fresh.some(isQueued)
    ? (await findSlots(fresh.length)).filter((slot) => !dated.has(slot))
    : [];
  return fresh.flatMap((candidate) => {
    const { row, input, id } = candidate;
    const dueAt = isQueued(candidate) ? slots.shift() : candidate.at;
    if (dueAt !== undefined)
      return { row, post: buildPost(services, user, input, { id, dueAt: dueAt ?? undefined }) };
    row.refuse('queue', 'There is no free queue slot. Add slots in your settings, or give a date.');
    return [];
  });
}

/** Works out what each row would become, and writes no post. What is wrong with a row is noted on the row. */
export async function planImport(services: Services, user: User, rows: SheetRow[], options: PlanOptions) {
  const now = services.clock.now();
  const order = options.dateOrder ?? settleOrder(rows.flatMap((row) => row.cell('date') ?? []));
  const findStored = finderAmong(await listSummaries(services.table, user.id));
  const skipped: Skipped[] = [];
  const stored: { row: SheetRow; id: string }[] = [];
  const fresh = new Map<string, Candidate>();

  for (const row of rows) {
    const skip = (reason: Skipped['reason'], message: string) =>
      skipped.push({ row: row.number, reason, message });
    if (row.refuseOverflow()) continue;
    if (readCell(row, 'delete', readFlag)) {
      skip('delete', 'It is marked in the delete column.');
      continue;
    }
    if (row.refuseStrayLink()) continue;
    const candidate = readCandidate(services, user, row, order);
    if (!candidate) continue;
    const { content, at, draft } = candidate;
    const [post, twin] = [findStored(candidate), fresh.get(content)];
    if (post) {
      stored.push({ row, id: post.id });
      skip(
        'exists',
        `This post is already in Reprise, and an import changes no post.${adviceOn(candidate, post)}`,
      );
    } else if (twin && twin.draft.text === draft.text) skip('repeated', `It repeats row ${twin.row.number}.`);
    else if (twin)
      row.refuse('title', `Row ${twin.row.number} has the same title, subreddit and time. Change one.`);
    else if (at === null || at > now) fresh.set(content, candidate);
    else if (options.skipPast) skip('past', 'Its time has passed.');
    else {
      const clock = `It is now ${formatLocal(now, draft.timezone)} in ${draft.timezone}.`;
      row.refuse('date', `Must be in the future. ${clock}`, 'past_date');
    }
  }

  const planned = await schedule(services, user, [...fresh.values()], options);
  await forEachConcurrently(planned, WIDTH, ({ row, post }) =>
    validateImages(services, user, post.images).catch((error) => blameCells(row, error)),
  );
  const overLimit = new Set(
    await postsOverLimit(
      services,
      user,
      planned.map(({ post }) => post),
    ),
  );
  for (const { row, post } of planned)
    if (overLimit.has(post)) blameCells(row, dailyLimitProblem(services, user, post));
  return { planned: planned.filter(({ row }) => row.errors.length === 0), stored, skipped };
}
