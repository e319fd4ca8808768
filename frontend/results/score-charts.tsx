import { usePlaceWords } from '../subreddits/place-words.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { hourName } from '../time/week-words.ts';
import { count } from '../ui/count.ts';
import { Card } from '../ui/page.tsx';
import { Bars } from './charts/bars.tsx';
import { Figure, type Series } from './charts/figure.tsx';
import { HourColumns } from './charts/hour-columns.tsx';
import { busiestOf, MEDIAN, type Results } from './results.ts';
import { scoreText } from './score-text.ts';

type Scored = { medianScore: number | null };

const MEDIAN_SERIES: Series<Scored>[] = [
  { label: 'Median score', tone: 'good', value: (row) => Math.max(row.medianScore ?? 0, 0) },
];

const medianNote = ({ medianScore }: Scored, basis: string) =>
  medianScore === null ? 'no score yet' : `median ${scoreText(medianScore)}, ${basis}`;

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
            series={MEDIAN_SERIES}
            name={name}
            note={(row) => medianNote(row, `from ${count(row.scored, 'score')}`)}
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

export function ScoreBySubreddit({ rows }: { rows: Results['bySubreddit'] }) {
  const name = ({ subreddit }: (typeof rows)[number]) => prefixed(subreddit);
  const words = usePlaceWords(rows.map(({ subreddit }) => subreddit));
  const title = `Score by ${words.one}`;
  const { charted, more } = busiestOf(rows);
  return (
    <Card title={title} description={`The median of your posts that have a score.${more}`}>
      <Figure
        label={title}
        rows={rows}
        chart={
          <Bars
            rows={charted}
            series={MEDIAN_SERIES}
            name={name}
            note={(row) => medianNote(row, count(row.posts, 'post'))}
          />
        }
        columns={[
          { header: words.label, kind: 'main', cell: name },
          { header: 'Posts', kind: 'number', cell: (row) => row.posts },
          { header: 'Removed or refused', kind: 'number', cell: (row) => row.removed + row.failed },
          MEDIAN,
        ]}
      />
    </Card>
  );
}

export function ScoreByHour({ rows, zoneName }: { rows: Results['byHour']; zoneName: string }) {
  return (
    <Card
      title="Score by hour"
      description={`The median, by the hour at which a post went out in ${zoneName}.`}
    >
      <Figure
        label="Score by hour"
        rows={rows.filter(({ scored }) => scored > 0)}
        chart={<HourColumns rows={rows} series={MEDIAN_SERIES} />}
        columns={[
          { header: 'Hour', kind: 'main', cell: ({ hour }) => hourName(hour) },
          { header: 'With a score', kind: 'number', cell: (row) => row.scored },
          MEDIAN,
        ]}
      />
    </Card>
  );
}
