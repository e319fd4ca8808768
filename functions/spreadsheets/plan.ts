import { validateImages } from '../images/for-posts.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { derivedId, ownedId } from '../platform/ids.ts';
import { formatLocal, parseDateTime } from '../platform/time-zones.ts';
import { chooseConnection } from '../posts/binding.ts';
import { buildPost } from '../posts/build.ts';
import { dailyLimitProblem, postsOverLimit } from '../posts/daily-limit.ts';
import type { PostInput } from '../posts/fields.ts';
import type { Post } from '../posts/post.ts';
import { listSummaries, type PostSummary } from '../posts/store.ts';
import type { SlotWish } from '../queue/queue.ts';
import type { Booking } from '../queue/slots.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import type { DateOrder } from '../values/dates/written-date.ts';
import { withoutMark } from '../values/subreddit-name.ts';
import { readConnection } from './reading/accounts.ts';
import { readFlag } from './reading/cells.ts';
import { type Calendar, readPossibleDays, settleOrder } from './reading/dates.ts';
import { blameCells, readCell, readRow } from './reading/row.ts';
import type { SheetRow } from './reading/sheet.ts';
import { ZoneReader } from './reading/zones.ts';
import type { Skipped } from './report.ts';

export interface PlanOptions {
  dateOrder?: DateOrder | undefined;
  /** For rows that name no account. */
  connectionId?: string | undefined;
  skipPast?: boolean | undefined;
  madeWith?: Post['madeWith'];
  /** Answers with a free queue slot for each wish, as far as there are any. */
  findSlots: (wishes: SlotWish[], dated: Booking[]) => Promise<number[]>;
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

/** What all the rows of a file are read by. */
interface Reading extends Pick<PlanOptions, 'connectionId'> {
  calendar: Calendar;
  zones: ZoneReader;
}

const WIDTH = 16;

/** Leaves out the text of a dated post, so that a file whose typing errors were mended makes no second one. */
const identity = (post: Pick<Post, 'subreddit' | 'title' | 'url'>, when: number | string | null) =>
  derivedId('import', post.subreddit.toLowerCase(), post.title, post.url ?? '', when ?? '');

/** From what the row says and nothing else, so that no setting of the user or of the import can change it. */
function idOfRow(user: User, row: SheetRow, input: PostInput, draft: Post): string {
  const time = input.draft ? undefined : input.date?.slice('YYYY-MM-DD '.length);
  const when = time ? [readCell(row, 'date', readPossibleDays), time, input.timezone].join(' ') : draft.text;
  // A community has its host, which tells it from a subreddit of the same name.
  const subreddit = draft.network ? draft.subreddit : withoutMark(input.subreddit ?? '');
  return ownedId(user.id, identity({ ...draft, subreddit }, when));
}

/** A post that is refused for its subreddit or its content is tried again without, to find its other faults. */
const PLAIN_CONTENT = { subreddit: 'test', kind: null, images: [], crosspostOf: null };

function buildDraft(services: Services, user: User, row: SheetRow, input: PostInput): Post | undefined {
  for (const change of [{}, PLAIN_CONTENT]) {
    try {
      return buildPost(
        services,
        user,
        { ...input, ...change, draft: true },
        { mayBeUnfinished: Boolean(input.draft) },
      );
    } catch (error) {
      blameCells(row, error);
    }
  }
  return undefined;
}

function instantOf(row: SheetRow, { date, draft }: PostInput, timezone: string): number | null {
  if (!date || draft) return null;
  const parsed = parseDateTime(date, timezone);
  if ('instant' in parsed) return parsed.instant;
  row.refuse('date', parsed.error);
  return null;
}

/** Checks all that it can of a row, and makes a candidate of one with no error. */
function readCandidate(
  services: Services,
  user: User,
  row: SheetRow,
  { calendar, zones, connectionId }: Reading,
) {
  row.refuseStrayLink();
  const input = { ...readRow(row, calendar, zones), connectionId: readConnection(row, user, connectionId) };
  const draft = buildDraft(services, user, row, input);
  const timezone = input.timezone ?? preferencesOf(user).timezone;
  const at = instantOf(row, input, timezone);
  const candidate: Candidate | undefined =
    draft && row.errors.length === 0
      ? {
          row,
          input,
          draft,
          at,
          id: idOfRow(user, row, input, draft),
          content: identity(draft, at ?? draft.text),
        }
      : undefined;
  return { candidate, input, at, timezone };
}

function calendarOf(rows: SheetRow[], chosen: DateOrder | undefined, now: number): Calendar {
  const year = new Date(now).getUTCFullYear();
  const cells = rows.flatMap((row) => row.cell('date') ?? []);
  return { year, order: chosen ?? settleOrder(cells, year) ?? rows[0]?.header('date')?.order };
}

const isSamePost = (one: Post, other: Post) =>
  one.text === other.text && one.connectionId === other.connectionId;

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

async function schedule(
  services: Services,
  user: User,
  fresh: Candidate[],
  { findSlots, madeWith }: PlanOptions,
) {
  const isQueued = ({ input }: Candidate) => input.queue && !input.draft;
  const wishes = fresh.filter(isQueued).map(({ draft: { subreddit } }) => ({ subreddit }));
  const dated = fresh.flatMap(({ at, draft: { subreddit } }) => (at === null ? [] : { at, subreddit }));
  const slots = wishes.length > 0 ? [...(await findSlots(wishes, dated))] : [];
  return fresh.flatMap((candidate) => {
    const { row, input, id } = candidate;
    const dueAt = isQueued(candidate) ? slots.shift() : candidate.at;
    if (dueAt !== undefined)
      return {
        row,
        post: {
          ...buildPost(services, user, input, { id, dueAt: dueAt ?? undefined, mayBeUnfinished: true }),
          madeWith,
        },
      };
    row.refuse('queue', 'There is no free queue slot. Add slots in your settings, or give a date.');
    return [];
  });
}

/** Works out what each row would become, and writes no post. What is wrong with a row is noted on the row. */
export async function planImport(services: Services, user: User, rows: SheetRow[], options: PlanOptions) {
  const now = services.clock.now();
  if (options.connectionId) chooseConnection(user, options.connectionId);
  const calendar = calendarOf(rows, options.dateOrder, now);
  const zones = new ZoneReader(preferencesOf(user).timezone);
  const reading = { calendar, zones, connectionId: options.connectionId };
  const findStored = finderAmong(await listSummaries(services.table, user.id));
  const skipped: Skipped[] = [];
  const stored: { row: SheetRow; id: string }[] = [];
  const fresh = new Map<string, Candidate>();
  const withImages: { row: SheetRow; images: Post['images'] }[] = [];

  for (const row of rows) {
    const skip = (reason: Skipped['reason'], message: string) =>
      skipped.push({ row: row.number, reason, message });
    if (row.refuseOverflow()) continue;
    if (readCell(row, 'delete', readFlag)) {
      skip('delete', 'It is marked in the delete column.');
      continue;
    }
    const { candidate, input, at, timezone } = readCandidate(services, user, row, reading);
    const post = candidate && findStored(candidate);
    const twin = candidate && fresh.get(candidate.content);
    const isPast = at !== null && at <= now;
    if (candidate && post) {
      stored.push({ row, id: post.id });
      skip(
        'exists',
        `This post is already in Reprise, and an import changes no post.${adviceOn(candidate, post)}`,
      );
    } else if (twin && isSamePost(twin.draft, candidate.draft))
      skip('repeated', `It repeats row ${twin.row.number}.`);
    else if (twin)
      row.refuse('title', `Row ${twin.row.number} has the same title, subreddit and time. Change one.`);
    else if (isPast && options.skipPast) {
      row.errors = [];
      skip('past', 'Its time has passed.');
    } else {
      const clock = () => `It is now ${formatLocal(now, timezone)} in ${timezone}.`;
      if (isPast) row.refuse('date', `Must be in the future. ${clock()}`, 'past_date');
      else if (candidate) fresh.set(candidate.content, candidate);
      if (input.images) withImages.push({ row, images: input.images });
    }
  }

  await forEachConcurrently(withImages, WIDTH, ({ row, images }) =>
    validateImages(services, user, images).catch((error) => blameCells(row, error)),
  );
  const sound = [...fresh.values()].filter(({ row }) => row.errors.length === 0);
  const planned = await schedule(services, user, sound, options);
  const overLimit = new Set(
    await postsOverLimit(
      services,
      user,
      planned.map(({ post }) => post),
    ),
  );
  for (const { row, post } of planned)
    if (overLimit.has(post)) blameCells(row, dailyLimitProblem(services, user, post));
  return {
    planned: planned.filter(({ row }) => row.errors.length === 0),
    stored,
    skipped,
    zones: zones.readings,
  };
}
