import type { PostFields } from '../posts/fields.ts';

/** How a cell is written: `text` keeps its line breaks, and `lines` and `images` hold one entry a line. */
type Kind = 'line' | 'word' | 'text' | 'lines' | 'images' | 'flag' | 'number';

/** Every field of a post, so that a new one cannot be left out of the export. */
export const FIELD_COLUMNS = {
  title: 'line',
  subreddit: 'line',
  url: 'line',
  text: 'text',
  kind: 'word',
  delivery: 'word',
  sendReplies: 'flag',
  nsfw: 'flag',
  spoiler: 'flag',
  flairText: 'line',
  flairId: 'line',
  firstComment: 'text',
  firstCommentDelay: 'number',
  crosspostOf: 'line',
  images: 'images',
  resubmitOptionsActivated: 'flag',
  noOfAttempts: 'number',
  checkAfterInterval: 'number',
  submitAfterInterval: 'number',
  minScoreRequired: 'number',
  minTotalVotes: 'number',
  keepIfHasComments: 'flag',
  deleteAfterLastAttempt: 'flag',
  resubmitInQueue: 'flag',
  laterTitles: 'lines',
  connectionId: 'line',
} as const satisfies Record<keyof PostFields, Kind>;

export const COLUMNS = {
  ...FIELD_COLUMNS,
  date: 'line',
  time: 'line',
  amPm: 'word',
  timezone: 'line',
  draft: 'flag',
  queue: 'flag',
  id: 'line',
  // Cronnit's: a link or a text, and a mark on rows that are not wanted.
  body: 'text',
  delete: 'flag',
} as const satisfies Record<string, Kind>;

export type Column = keyof typeof COLUMNS;

const BY_NAME = new Map<string, Column>([
  ...(Object.keys(COLUMNS) as Column[]).map((column): [string, Column] => [column.toLowerCase(), column]),
  ['posttitle', 'title'],
  ['account', 'connectionId'],
  ['sub', 'subreddit'],
  ['community', 'subreddit'],
  ['link', 'url'],
  ['linkurl', 'url'],
  ['posturl', 'url'],
  ['selftext', 'text'],
  ['content', 'body'],
  ['flair', 'flairText'],
  ['datetime', 'date'],
  ['dateandtime', 'date'],
  ['zone', 'timezone'],
  ['tz', 'timezone'],
]);

/** The column that a header means, whatever its case, spacing and punctuation. */
export const columnNamed = (header: string): Column | undefined =>
  header.length > 100 ? undefined : BY_NAME.get(header.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''));
