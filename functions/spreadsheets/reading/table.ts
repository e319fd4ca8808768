import { CsvError, type Options, parse } from 'csv-parse/sync';
import { Problem } from '../../platform/problem.ts';
import { columnNamed } from '../columns.ts';
import { MAX_ROWS } from '../limits.ts';

export interface Line {
  /** As a spreadsheet numbers it: empty rows count, and a cell's own line breaks do not. */
  row: number;
  cells: string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN = 30;
const MOST_COLUMNS = 200;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;

const unreadable = (detail: string) => new Problem(400, 'unreadable_file', detail);
// A column of tick boxes is saved as FALSE all the way down.
const isBlank = (cells: string[]) => cells.every((cell) => /^(false)?$/i.test(cell.trim()));

/** Leaves out what cannot be data and is slow to parse: the empty rows that a spreadsheet adds at the end. */
function withoutPadding(text: string): string {
  const body = text.replace(/^\s*```\w*(?:\r\n?|\n)([\s\S]*)```\s*$/, '$1');
  let end = body.length;
  while (end > 0 && ',;\t\r\n \0\x1a'.includes(body.charAt(end - 1))) end--;
  const lineEnd = body.slice(end).search(/[\r\n\0]/);
  return lineEnd < 0 ? body : body.slice(0, end + lineEnd);
}

function parseRecords(text: string, delimiter: string, to: number): string[][] {
  const options: Options = {
    delimiter,
    to,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
  };
  try {
    return parse(text, { ...options, trim: true });
  } catch {
    // Typed by hand, with a quotation mark in a cell that is not quoted.
    return parse(text, { ...options, ltrim: true, relax_quotes: true });
  }
}

/** The header is the line that names the most columns, with whichever delimiter makes it do so. */
function findHeader(text: string, delimiters: string[]) {
  const lines = text.slice(0, 64 * 1024).split(/\r\n?|\n/, HEADER_WITHIN);
  const known = (line: string, delimiter: string) =>
    new Set(line.split(delimiter).flatMap((name) => columnNamed(name) ?? [])).size;
  const count = (delimiter: string) => Math.max(...lines.map((line) => known(line, delimiter)));
  const [delimiter = ','] = delimiters.toSorted((a, b) => count(b) - count(a));
  return { delimiter, columns: count(delimiter) };
}

function readRecords(text: string, delimiter: string): string[][] {
  // Room for an empty row after each post. Parsing stops there, so a huge file is refused quickly.
  const most = 3 * MAX_ROWS;
  try {
    const records = parseRecords(text, delimiter, most + 1);
    if (records.length > most) throw tooManyRows();
    return records;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(
      `Row ${Number(error.records) + 1} opens a quotation mark that is not closed. Inside a quoted cell, write each one twice: "".`,
    );
  }
}

const tooManyRows = () =>
  new Problem(
    400,
    'too_many_rows',
    `Import at most ${MAX_ROWS.toLocaleString('en')} rows at a time. Split the file.`,
  );

/** The header and the rows below it that hold anything, from a file as a person saved it. */
export function readTable(file: string): { header: Line; lines: Line[] } {
  const whole = withoutPadding(file);
  if (whole.trim() === '') throw unreadable('The file is empty.');
  const [separatorLine = '', declared] = SEPARATOR_LINE.exec(whole) ?? [];
  const text = whole.slice(separatorLine.length);

  const { delimiter, columns } = findHeader(text, declared ? [declared, ...DELIMITERS] : DELIMITERS);
  const noHeader = () =>
    unreadable('No row names the columns. Start with one such as: title,subreddit,url,date,time');
  if (columns < 2) throw noHeader();
  const all = readRecords(text, delimiter).map((cells, index) => ({ row: index + 1, cells }));
  const named = ({ cells }: Line) => new Set(cells.flatMap((name) => columnNamed(name) ?? [])).size;
  const [header] = all.slice(0, HEADER_WITHIN).sort((a, b) => named(b) - named(a));
  if (!header) throw noHeader();
  header.cells.length = header.cells.findLastIndex((name) => name.trim()) + 1;
  if (header.cells.length > MOST_COLUMNS)
    throw unreadable(`A file may have ${MOST_COLUMNS} columns. Remove some.`);

  // Files that were joined repeat their header.
  const isHeader = (cells: string[]) => header.cells.every((name, place) => cells[place] === name);
  const lines = all.slice(header.row).filter(({ cells }) => !isBlank(cells) && !isHeader(cells));
  if (lines.length > MAX_ROWS) throw tooManyRows();
  return { header, lines };
}
