import { Problem } from '../../platform/problem.ts';
import { looksBlank } from '../../platform/text.ts';
import { MAX_COLUMNS, MAX_ROWS, tooManyColumns, tooManyRows } from '../limits.ts';
import { isNo } from './cells.ts';
import { isDate } from './dates.ts';
import { readHeader } from './headers.ts';

export interface Line {
  /** As a spreadsheet numbers it: empty rows count, and a cell's own line breaks do not. */
  row: number;
  cells: string[];
  /** Where the cells of a workbook lead, by their index, if they are links. */
  links?: Map<number, string> | undefined;
}

export interface Table {
  header: Line;
  lines: Line[];
}

export const HEADER_WITHIN = 30;

/** How many different fields these cells name. */
export function fieldsNamed(cells: string[]): number {
  const headers = cells.slice(0, MAX_COLUMNS).map(readHeader);
  const named = headers.filter(({ certainty }) => certainty === 'exact' || certainty === 'sure');
  return new Set(named.map(({ column }) => column)).size;
}

const filled = ({ cells }: Line) => cells.filter((cell) => !looksBlank(cell));

/** The row that names the most fields, if one names at least two. */
export function namingRow(lines: Line[]): Line | undefined {
  const counted = lines.slice(0, HEADER_WITHIN).map((line) => ({ line, count: fieldsNamed(line.cells) }));
  const [best] = counted.sort((a, b) => b.count - a.count);
  return best && best.count >= 2 ? best.line : undefined;
}

/** A header in words that Reprise does not know: it has no date, and stands above a row that has one. */
function unknownHeader(lines: Line[]): Line | undefined {
  const start = lines.filter((line) => filled(line).length >= 2).slice(0, HEADER_WITHIN);
  return start[start.findIndex(({ cells }) => cells.slice(0, MAX_COLUMNS).some(isDate)) - 1];
}

function noHeader(): Problem {
  const message = 'No row names the columns. Start with one such as: title,subreddit,url,date,time';
  return new Problem(400, 'unreadable_file', message, { errors: [{ field: 'hasHeader', message }] });
}

/** A prepared sheet has row numbers and tick boxes all the way down, and a Markdown table a row of dashes. */
const isFiller = (cell: string) =>
  looksBlank(cell) || isNo(cell) || /^\s*(#?\d{1,5}([.,]0+|[.)])?|:?-+:?)\s*$/.test(cell);

/** The header, and the rows below it that hold anything. */
export function findTable(all: Line[], hasHeader = true): Table {
  const width = (lines: Line[]) =>
    lines.reduce(
      (most, { cells }) => Math.max(most, cells.findLastIndex((cell) => !looksBlank(cell)) + 1),
      0,
    );
  const found = hasHeader ? (namingRow(all) ?? unknownHeader(all)) : { row: 0, cells: [] };
  if (!found) throw noHeader();
  const length = width(hasHeader ? [found] : all);
  if (length > MAX_COLUMNS) throw tooManyColumns();
  const header = { row: found.row, cells: Array.from({ length }, (_, index) => found.cells[index] ?? '') };

  // "1984" is a title, and not the number of its row.
  const title = header.cells.findIndex((name) => readHeader(name).column === 'title');
  const isEmpty = ({ cells }: Line) => cells.every(isFiller) && !/[\p{L}\p{N}]/u.test(cells[title] ?? '');
  // Files that were joined repeat their header.
  const isHeader = ({ cells }: Line) => header.cells.every((name, place) => cells[place] === name);
  const lines = all.filter((line) => line.row > header.row && !isEmpty(line) && !isHeader(line));
  if (lines.length > MAX_ROWS) throw tooManyRows();
  return { header, lines };
}
