import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight, ChevronsUpDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button.tsx';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** `main` takes the spare width and heads the row on a phone; `actions` has no visible header. */
  kind?: 'main' | 'number' | 'actions';
  /** Shown in place of the header's text. */
  headerControl?: ReactNode;
  sort?: { direction: 'asc' | 'desc' | undefined; onSort: () => void };
}

interface TableProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row, index: number) => string | number;
  className?: string;
}

const SORTS = {
  asc: { Icon: ArrowUp, name: 'ascending' },
  desc: { Icon: ArrowDown, name: 'descending' },
  none: { Icon: ChevronsUpDown, name: undefined },
} as const;

function Header<Row>({ header, kind, headerControl, sort }: Column<Row>) {
  const { Icon, name } = SORTS[sort?.direction ?? 'none'];
  return (
    <th scope="col" data-kind={kind} aria-sort={name}>
      {sort ? (
        <button type="button" onClick={sort.onSort}>
          {header} <Icon />
        </button>
      ) : (
        (headerControl ?? (
          <span className={kind === 'actions' ? 'visually-hidden' : undefined}>{header}</span>
        ))
      )}
    </th>
  );
}

/** On a phone each row becomes a block of labelled lines. */
export function Table<Row>({ label, columns, rows, rowKey, className = '' }: TableProps<Row>) {
  return (
    <table className={`table ${className}`} aria-label={label}>
      <thead>
        <tr>
          {columns.map((column) => (
            <Header key={column.header} {...column} />
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={rowKey(row, index)}>
            {columns.map(({ header, kind, cell }) => (
              <td key={header} data-kind={kind} data-label={header}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface PagerProps {
  /** Counted from 0, as in the API. */
  page: number;
  size: number;
  total: number;
  onChange: (page: number) => void;
}

export function Pager({ page, size, total, onChange }: PagerProps) {
  if (total <= size && page === 0) return null;
  const last = Math.min((page + 1) * size, total);
  return (
    <nav className="pager" aria-label="Pages">
      <span className="muted" aria-live="polite">
        {Math.min(page * size + 1, total)}–{last} of {total}
      </span>
      <Button size="small" disabled={page === 0} onClick={() => onChange(page - 1)}>
        <ChevronLeft /> Previous
      </Button>
      <Button size="small" disabled={last >= total} onClick={() => onChange(page + 1)}>
        Next <ChevronRight />
      </Button>
    </nav>
  );
}
