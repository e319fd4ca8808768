import { invalidField } from '../../platform/problem.ts';
import { fold, looksBlank } from '../../platform/text.ts';
import { POST_KINDS } from '../../posts/fields.ts';
import { weekdaysNamed } from '../../values/dates/words.ts';
import { isFileName } from '../../values/web-addresses.ts';
import { COLUMNS, type Column, columnNamed } from '../columns.ts';
import type { ColumnUse } from '../report.ts';
import { attempt, readFlag } from './cells.ts';
import { holdsTime, isDate, isTime } from './dates.ts';
import { type Header, readHeader } from './headers.ts';
import type { Table } from './table.ts';
import { looksLikeZone } from './zones.ts';

/** A column of the file, and what it is taken for. */
export interface FileColumn extends ColumnUse {
  header: Header;
  /** Those that hold anything, with their rows. */
  cells: { row: number; text: string }[];
}

const SHOWN_LENGTH = 200;
const CELLS_JUDGED = 20;
const LONGEST_TITLE = 300;
const LINK = /^(?:https?:\/\/|(?:[\w-]+\.){1,9}[a-z]{2,}(?:[/?#:]|$))/i;
const PICTURES = /image|img|photo|picture|media|video/i;

export const looksLikeLink = (text: string): boolean => LINK.test(text) && !isFileName(text);

/** What cells can show by themselves. A bare number may be a serial date or a time, but is likelier a count. */
const SIGNS: [Column, (text: string) => boolean][] = [
  ['subreddit', (text) => /^(?:\S*reddit\.com)?\/?r\/\w+\/?$|^!\w+(@[\w.:-]+)?$/i.test(text)],
  ['date', (text) => !/^\d+([.,]\d+)?$/.test(text) && isDate(text)],
  ['time', (text) => !/^\d+([.,]\d+)?$/.test(text) && isTime(text)],
  ['amPm', (text) => /^[ap]\.?m\.?$/i.test(text)],
  ['timezone', (text) => /[A-Z]{3}|\/| /.test(text) && looksLikeZone(text)],
  ['url', looksLikeLink],
];

const isFlag = (text: string) => attempt(readFlag, text) !== undefined;

function mostly({ cells }: FileColumn, fits: (text: string) => boolean): boolean {
  const judged = cells.slice(0, CELLS_JUDGED);
  return 2 * judged.filter(({ text }) => fits(text)).length > judged.length;
}

const shownByCells = (column: FileColumn) => SIGNS.find(([, fits]) => mostly(column, fits))?.[0];

function columnsOf({ header, lines }: Table): FileColumn[] {
  return header.cells.map((cell, index) => {
    const cells = lines.flatMap(({ row, cells }) => {
      const text = cells[index]?.trim() ?? '';
      return looksBlank(text) ? [] : { row, text };
    });
    return {
      place: index + 1,
      name: cell.trim().slice(0, SHOWN_LENGTH),
      sample: cells[0]?.text.slice(0, SHOWN_LENGTH) ?? '',
      field: null,
      by: null,
      mayBe: null,
      header: readHeader(cell),
      cells,
    };
  });
}

/** `choices` is as the `columns` parameter has it: `3:text,Notes:ignore`. */
function applyChoices(columns: FileColumn[], choices: string): void {
  for (const choice of choices.split(',').filter((one) => one.trim())) {
    const [, key = '', wanted = ''] = /^(.*):([^:]*)$/s.exec(choice)?.map((part) => part.trim()) ?? [];
    const column =
      columns.find(({ place }) => `${place}` === key) ??
      columns.find(({ name }) => key && name.toLowerCase() === key.toLowerCase());
    const field = wanted.toLowerCase() === 'ignore' ? null : columnNamed(wanted);
    if (!column || field === undefined) {
      const fault = column ? `There is no field "${wanted}".` : `"${choice}" names no column of the file.`;
      throw invalidField(
        'columns',
        `${fault} Write a column's number or name and a field, as in 3:text,Notes:ignore.`,
      );
    }
    Object.assign(column, { field, by: 'choice' });
  }
}

/** One look at a file's columns, from the surest evidence to the weakest. */
class Matching {
  constructor(private readonly columns: FileColumn[]) {}

  private get open(): FileColumn[] {
    return this.columns.filter(({ by, mayBe, cells }) => !by && !mayBe && cells.length > 0);
  }

  private holder(field: Column): FileColumn | undefined {
    return this.columns.find((column) => column.field === field);
  }

  private get hasTimes(): boolean {
    return Boolean(this.holder('time') ?? this.holder('date')?.cells.every(({ text }) => holdsTime(text)));
  }

  /** Whether another column gives this field for every row in which `column` has something. */
  private isCovered(column: FileColumn, fields: Column[]): boolean {
    const rows = new Set(fields.flatMap((field) => this.holder(field)?.cells.map(({ row }) => row) ?? []));
    return column.cells.every(({ row }) => rows.has(row));
  }

  /** "When" or "Post time" may hold a date, a time or both. */
  private fieldByName(column: FileColumn): Column | undefined {
    const named = column.header.column;
    if ((named !== 'date' && named !== 'time') || column.cells.length === 0) return named;
    const judged = column.cells.slice(0, CELLS_JUDGED).map(({ text }) => text);
    if (judged.some(isDate)) return 'date';
    if (judged.some(isTime)) return 'time';
    // Such as a column of weekdays, or of ticks under "Scheduled".
    const isAside = (text: string) => isFlag(text) || weekdaysNamed(fold(text)).length > 0;
    return judged.every(isAside) ? undefined : named;
  }

  byName(): void {
    for (const column of this.columns.filter(({ by, header }) => !by && header.certainty === 'exact')) {
      const field = column.header.column ?? null;
      if (!field || this.holder(field)?.by !== 'choice') Object.assign(column, { field, by: 'name' });
    }
    const sure = this.columns.filter(({ by, header }) => !by && header.certainty === 'sure');
    const wishes = new Map(sure.map((column) => [column, this.fieldByName(column)]));
    for (const [column, field] of wishes) {
      if (!field) continue;
      const holder = this.holder(field);
      const hasRival = sure.some(
        (other) => other !== column && !other.by && wishes.get(other) === field && other.cells.length > 0,
      );
      // "Text post" may be a column of ticks.
      const isOdd = COLUMNS[field] === 'text' && mostly(column, isFlag);
      if (!holder && !hasRival && !isOdd) Object.assign(column, { field, by: 'name' });
      else if (column.cells.length > 0 && holder?.by !== 'choice') column.mayBe = field;
    }
  }

  byCells(): void {
    const shown = new Map(
      this.open.map((column) => [column, column.header.certainty !== 'notes' && shownByCells(column)]),
    );
    for (const [column, field] of shown) {
      if (!field || this.isCovered(column, field === 'url' ? ['url', 'body'] : [field])) continue;
      const dates = this.holder('date');
      if (field === 'time' && !this.holder('time') && this.hasTimes) continue;
      if (field === 'date' && !dates && this.holder('time')?.cells.some(({ text }) => isDate(text))) continue;
      const isOnly = [...shown.values()].filter((other) => other === field).length === 1;
      // A link may be a source, and a date beside queued rows may be when they were written.
      const isOptional =
        field === 'url' || (field === 'date' && (this.holder('queue') ?? this.holder('draft')));
      const { certainty, column: named } = column.header;
      const isInDoubt =
        certainty === 'doubtful' && (named === 'date' || named === 'time') && field !== 'timezone';
      if (isOnly && !isOptional && !isInDoubt && !this.holder(field))
        Object.assign(column, { field, by: 'cells' });
      else column.mayBe = field;
    }
  }

  private resemblance(column: FileColumn): Column | undefined {
    const { certainty, column: near, hasFieldName } = column.header;
    if (mostly(column, (text) => /^(\d+|-|n\/a)$/i.test(text)) && COLUMNS[near ?? 'id'] === 'text')
      return undefined;
    if (/status|state/i.test(column.name) && column.cells.some(({ text }) => /^draft$/i.test(text)))
      return 'draft';
    if (certainty === 'notes' || certainty === 'sure') return undefined;
    if (near === 'kind')
      return mostly(column, (text) => [...POST_KINDS, 'self'].includes(text.toLowerCase()))
        ? near
        : undefined;
    if (near === 'url' && PICTURES.test(column.name)) return near;
    if (near === 'date' || near === 'time') return this.hasTimes && this.holder('date') ? undefined : near;
    if (hasFieldName) return near;
    if (near)
      return this.isCovered(column, near === 'text' || near === 'body' ? ['text', 'body'] : [near])
        ? undefined
        : near;
    // Sentences, in rows that would otherwise go out empty.
    const isEmptyWithout = !this.isCovered(column, ['url', 'text', 'body', 'images', 'crosspostOf']);
    return isEmptyWithout && mostly(column, (text) => /\n|(\S+ ){7}|\S \S.*[.!?]$/.test(text.slice(0, 200)))
      ? 'text'
      : undefined;
  }

  byResemblance(): void {
    for (const column of this.open) column.mayBe = this.resemblance(column) ?? null;
  }

  /** Schedulers for other networks have one short text, and neither a title nor a subreddit. */
  titleFromText(): void {
    if (this.columns.some(({ field, mayBe }) => field === 'title' || mayBe === 'title')) return;
    if (this.holder('subreddit')) return;
    const text = this.holder('text') ?? this.holder('body');
    const isShort = ({ text }: { text: string }) =>
      text.length <= LONGEST_TITLE && !text.includes('\n') && !LINK.test(text);
    if (text?.by === 'name' && text.cells.length > 0 && text.cells.every(isShort))
      Object.assign(text, { field: 'title', by: 'cells' });
  }
}

/**
 * What each column is taken for. One that may be a field, but is not surely so, gets `mayBe`: taking it could
 * publish a private note, and dropping it could change the post, so its owner must choose.
 */
export function matchColumns(table: Table, choices = ''): FileColumn[] {
  const columns = columnsOf(table);
  applyChoices(columns, choices);
  const matching = new Matching(columns);
  matching.byName();
  matching.byCells();
  matching.byResemblance();
  matching.titleFromText();
  return columns;
}
