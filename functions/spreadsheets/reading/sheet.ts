import { type Column, columnNamed } from '../columns.ts';
import type { RowError } from '../report.ts';
import type { Line } from './table.ts';

const SHOWN_LENGTH = 200;
const LOOKS_LIKE_LINK = /^(?:https?:\/\/|(?:[\w-]+\.){1,9}[a-z]{2,}(?:[/?#:]|$))/i;

/** One row's cells by column, and what is wrong with them. */
export class SheetRow {
  readonly errors: RowError[] = [];

  constructor(
    private readonly header: Line,
    private readonly places: Map<Column, number>,
    private readonly line: Line,
  ) {}

  get number(): number {
    return this.line.row;
  }

  /** `undefined` for a blank cell, as for a column that the file does not have. */
  cell(column: Column): string | undefined {
    const cell = this.line.cells[this.places.get(column) ?? -1];
    return cell?.trim() ? cell : undefined;
  }

  /** Reports the cell under the name that the file gives its column. */
  refuse(column: Column, message: string, code = 'invalid_value'): void {
    const name = this.header.cells[this.places.get(column) ?? -1]?.trim() ?? column;
    if (this.errors.some((error) => error.column === name)) return;
    const value = this.cell(column)?.slice(0, SHOWN_LENGTH) ?? '';
    this.errors.push({ row: this.number, column: name, value, code, message });
  }

  /** A row with no content, whose link stands in a column that is ignored, would go out as an empty text post. */
  refuseStrayLink(): boolean {
    if ((['url', 'text', 'body', 'images', 'crosspostOf'] as const).some((column) => this.cell(column)))
      return false;
    const used = new Set(this.places.values());
    const place = this.line.cells.findIndex(
      (cell, index) => !used.has(index) && LOOKS_LIKE_LINK.test(cell.trim()),
    );
    if (place < 0) return false;
    const message = 'This column is ignored, so the post would have no link. Name it url, or remove it.';
    this.refuseCell(place, 'unknown_column', message);
    return true;
  }

  private refuseCell(place: number, code: string, message: string): void {
    const column = this.header.cells[place]?.trim() || `${place + 1}`;
    const value = this.line.cells[place]?.slice(0, SHOWN_LENGTH) ?? '';
    this.errors.push({ row: this.number, column, value, code, message });
  }

  /** A cell beyond the header means that a separator inside a text has moved every cell after it. */
  refuseOverflow(): boolean {
    const place = this.line.cells.findIndex(
      (cell, index) => index >= this.header.cells.length && cell.trim(),
    );
    if (place < 0) return false;
    this.refuseCell(
      place,
      'too_many_cells',
      'This row has more cells than the header. Put quotation marks around any text that holds the separator, or give this column a name.',
    );
    return true;
  }
}

export function readSheet({ header, lines }: { header: Line; lines: Line[] }) {
  const places = new Map<Column, number>();
  const ignoredColumns: string[] = [];
  const errors: RowError[] = [];
  const refuse = (column: string, value: string, message: string) =>
    errors.push({ row: header.row, column, value, code: 'invalid_header', message });

  for (const [place, cell] of header.cells.entries()) {
    const name = cell.trim().slice(0, SHOWN_LENGTH);
    const column = columnNamed(name);
    if (column && places.has(column))
      refuse(name, name, `Two columns give the ${column}. Remove or rename one.`);
    else if (column) places.set(column, place);
    else if (name) ignoredColumns.push(name);
  }
  if (!places.has('title')) refuse('title', '', 'Add a column named title.');
  if (!(['date', 'time', 'queue', 'draft'] as const).some((column) => places.has(column))) {
    refuse('date', '', 'Add a column named date, or one named queue or draft with yes in it.');
  }
  // A lone `time` holds the date too.
  const time = places.get('time');
  if (time !== undefined && !places.has('date')) places.set('date', time).delete('time');

  const rows = errors.length > 0 ? [] : lines.map((line) => new SheetRow(header, places, line));
  return { rows, errors, ignoredColumns };
}
