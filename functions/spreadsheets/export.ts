import { stringify } from 'csv-stringify/sync';
import { networkOf } from '../networks.ts';
import { DAY, toIso } from '../platform/clock.ts';
import { Problem } from '../platform/problem.ts';
import { queryAll, userPartition } from '../platform/table/table.ts';
import { formatLocal, parseDateTime } from '../platform/time-zones.ts';
import { accountNameOf } from '../posts/destination.ts';
import type { PostFields } from '../posts/fields.ts';
import { type Post, submissionTime } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import { viewPost } from '../posts/view.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { FIELD_COLUMNS } from './columns.ts';
import { guardFormula } from './formulas.ts';
import { fitsInAnswer } from './report.ts';

/** Local days, both included. */
export interface Period {
  from?: string | undefined;
  to?: string | undefined;
}

/** An account goes by its name, which people can read and another Reprise knows too. */
const POST_COLUMNS = [
  ...new Set([
    'title',
    'subreddit',
    'date',
    'timezone',
    ...Object.keys(FIELD_COLUMNS),
    'draft',
    'id',
    'account',
  ]),
].filter((name) => name !== 'connectionId');

const TEMPLATE_COLUMNS =
  'title subreddit url text date time timezone flair firstComment nsfw draft notes'.split(' ');

const HISTORY_COLUMNS = [
  ...['title', 'subreddit', 'url', 'attemptNumber', 'localSubmissionDate', 'timezone', 'outcome', 'score'],
  ...['totalVotes', 'comments', 'content', 'postRedditUrl', 'delivery', 'submissionDate', 'scoreCheckDate'],
  ...['state', 'postId', 'network', 'account'],
];

/** With no `columns`, the records are lists of cells. */
export function toCsv(columns: string[] | undefined, records: object[]): string {
  const csv = stringify(records, {
    columns,
    header: columns !== undefined,
    // Without the mark, Excel reads UTF-8 as the local code page.
    bom: true,
    record_delimiter: 'windows',
    // A spreadsheet that splits at semicolons or tabs must not find a formula in the middle of a cell.
    quoted_match: /^\s|\s$|[\r\n;\t]/,
    cast: { string: guardFormula, boolean: String },
  });
  if (fitsInAnswer(csv)) return csv;
  throw new Problem(413, 'too_large', 'This export would pass 5 MB. Export it in parts, with from and to.');
}

const isWithin = (day: string, { from = day, to = day }: Period) => day >= from && day <= to;

/** A bare offset starts with a sign, which a spreadsheet would take for a formula. */
const zoneCell = (zone: string) => zone.replace(/^[+-]/, 'GMT$&');

/** The local form, unless that would lose the seconds or mean the other of two equal hours. */
function dateCell(at: number, zone: string): string {
  const local = formatLocal(at, zone);
  const parsed = parseDateTime(local, zone);
  return 'instant' in parsed && parsed.instant === at ? local : toIso(at);
}

const postRecord = (
  user: User,
  post: Post,
): Record<keyof PostFields | 'account' | 'date' | 'timezone' | 'draft', unknown> => ({
  ...post,
  account: accountNameOf(user, post),
  date: post.dueAt === null ? null : dateCell(post.dueAt, post.timezone),
  timezone: zoneCell(post.timezone),
  draft: post.state === 'draft',
  images: post.images.map(({ id, caption }) => `${id} ${caption}`.trim()).join('\n'),
  laterTitles: post.laterTitles.join('\n'),
});

async function* wholePosts({ table }: Services, user: User, index: 'byState' | 'byDate', prefix?: string) {
  for await (const row of queryAll(table, {
    index,
    partition: userPartition(user.id),
    prefix,
    whole: true,
  })) {
    yield posts.fromRow(row);
  }
}

/** The scheduled posts by time, then the drafts, in the form that the import reads. */
export async function exportPosts(services: Services, user: User, period: Period): Promise<string> {
  const zone = preferencesOf(user).timezone;
  const records: object[] = [];
  for (const state of ['scheduled', 'draft']) {
    for await (const post of wholePosts(services, user, 'byState', `${state}#`)) {
      const at = submissionTime(post);
      // Drafts sort after every date, so they belong to a period that has no end.
      const isWanted = at === null ? !period.to : isWithin(formatLocal(at, zone).slice(0, 10), period);
      if (isWanted) records.push(postRecord(user, post));
    }
  }
  return toCsv(POST_COLUMNS, records);
}

/** A sheet to fill in. Its two examples go to the subreddit that Reddit keeps for tests. */
export function templateFor({ clock }: Services, user: User): string {
  const zone = preferencesOf(user).timezone;
  const inDays = (days: number) => formatLocal(clock.now() + days * DAY, zone).slice(0, 10);
  const common = { subreddit: 'test', timezone: zoneCell(zone), nsfw: 'no', draft: 'no' };
  return toCsv(TEMPLATE_COLUMNS, [
    { ...common, title: 'A link post', url: 'https://example.com/article', date: inDays(7), time: '09:00' },
    { ...common, title: 'A text post', text: 'Hello, Reddit', date: inDays(8), time: '2:30 PM' },
  ]);
}

/** One row for each attempt, oldest first. */
export async function exportHistory(services: Services, user: User, period: Period): Promise<string> {
  const timezone = zoneCell(preferencesOf(user).timezone);
  const records = [];
  for await (const post of wholePosts(services, user, 'byDate')) {
    const { detailedStatus, network, accountName } = viewPost(services.settings, user, post);
    for (const [index, attempt] of detailedStatus.entries()) {
      if (!isWithin(attempt.localSubmissionDate.slice(0, 10), period)) continue;
      const { subreddit, url } = post.attempts[index] ?? post;
      // An attempt from before there were connections may have been another account's.
      const name = post.network ? undefined : post.attempts[index]?.account;
      const account = name ? networkOf(post).accountName({ name, server: null }) : accountName;
      records.push({
        ...attempt,
        subreddit,
        url,
        timezone,
        state: post.state,
        postId: post.id,
        network,
        account,
      });
    }
  }
  return toCsv(
    HISTORY_COLUMNS,
    records.sort((a, b) => a.submissionDate.localeCompare(b.submissionDate)),
  );
}
