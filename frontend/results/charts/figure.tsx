import { ChartColumn, Table2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import './charts.css';

/** One part of a stacked bar. `tone` names its colour in charts.css. */
export interface Series<Row> {
  label: string;
  tone: 'good' | 'rescued' | 'missed' | 'lost' | 'plain';
  value: (row: Row) => number;
}

/** Where each series starts and how far it reaches, in percent of `most`. */
export function stack<Row>(row: Row, series: Series<Row>[], most: number) {
  let end = 0;
  return series
    .filter(({ value }) => value(row) > 0)
    .map(({ label, tone, value }) => {
      const size = (100 * value(row)) / most;
      end += size;
      return { label, tone, value: value(row), start: end - size, size };
    });
}

export const largestTotal = <Row,>(rows: Row[], series: Series<Row>[]): number =>
  Math.max(1, ...rows.map((row) => series.reduce((sum, { value }) => sum + value(row), 0)));

interface FigureProps<Row> {
  label: string;
  chart: ReactNode;
  legend?: Series<Row>[];
  rows: Row[];
  columns: Column<Row>[];
}

/** A chart, with the table behind it one press away. */
export function Figure<Row>({ label, chart, legend = [], rows, columns }: FigureProps<Row>) {
  const [showsTable, setShowsTable] = useState(false);
  return (
    <figure className="stack figure">
      {showsTable ? (
        <Table label={label} rows={rows} columns={columns} rowKey={(_, index) => index} />
      ) : (
        <div role="img" aria-label={`${label}. The table has the numbers.`}>
          {chart}
        </div>
      )}
      <div className="spread">
        <div className="legend">
          {!showsTable &&
            legend.map(({ label, tone }) => (
              <span key={label}>
                <i data-tone={tone} /> {label}
              </span>
            ))}
        </div>
        <Button
          size="small"
          variant="quiet"
          aria-label={`${showsTable ? 'Show chart' : 'Show table'}: ${label}`}
          onClick={() => setShowsTable(!showsTable)}
        >
          {showsTable ? <ChartColumn /> : <Table2 />} {showsTable ? 'Show chart' : 'Show table'}
        </Button>
      </div>
    </figure>
  );
}
