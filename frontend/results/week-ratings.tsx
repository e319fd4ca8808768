import { dayName, hourName } from '../time/week-words.ts';
import { Figure } from './charts/figure.tsx';
import { Heatmap } from './charts/heatmap.tsx';
import { type BestTimesAnswer, describeEvidence, describeLimits } from './evidence.ts';
import { scoreText } from './score-text.ts';

export function WeekRatings({ answer }: { answer: BestTimesAnswer }) {
  const { hours, suggestions, timezone } = answer;
  const withPosts = hours.filter(({ ownPosts, topPosts }) => ownPosts + topPosts > 0);
  return (
    <>
      <Figure
        label="Hours of the week, rated"
        chart={<Heatmap hours={hours} best={suggestions} />}
        rows={withPosts.toSorted((a, b) => (b.rating ?? 0) - (a.rating ?? 0))}
        columns={[
          {
            header: 'Hour',
            kind: 'main',
            cell: ({ weekday, hour }) => `${dayName(weekday)} ${hourName(hour)}`,
          },
          { header: 'Rating', kind: 'number', cell: ({ rating }) => rating?.toFixed(2) ?? '–' },
          { header: 'Your posts', kind: 'number', cell: ({ ownPosts }) => ownPosts },
          { header: 'Their median score', kind: 'number', cell: ({ medianScore }) => scoreText(medianScore) },
          { header: 'Top posts', kind: 'number', cell: ({ topPosts }) => topPosts },
        ]}
      />
      <p className="muted small">
        Hours are in {timezone.replaceAll('_', ' ')}. {describeEvidence(answer)} {describeLimits(answer)}
      </p>
    </>
  );
}
