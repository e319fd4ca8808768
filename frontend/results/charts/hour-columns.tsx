import { hourName, shortHourName } from '../../time/week-words.ts';
import { largestTotal, type Series, stack } from './figure.tsx';

const HEIGHT = 160;
export const HOUR_WIDTH = 100 / 24;

export function HourAxis({ y }: { y: number }) {
  return [0, 3, 6, 9, 12, 15, 18, 21].map((hour) => (
    <text key={hour} x={`${(hour + 0.5) * HOUR_WIDTH}%`} y={y} textAnchor="middle">
      {shortHourName(hour)
        .replace(/\s(.)M/, '$1')
        .toLowerCase()}
    </text>
  ));
}

export function HourColumns<Row extends { hour: number }>({
  rows,
  series,
}: {
  rows: Row[];
  series: Series<Row>[];
}) {
  // Even, so that the line in the middle stands for a whole number.
  const most = 2 * Math.ceil(largestTotal(rows, series) / 2);
  return (
    <div className="plot">
      <svg aria-hidden="true" width="100%" height={HEIGHT + 20}>
        {[0, 0.5, 1].map((share) => (
          <g key={share} transform={`translate(0 ${HEIGHT * (1 - share)})`}>
            <line x2="100%" />
            <text x="-8" y="4" textAnchor="end">
              {most * share}
            </text>
          </g>
        ))}
        {rows.flatMap((row) =>
          stack(row, series, most).map(({ label, tone, value, start, size }) => (
            <rect
              key={`${row.hour} ${label}`}
              data-tone={tone}
              x={`${(row.hour + 0.1) * HOUR_WIDTH}%`}
              width={`${0.8 * HOUR_WIDTH}%`}
              y={(HEIGHT * (100 - start - size)) / 100}
              height={(HEIGHT * size) / 100}
              rx="2"
            >
              <title>{`${hourName(row.hour)}, ${label}: ${value}`}</title>
            </rect>
          )),
        )}
        <HourAxis y={HEIGHT + 18} />
      </svg>
    </div>
  );
}
