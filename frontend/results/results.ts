import type { ResponseOf } from '../api/client.ts';
import type { Column } from '../ui/table.tsx';
import { scoreText } from './score-text.ts';

export type Results = ResponseOf<'GET /api/results'>;

const CHARTED_SUBREDDITS = 10;

export const MEDIAN: Column<{ medianScore: number | null }> = {
  header: 'Median score',
  kind: 'number',
  cell: ({ medianScore }) => scoreText(medianScore),
};

/** The rows that a chart has room for, and a sentence to add if that is not all. */
export const busiestOf = (rows: Results['bySubreddit']) => ({
  charted: rows.slice(0, CHARTED_SUBREDDITS),
  more:
    rows.length > CHARTED_SUBREDDITS
      ? ` The chart has your ${CHARTED_SUBREDDITS} busiest, and the table all.`
      : '',
});
