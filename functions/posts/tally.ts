import { POST_STATES, type Post, type PostState } from './post.ts';

/* What the ledger counts. Each figure is an attribute of its own, so that writers can add to it at once. */

export type Figures = Record<string, number>;

type Counted = Pick<Post, 'state' | 'subreddit'>;

/** One post made, changed or deleted. */
export interface Move {
  from?: Counted | undefined;
  to?: Counted | undefined;
  /** The time to come that the post has left, and that of its place under the daily limit. */
  freed?: number[];
}

const STATE = 'state:';
const SUBREDDIT = 'subreddit:';
const FAILED = 'failedIn:';

/** A post that is being sent still counts as scheduled, so that no extra write delays its submit. */
const figureNames = ({ state, subreddit }: Counted) => [
  'count',
  STATE + (state === 'submitting' ? 'scheduled' : state),
  ...(subreddit ? [SUBREDDIT + subreddit] : []),
  ...(state === 'failed' ? [FAILED + subreddit] : []),
];

/** By how much each figure changes. Those that stay are left out. */
export function figuresOf(moves: Move[]): Figures {
  const figures: Figures = {};
  for (const { from, to } of moves) {
    for (const name of from ? figureNames(from) : []) figures[name] = (figures[name] ?? 0) - 1;
    for (const name of to ? figureNames(to) : []) figures[name] = (figures[name] ?? 0) + 1;
  }
  return Object.fromEntries(Object.entries(figures).filter(([, amount]) => amount !== 0));
}

export interface Tally {
  total: number;
  /** `scheduled` includes `submitting`. */
  byState: Record<PostState, number>;
  /** Each in the spelling that most of its posts have. */
  subreddits: { name: string; posts: number; failed: number }[];
}

export function readTally(figures: Record<string, unknown>): Tally {
  const figure = (name: string) => Number(figures[name] ?? 0);
  const spellings = Object.keys(figures)
    .filter((name) => name.startsWith(SUBREDDIT) && figure(name) > 0)
    .sort((a, b) => figure(b) - figure(a) || (a < b ? -1 : 1))
    .map((name) => name.slice(SUBREDDIT.length));
  const subreddits = new Map<string, Tally['subreddits'][number]>();
  for (const name of spellings) {
    const entry = subreddits.get(name.toLowerCase()) ?? { name, posts: 0, failed: 0 };
    entry.posts += figure(SUBREDDIT + name);
    entry.failed += figure(FAILED + name);
    subreddits.set(name.toLowerCase(), entry);
  }
  const byState = Object.fromEntries(POST_STATES.map((state) => [state, figure(STATE + state)]));
  return {
    total: figure('count'),
    byState: byState as Tally['byState'],
    subreddits: [...subreddits.values()],
  };
}

/** False where a release that kept only the total has made or deleted posts since. */
export const addsUp = ({ total, byState }: Tally): boolean =>
  Object.values(byState).every((amount) => amount >= 0) &&
  Object.values(byState).reduce((sum, amount) => sum + amount) === total;
