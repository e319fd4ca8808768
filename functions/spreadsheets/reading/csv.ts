import { CsvError, type Options, parse } from 'csv-parse/sync';
import { MAX_LINES, tooManyRows, unreadable } from '../limits.ts';
import { fieldsNamed, HEADER_WITHIN, type Line } from './table.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;
const HEAD_LENGTH = 64 * 1024;
/** The last one may be cut off by the end of the head. */
const QUOTED_CELL = /(?<=(?:^|[,;\t|\r\n]) {0,9})"(?:[^"]|"")*(?:"(?= *(?:[,;\t|\r\n]|$))|$)/g;
/** A line that names so many fields is the header, whatever a later one names. */
const ENOUGH_FIELDS = 3;

/** Leaves out what cannot be data and is slow to parse: the empty rows that a spreadsheet adds at the end. */
function withoutPadding(text: string): string {
  const body = text.replace(/^\s*```\w*(?:\r\n?|\n)([\s\S]*)```\s*$/, '$1');
  let end = body.length;
  while (end > 0 && ',;\t\r\n \0\x1a'.includes(body.charAt(end - 1))) end--;
  const lineEnd = body.slice(end).search(/[\r\n\0]/);
  return lineEnd < 0 ? body : body.slice(0, end + lineEnd);
}

function parseRecords(text: string, delimiter: string): string[][] {
  const options: Options = {
    delimiter,
    to: MAX_LINES + 1,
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

/** The one that makes a header of a line. What stands in a quoted cell, such as a Markdown table, has no say. */
function findDelimiter(text: string, delimiters: string[]): string {
  const lines = text
    .slice(0, HEAD_LENGTH)
    .replace(QUOTED_CELL, (cell) => cell.replace(/[,;\t|\r\n]/g, ' '))
    .split(/\r\n?|\n/, HEADER_WITHIN);
  let best = { delimiter: '', count: 1 };
  for (const line of lines) {
    for (const delimiter of delimiters.filter((one) => line.includes(one))) {
      const count = fieldsNamed(line.split(delimiter));
      if (count > best.count) best = { delimiter, count };
    }
    if (best.count >= ENOUGH_FIELDS) break;
  }
  // With no known header, it is the one in the most lines. Prose has commas, so they come last.
  const linesWith = (delimiter: string) => lines.filter((line) => line.includes(delimiter)).length;
  return best.delimiter || (['\t', ';', ',', '|'].sort((a, b) => linesWith(b) - linesWith(a))[0] ?? ',');
}

/** The rows of a CSV file as a person saved it, or of cells that were copied from a sheet. */
export function readCsv(file: string): Line[] {
  const whole = withoutPadding(file);
  if (whole.trim() === '') throw unreadable('The file is empty.');
  const [separatorLine = '', declared] = SEPARATOR_LINE.exec(whole) ?? [];
  const text = whole.slice(separatorLine.length);
  try {
    const records = parseRecords(
      text,
      findDelimiter(text, declared ? [declared, ...DELIMITERS] : DELIMITERS),
    );
    if (records.length > MAX_LINES) throw tooManyRows();
    return records.map((cells, index) => ({ row: index + 1, cells }));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(
      `Row ${Number(error.records) + 1} opens a quotation mark that is not closed. Inside a quoted cell, write each one twice: "".`,
    );
  }
}
