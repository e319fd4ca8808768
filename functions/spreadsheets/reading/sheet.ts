import { looksBlank } from '../../platform/text.ts';
import type { Column } from '../columns.ts';
import type { RowError } from '../report.ts';
import type { Header } from './headers.ts';
import { type FileColumn, looksLikeLink, matchColumns } from './match-columns.ts';
import type { Line, Table } from './table.ts';

const SHOWN_LENGTH = 200;

const labelOf = ({ name, place }: FileColumn) => name || `${place}`;

/** One row's cells by field, and what is wrong with them. */
export class SheetRow {
  errors: RowError[] = [];

  constructor(
    private readonly columns: FileColumn[],
    private readonly byField: Map<Column, FileColumn>,
    readonly line: Line,
  ) {}

  get number(): number {
    return this.line.row;
  }

  /** `undefined` for a blank cell, as for a column that the file does not have. */
  cell(field: Column): string | undefined {
    const index = (this.byField.get(field)?.place ?? 0) - 1;
    const cell = this.line.cells[index];
    if (cell === undefined || looksBlank(cell)) return undefined;
    // A link shows a few words, or only the start of its address. One that was typed over still leads to the old place.
    const isLabel =
      (field === 'url' || field === 'crosspostOf') && !/^\s*https?:\/\/\S+[^.…\s]\s*$/i.test(cell);
    return (isLabel && this.line.links?.get(index)) || cell;
  }

  header(field: Column): Header | undefined {
    return this.byField.get(field)?.header;
  }

  /** Reports the cell under the name that the file gives its column. */
  refuse(field: Column, message: string, code = 'invalid_value'): void {
    const column = this.byField.get(field);
    const name = column ? labelOf(column) : field;
    if (this.errors.some((error) => error.column === name)) return;
    const value = this.cell(field)?.slice(0, SHOWN_LENGTH) ?? '';
    this.errors.push({ row: this.number, column: name, value, code, message });
  }

  /** A row with no content, whose link stands in a column that is ignored, would go out as an empty text post. */
  refuseStrayLink(): void {
    if ((['url', 'text', 'body', 'images', 'crosspostOf'] as const).some((field) => this.cell(field))) return;
    const index = this.columns.findIndex(
      ({ by }, at) => !by && looksLikeLink(this.line.cells[at]?.trim() ?? ''),
    );
    const message = 'This column is ignored, so the post would have no link. Name it url, or remove it.';
    if (index >= 0) this.refuseCell(index, 'unknown_column', message);
  }

  private refuseCell(index: number, code: string, message: string): void {
    const column = this.columns[index]?.name || `${index + 1}`;
    const value = this.line.cells[index]?.slice(0, SHOWN_LENGTH) ?? '';
    this.errors.push({ row: this.number, column, value, code, message });
  }

  /** A cell beyond the header means that a separator inside a text has moved every cell after it. */
  refuseOverflow(): boolean {
    const index = this.line.cells.findIndex((cell, at) => at >= this.columns.length && !looksBlank(cell));
    if (index < 0) return false;
    this.refuseCell(
      index,
      'too_many_cells',
      'This row has more cells than the header. Put quotation marks around any text that holds the separator, or give this column a name.',
    );
    return true;
  }
}

function question(column: FileColumn): RowError {
  const { place, mayBe, sample, cells } = column;
  const isTiming = mayBe === 'date' || mayBe === 'time';
  const zone = isTiming
    ? ` If its times are not in your zone, name theirs, as in "${mayBe} (Asia/Kolkata)".`
    : '';
  return {
    row: cells[0]?.row ?? 0,
    column: labelOf(column),
    value: sample,
    code: 'unknown_column',
    message: `"${labelOf(column)}" may be the post's ${mayBe}. Name it ${mayBe} or notes, or choose with columns=${place}:${mayBe} or columns=${place}:ignore.${zone}`,
  };
}

/** The rows of a table. While it has `errors`, which are about whole columns, it gives none. */
export function readSheet(table: Table, choices: string | undefined) {
  const columns = matchColumns(table, choices);
  const byField = new Map<Column, FileColumn>();
  const errors = columns.filter(({ mayBe }) => mayBe).map(question);
  const refuse = (column: string, value: string, message: string) =>
    errors.push({ row: table.header.row, column, value, code: 'invalid_header', message });

  for (const column of columns) {
    const { field, name } = column;
    if (field && byField.has(field))
      refuse(labelOf(column), name, `Two columns give the ${field}. Remove or rename one.`);
    else if (field) byField.set(field, column);
  }
  const has = (wanted: Column) => columns.some(({ field, mayBe }) => (field ?? mayBe) === wanted);
  if (!has('title')) refuse('title', '', 'Add a column named title.');
  if (!(['date', 'time', 'queue', 'draft'] as const).some(has)) {
    refuse('date', '', 'Add a column named date, or one named queue or draft with yes in it.');
  }
  // A lone `time` holds the date too.
  const time = byField.get('time');
  if (time && !byField.has('date')) byField.set('date', time).delete('time');

  const rows = errors.length > 0 ? [] : table.lines.map((line) => new SheetRow(columns, byField, line));
  return { rows, errors, columns };
}
