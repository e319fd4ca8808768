import { parseInput } from '../../http/input.ts';
import { ownerIdIn } from '../../platform/ids.ts';
import { Problem } from '../../platform/problem.ts';
import { withoutStrayMarks } from '../../platform/text.ts';
import { type PostInput, postInputSchema } from '../../posts/fields.ts';
import { COLUMNS, type Column, FIELD_COLUMNS } from '../columns.ts';
import { unguardFormula } from '../formulas.ts';
import { CellError, readFlag, readLine, readText, readWholeNumber } from './cells.ts';
import { type Calendar, readDate, readDay, readTime } from './dates.ts';
import type { SheetRow } from './sheet.ts';
import type { ZoneReader } from './zones.ts';

const WEB_ADDRESS = /^(?:https?:\/\/|www\.)\S+$/i;
const FORMULA_ERROR =
  /^#(?:NAME\?|REF!|VALUE!|DIV\/0!|N\/A|ERROR!|NUM!|NULL!|SPILL!|WERT!|BEZUG!|NV|VALEUR!|NOM\?)$/;
const INPUT_COLUMNS = [...Object.keys(FIELD_COLUMNS), 'queue'].filter(
  (name) => name !== 'connectionId',
) as Column[];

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

/** Turns the API’s refusal of a post into errors of the cells that it names, and answers with their fields. */
export function blameCells(row: SheetRow, error: unknown): Column[] {
  if (!(error instanceof Problem) || error.errors.length === 0) throw error;
  return error.errors.map(({ field, message }) => {
    const column = field.split('.')[0] as Column;
    const isFromBody = (column === 'url' || column === 'text') && !row.cell(column) && row.cell('body');
    row.refuse(
      isFromBody ? 'body' : column,
      message,
      error.code === 'invalid_input' ? undefined : error.code,
    );
    return column;
  });
}

/** A column named "Status" says it in words. */
function readDraft(typed: string): boolean {
  const word = readLine(typed).toLowerCase();
  if (/^(draft|idea|scheduled?|ready|approved|planned)$/.test(word)) return /draft|idea/.test(word);
  return readFlag(typed);
}

/** The date and its zone, which may be named in a column of its own, after the time, or in a header. */
function readTiming(row: SheetRow, calendar: Calendar, zones: ZoneReader) {
  const half = row.cell('amPm') ? ` ${row.cell('amPm')}` : '';
  const hasTime = row.cell('time') !== undefined;
  const time = readCell(row, 'time', (typed) => readTime(typed + half));
  const when = readCell(row, 'date', (typed) => {
    // Where the time cannot be read, the day is still checked.
    if (hasTime && !time) return { date: `${readDay(typed, calendar)} 23:59`, zone: undefined };
    return readDate(hasTime ? typed : typed + half, time, calendar);
  });
  const [timezone, ...others] = [readCell(row, 'timezone', readLine), time?.zone, when?.zone].flatMap(
    (written) => (written ? zones.read(written) : []),
  );
  if (others.some((other) => other !== timezone))
    row.refuse(time?.zone ? 'time' : 'date', `This names another zone than ${timezone}. Keep one of them.`);
  const ofHeader = row.header('time')?.zone ?? row.header('date')?.zone;
  return { date: when?.date, timezone: timezone ?? (ofHeader && zones.read(ofHeader)) };
}

/** Stands in for a title that is missing or wrong, so that the rest of its row can be checked. */
const ANY_TITLE = '?';

/** A row as the body of a request for a new post. A cell that cannot be read is left out, and the row notes why. */
export function readRow(row: SheetRow, calendar: Calendar, zones: ZoneReader): PostInput {
  const input: Record<string, unknown> = { draft: readCell(row, 'draft', readDraft) };
  const readers = ownerIdIn(row.cell('id') ?? '') ? EXACT_READERS : READERS;
  for (const column of INPUT_COLUMNS)
    input[column] = readCell<unknown>(row, column, readers[COLUMNS[column]]);

  const body = readCell(row, 'body', readText);
  if (body && !input.url && WEB_ADDRESS.test(withoutStrayMarks(body, 'link').trim())) input.url = body;
  else if (body && input.text) row.refuse('body', 'This row has both a text and a body. Keep one of them.');
  else input.text ??= body;

  Object.assign(input, readTiming(row, calendar, zones));
  if (row.cell('date') && input.queue) row.refuse('queue', 'Give either a date or queue, not both.');
  if (!row.cell('date') && !input.queue && !input.draft) {
    row.refuse('date', 'This is required, unless the row has yes in a queue or draft column.');
  }
  try {
    return parseInput(postInputSchema, input);
  } catch (error) {
    for (const field of blameCells(row, error)) input[field] = undefined;
    return parseInput(postInputSchema, { ...input, title: input.title ?? ANY_TITLE });
  }
}
