import type { ResponseOf } from '../api/client.ts';
import { usePlaceWords } from '../subreddits/place-words.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { hourName } from '../time/week-words.ts';
import { count } from '../ui/count.ts';
import { Card } from '../ui/page.tsx';
import type { Column } from '../ui/table.tsx';
import { Bars } from './charts/bars.tsx';
import { Figure, type Series } from './charts/figure.tsx';
import { HourColumns } from './charts/hour-columns.tsx';
import { scoreText } from './score-text.ts';

export type Results = ResponseOf<'GET /api/results'>;

const CHARTED_SUBREDDITS = 10;

const POST_OUTCOMES: Series<Results['total']>[] = [
  { label: 'First try', tone: 'good', value: (row) => row.firstTry },
  { label: 'Rescued', tone: 'rescued', value: (row) => row.rescued },
  { label: 'Missed', tone: 'missed', value: (row) => row.missedGoal },
  { label: 'Removed or refused', tone: 'lost', value: (row) => row.removed + row.failed },
  { label: 'No verdict', tone: 'plain', value: (row) => row.noVerdict },
];

const SUBMISSION_OUTCOMES: Series<Results['byHour'][number]>[] = [
  { label: 'Met goal', tone: 'good', value: (row) => row.succeeded },
  { label: 'Missed', tone: 'missed', value: (row) => row.missed },
  { label: 'Removed', tone: 'lost', value: (row) => row.removed },
  { label: 'No verdict', tone: 'plain', value: (row) => row.noVerdict },
];

const asColumns = <Row,>(series: Series<Row>[]): Column<Row>[] =>
  series.map(({ label, value }) => ({ header: label, kind: 'number', cell: value }));

const MEDIAN: Column<{ medianScore: number | null }> = {
  header: 'Median score',
  kind: 'number',
  cell: ({ medianScore }) => scoreText(medianScore),
};

export function ScoreByAttempt({ rows }: { rows: Results['byAttempt'] }) {
  const name = ({ attemptNumber }: (typeof rows)[number]) => `Attempt ${attemptNumber}`;
  return (
    <Card
      title="Score by attempt"
      description="Only posts that missed get a later attempt, so the groups differ."
    >
      <Figure
        label="Median score by attempt"
        rows={rows}
        chart={
          <Bars
            rows={rows}
            series={[{ label: 'Median score', tone: 'good', value: (row) => row.medianScore ?? 0 }]}
            name={name}
            note={(row) =>
              row.scored
                ? `median ${scoreText(row.medianScore)}, from ${count(row.scored, 'score')}`
                : 'no score yet'
            }
          />
        }
        columns={[
          { header: 'Attempt', kind: 'main', cell: name },
          { header: 'Submitted', kind: 'number', cell: (row) => row.submissions },
          { header: 'With a score', kind: 'number', cell: (row) => row.scored },
          MEDIAN,
          { header: 'Best score', kind: 'number', cell: (row) => scoreText(row.bestScore) },
          { header: 'Met goal', kind: 'number', cell: (row) => row.succeeded },
        ]}
      />
    </Card>
  );
}

export function OutcomeBySubreddit({ rows }: { rows: Results['bySubreddit'] }) {
  const name = ({ subreddit }: (typeof rows)[number]) => prefixed(subreddit);
  const words = usePlaceWords(rows.map(({ subreddit }) => subreddit));
  const title = `Outcome by ${words.one}`;
  const more =
    rows.length > CHARTED_SUBREDDITS
      ? ` The chart has your ${CHARTED_SUBREDDITS} busiest, and the table all.`
      : '';
  return (
    <Card title={title} description={`A rescued post met its goal on a later attempt.${more}`}>
      <Figure<(typeof rows)[number]>
        label={title}
        rows={rows}
        legend={POST_OUTCOMES}
        chart={
          <Bars
            rows={rows.slice(0, CHARTED_SUBREDDITS)}
            series={POST_OUTCOMES}
            name={name}
            note={(row) => count(row.posts, 'post')}
          />
        }
        columns={[{ header: words.label, kind: 'main', cell: name }, ...asColumns(POST_OUTCOMES), MEDIAN]}
      />
    </Card>
  );
}

export function OutcomeByHour({ rows, zoneName }: { rows: Results['byHour']; zoneName: string }) {
  return (
    <Card
      title="Outcome by hour"
      description={`Every attempt, by the hour at which it went out in ${zoneName}.`}
    >
      <Figure
        label="Outcome by hour"
        rows={rows.filter(({ submissions }) => submissions > 0)}
        legend={SUBMISSION_OUTCOMES}
        chart={<HourColumns rows={rows} series={SUBMISSION_OUTCOMES} />}
        columns={[
          { header: 'Hour', kind: 'main', cell: ({ hour }) => hourName(hour) },
          ...asColumns(SUBMISSION_OUTCOMES),
          MEDIAN,
        ]}
      />
    </Card>
  );
}
