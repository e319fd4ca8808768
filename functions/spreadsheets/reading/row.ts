import { parseInput } from '../../http/input.ts';
import { ownerIdIn } from '../../platform/ids.ts';
import { Problem } from '../../platform/problem.ts';
import { type PostInput, postInputSchema } from '../../posts/fields.ts';
import { COLUMNS, type Column, FIELD_COLUMNS } from '../columns.ts';
import { unguardFormula } from '../formulas.ts';
import { CellError, readFlag, readLine, readText, readWholeNumber } from './cells.ts';
import { type DateOrder, readDate, readTime } from './dates.ts';
import type { SheetRow } from './sheet.ts';

const WEB_ADDRESS = /^(?:https?:\/\/|www\.)\S+$/i;
const FORMULA_ERROR = /^#(?:NAME\?|REF!|VALUE!|DIV\/0!|N\/A|ERROR!)$/;
const INPUT_COLUMNS = [...Object.keys(FIELD_COLUMNS), 'timezone', 'draft', 'queue'] as Column[];

const readLines = (typed: string) => readText(typed).split('\n').map(readLine).filter(Boolean);

const READERS = {
  line: readLine,
  word: (typed: string) => readLine(typed).toLowerCase(),
  text: readText,
  lines: readLines,
  images: (typed: string) =>
    readLines(typed).map((line) => {
      const [id, ...caption] = line.split(' ');
      return { id, caption: caption.join(' ') };
    }),
  flag: readFlag,
  number: readWholeNumber,
};

const asWritten = (typed: string) => typed;
/** A row that Reprise exported is not tidied: its spaces and accents are as its owner wanted them. */
const EXACT_READERS = {
  ...READERS,
  line: asWritten,
  text: asWritten,
  lines: (typed: string) => typed.split('\n').filter((line) => line.trim()),
};

/** What `read` makes of a cell. If it is blank or unreadable the answer is `undefined`, and the row notes why. */
export function readCell<Value>(row: SheetRow, column: Column, read: (typed: string) => Value) {
  const typed = row.cell(column);
  if (typed === undefined) return undefined;
  try {
    if (FORMULA_ERROR.test(typed))
      throw new CellError('The spreadsheet saved an error here. Type the value again.');
    return read(unguardFormula(typed));
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
    row.refuse(column, error.message, error.code);
    return undefined;
  }
}

/** Turns the API’s refusal of a post into errors of the cells that it names. */
export function blameCells(row: SheetRow, error: unknown): undefined {
  if (!(error instanceof Problem) || error.errors.length === 0) throw error;
  for (const { field, message } of error.errors) {
    const column = field.split('.')[0] as Column;
    const isFromBody = (column === 'url' || column === 'text') && !row.cell(column) && row.cell('body');
    row.refuse(
      isFromBody ? 'body' : column,
      message,
      error.code === 'invalid_input' ? undefined : error.code,
    );
  }
  return undefined;
}

/** A row as the body of a request for a new post, if it can be read as one. */
export function readRow(row: SheetRow, order: DateOrder | undefined): PostInput | undefined {
  const input: Record<string, unknown> = {};
  const readers = ownerIdIn(row.cell('id') ?? '') ? EXACT_READERS : READERS;
  for (const column of INPUT_COLUMNS)
    input[column] = readCell<unknown>(row, column, readers[COLUMNS[column]]);

  const body = readCell(row, 'body', readText);
  if (body && !input.url && WEB_ADDRESS.test(body.trim())) input.url = body;
  else if (body && input.text) row.refuse('body', 'This row has both a text and a body. Keep one of them.');
  else input.text ??= body;

  const time = readCell(row, 'time', readTime);
  const isTimeUnreadable = time === undefined && row.cell('time') !== undefined;
  if (!isTimeUnreadable) input.date = readCell(row, 'date', (typed) => readDate(typed, time, order));
  if (row.cell('date') && input.queue) row.refuse('queue', 'Give either a date or queue, not both.');
  if (!row.cell('date') && !input.queue && !input.draft) {
    row.refuse('date', 'This is required, unless the row has yes in a queue or draft column.');
  }
  try {
    const parsed = parseInput(postInputSchema, input);
    return row.errors.length === 0 ? parsed : undefined;
  } catch (error) {
    return blameCells(row, error);
  }
}
