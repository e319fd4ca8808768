import { dayName, hourName, shortDayName, weekInOrder } from '../../time/week-words.ts';
import { count } from '../../ui/count.ts';
import type { BestTimesAnswer } from '../evidence.ts';
import { HOUR_WIDTH, HourAxis } from './hour-columns.tsx';

const ROW = 26;
const SHADES = [0, 0.25, 0.5, 0.75, 1];

/** The scale is fixed, so that a week with small differences looks as flat as it is. */
const shade = (rating: number) => 0.06 + 0.94 * rating ** 2;

export function Heatmap({
  hours,
  best,
}: {
  hours: BestTimesAnswer['hours'];
  best: BestTimesAnswer['suggestions'];
}) {
  const week = weekInOrder();
  return (
    <div className="plot stack-tight">
      <svg aria-hidden="true" width="100%" height={7 * ROW + 18}>
        {week.map((weekday, row) => (
          <text key={weekday} x="-6" y={row * ROW + 17} textAnchor="end">
            {shortDayName(weekday)}
          </text>
        ))}
        {hours.map(({ weekday, hour, rating, ownPosts, topPosts }) => (
          <rect
            key={`${weekday} ${hour}`}
            className={rating === null ? 'heat-unknown' : 'heat'}
            fillOpacity={shade(rating ?? 0)}
            x={`${hour * HOUR_WIDTH}%`}
            y={week.indexOf(weekday) * ROW}
            width={`${HOUR_WIDTH}%`}
            height={ROW}
            rx="3"
          >
            <title>{`${dayName(weekday)} ${hourName(hour)}: ${ownPosts} of yours, ${count(topPosts, 'top post')}`}</title>
          </rect>
        ))}
        {best.map(({ weekday, hour }) => (
          <circle
            key={`${weekday} ${hour}`}
            cx={`${(hour + 0.5) * HOUR_WIDTH}%`}
            cy={(week.indexOf(weekday) + 0.5) * ROW}
            r="3.5"
          />
        ))}
        <HourAxis y={7 * ROW + 15} />
      </svg>
      <div className="legend">
        <span>
          Weaker
          {SHADES.map((rating) => (
            <i key={rating} data-tone="good" style={{ opacity: shade(rating) }} />
          ))}
          Stronger
        </span>
        <span>
          <i className="legend-dot" /> Suggested
        </span>
        {hours.some(({ rating }) => rating === null) && <span>Blank: not tried</span>}
      </div>
    </div>
  );
}
