import { ChartColumn, Download } from 'lucide-react';
import { useState } from 'react';
import { apiAddress } from '../api/client.ts';
import { useApi, usePagedApi } from '../api/hooks.ts';
import { ConnectionFilter } from '../connections/connection-field.tsx';
import { MissingScoresNotice } from '../reminders/missing-scores-notice.tsx';
import { usePreferences } from '../session/session.ts';
import { usePlaceWords } from '../subreddits/place-words.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { SelectField } from '../ui/fields.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { BestTimesCard } from './best-times-card.tsx';
import { OutcomeByHour, OutcomeBySubreddit } from './outcome-charts.tsx';
import type { Results } from './results.ts';
import { ScoreByAttempt, ScoreByHour, ScoreBySubreddit } from './score-charts.tsx';
import { scoreText } from './score-text.ts';
import './results.css';

const PERIODS = [
  { value: '', label: 'All time' },
  { value: '365', label: 'Past year' },
  { value: '90', label: 'Past 90 days' },
  { value: '30', label: 'Past 30 days' },
];

/** How many posts have met or missed a goal. */
const verdictsIn = ({ firstTry, rescued, missedGoal }: Results['total']) => firstTry + rescued + missedGoal;

function Totals({ total }: Pick<Results, 'total'>) {
  const verdicts = verdictsIn(total);
  const ofGoals = [
    ['Met their goal', total.firstTry + total.rescued, `of ${verdicts} with a verdict`],
    ['Rescued', total.rescued, `of ${count(total.resubmitted, 'resubmitted post')}`],
  ] as const;
  const figures = [
    ['Posts', total.posts, `${total.removed + total.failed} removed or refused`],
    ...(verdicts > 0 ? ofGoals : []),
    ['Median score', total.medianScore, 'on the latest attempt'],
  ] as const;
  return (
    <dl className="totals">
      {figures.map(([name, value, note]) => (
        <div key={name} className="card">
          <dt className="muted small">{name}</dt>
          <dd className="totals-value">{scoreText(value)}</dd>
          <dd className="muted small">{note}</dd>
        </div>
      ))}
    </dl>
  );
}

function Charts({ results }: { results: Results }) {
  const { zoneName } = useTime();
  if (results.total.posts === 0) {
    return (
      <Card>
        <EmptyState icon={ChartColumn} title="No results yet">
          Posts that went out in this period show here, with the scores that Reprise reads or you report.
        </EmptyState>
      </Card>
    );
  }
  const { total, bySubreddit, byHour, byAttempt } = results;
  const verdicts = verdictsIn(total);
  return (
    <>
      <Totals total={total} />
      {/* Posts with no goal have no outcome to chart, only a score. */}
      {total.noVerdict > verdicts && total.medianScore !== null && (
        <>
          <ScoreBySubreddit rows={bySubreddit} />
          <ScoreByHour rows={byHour} zoneName={zoneName} />
        </>
      )}
      {verdicts > 0 && (
        <>
          <OutcomeBySubreddit rows={bySubreddit} />
          <OutcomeByHour rows={byHour} zoneName={zoneName} />
        </>
      )}
      {byAttempt.length > 1 && <ScoreByAttempt rows={byAttempt} />}
    </>
  );
}

export function ResultsPage() {
  const [days, setDays] = useState('');
  const [subreddit, setSubreddit] = useState('');
  const [connectionId, setConnectionId] = useState('');
  const preferences = usePreferences();
  const everything = useApi('GET /api/results', { query: {} });
  const results = useApi(
    'GET /api/results',
    {
      query: {
        days: Number(days) || undefined,
        subreddit: subreddit || undefined,
        connectionId: connectionId || undefined,
      },
    },
    { keepPrevious: true },
  );
  const unscored = usePagedApi('GET /api/scores/missing', { query: { size: 1 } });
  const names = everything.data?.bySubreddit.map((row) => row.subreddit);
  const words = usePlaceWords(names);
  const options = (names ?? []).map((value) => ({ value, label: prefixed(value) }));

  return (
    <Page
      title="Results"
      description="How your posts did, and when to post the next."
      actions={
        <ButtonLink href={apiAddress('GET /api/results/export')}>
          <Download /> Export history
        </ButtonLink>
      }
    >
      <MissingScoresNotice missing={unscored.data?.total ?? 0} />
      {options.length > 0 && (
        <div className="row">
          <SelectField label="Period" isLabelHidden options={PERIODS} value={days} onChange={setDays} />
          <SelectField
            label="Posted in"
            isLabelHidden
            options={[{ value: '', label: `All ${words.many}` }, ...options]}
            value={subreddit}
            onChange={setSubreddit}
          />
          <ConnectionFilter value={connectionId} onChange={setConnectionId} />
        </div>
      )}
      <Loaded query={results}>{(data) => <Charts results={data} />}</Loaded>
      {names && (
        <BestTimesCard
          key={subreddit}
          names={names}
          initial={subreddit || (names[0] ?? preferences.subreddit ?? '')}
        />
      )}
    </Page>
  );
}
