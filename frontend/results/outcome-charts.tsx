import { usePlaceWords } from '../subreddits/place-words.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { hourName } from '../time/week-words.ts';
import { count } from '../ui/count.ts';
import { Card } from '../ui/page.tsx';
import type { Column } from '../ui/table.tsx';
import { Bars } from './charts/bars.tsx';
import { Figure, type Series } from './charts/figure.tsx';
import { HourColumns } from './charts/hour-columns.tsx';
import { busiestOf, MEDIAN, type Results } from './results.ts';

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

export function OutcomeBySubreddit({ rows }: { rows: Results['bySubreddit'] }) {
  const name = ({ subreddit }: (typeof rows)[number]) => prefixed(subreddit);
  const words = usePlaceWords(rows.map(({ subreddit }) => subreddit));
  const title = `Outcome by ${words.one}`;
  const { charted, more } = busiestOf(rows);
  return (
    <Card title={title} description={`A rescued post met its goal on a later attempt.${more}`}>
      <Figure<(typeof rows)[number]>
        label={title}
        rows={rows}
        legend={POST_OUTCOMES}
        chart={
          <Bars rows={charted} series={POST_OUTCOMES} name={name} note={(row) => count(row.posts, 'post')} />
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
