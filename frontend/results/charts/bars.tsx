import { largestTotal, type Series, stack } from './figure.tsx';

interface BarsProps<Row> {
  rows: Row[];
  series: Series<Row>[];
  name: (row: Row) => string;
  note: (row: Row) => string;
}

export function Bars<Row>({ rows, series, name, note }: BarsProps<Row>) {
  const most = largestTotal(rows, series);
  return (
    <div className="bars">
      {rows.map((row) => (
        <div key={name(row)}>
          <div className="spread">
            <span>{name(row)}</span>
            <span className="muted small">{note(row)}</span>
          </div>
          <svg aria-hidden="true" width="100%" height="18">
            {stack(row, series, most).map(({ label, tone, value, start, size }) => (
              <rect key={label} data-tone={tone} x={`${start}%`} width={`${size}%`} height="18" rx="3">
                <title>{`${label}: ${value}`}</title>
              </rect>
            ))}
          </svg>
        </div>
      ))}
    </div>
  );
}
