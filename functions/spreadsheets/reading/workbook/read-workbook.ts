import { posix } from 'node:path';
import { readSheet } from 'read-excel-file/universal';
import { SECOND, toIso } from '../../../platform/clock.ts';
import { Problem } from '../../../platform/problem.ts';
import { unreadable } from '../../limits.ts';
import type { Line } from '../table.ts';
import { type Area, tidySheet, visitXml } from './sheet-xml.ts';
import { unzip, zip } from './zip.ts';

export interface Worksheet {
  name: string;
  isHidden: boolean;
  read(): Promise<Line[]>;
}

type Files = Map<string, string>;

const [WORKBOOK, RELATIONS] = ['xl/workbook.xml', 'xl/_rels/workbook.xml.rels'];
const MOST_SHEETS = 50;
const MOST_CELLS = 3_000_000;
const CHARACTERS_PER_CELL = 20;
/** A time with no day is counted from a day at the start of the last century. */
const FIRST_REAL_YEAR = 1905;

async function orDamaged<Result>(read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    if (cause instanceof Problem) throw cause;
    const detail = 'This workbook is damaged. Open it and save it again, or save it as CSV.';
    throw new Problem(400, 'unreadable_file', detail, { cause });
  }
}

function targetsOf(files: Files, path: string): Map<string, string> {
  const targets = new Map<string, string>();
  visitXml(files.get(`${posix.dirname(path)}/_rels/${posix.basename(path)}.rels`) ?? '', {
    open: (_, { Id, Target }) => Id && Target && targets.set(Id, Target),
  });
  return targets;
}

/** A date is a number of days, whose last decimals are noise. */
const isoOf = (date: Date) => toIso(Math.round(date.getTime() / SECOND) * SECOND).slice(0, 19);

/** Cells as a CSV file would have them. Midnight is a time only in a column where other dates have one. */
function asText(data: unknown[][]): Line[] {
  const timed = new Set<number>();
  for (const cells of data) {
    for (const [index, cell] of cells.entries())
      if (cell instanceof Date && !isoOf(cell).endsWith('00:00:00')) timed.add(index);
  }
  const write = (cell: unknown, index: number) => {
    if (!(cell instanceof Date)) return `${cell ?? ''}`;
    if (cell.getUTCFullYear() < FIRST_REAL_YEAR) return isoOf(cell).slice(11);
    return timed.has(index) ? isoOf(cell).replace('T', ' ') : isoOf(cell).slice(0, 10);
  };
  return data.map((cells, index) => ({ row: index + 1, cells: cells.map(write) }));
}

/** Counts the cells, and the text that is read again for each sheet. A small file can describe very many. */
function newAllowance() {
  let left = MOST_CELLS;
  return (cells: number) => {
    left -= cells;
    if (left < 0) throw unreadable('This workbook is too large to search for posts. Copy them to a new one.');
  };
}

async function readLines(
  files: Files,
  path: string,
  number: number,
  spend: (cells: number) => void,
): Promise<Line[]> {
  const source = files.get(path) ?? '';
  spend(source.length / CHARACTERS_PER_CELL);
  if (!/<\/(\w+:)?(work|chart|dialog)sheet>|<(\w+:)?worksheet[^<>]*\/>/.test(source))
    throw new Error('The sheet is cut off.');
  const { xml, size, links, merged } = tidySheet(source, targetsOf(files, path));
  if (!xml.includes('<c ')) return [];
  const shared = [...files].filter(([name]) => !name.includes('worksheets/'));
  const tidied = zip(new Map([...shared, [path, xml]]));
  spend(size + tidied.length / CHARACTERS_PER_CELL);
  const lines = asText(await readSheet(new Blob([new Uint8Array(tidied)]), number, { trim: false }));

  const rowsOf = ({ from, to }: Area) => {
    const rows = lines.slice(from.row - 1, to.row);
    spend(rows.length);
    return rows;
  };
  // A subreddit or a day that is merged over several rows belongs to each. Merged rows of one post stay one.
  for (const area of merged) {
    const [first, ...others] = rowsOf(area);
    const index = area.from.column - 1;
    for (const { cells } of others) if (cells.some(Boolean)) cells[index] = first?.cells[index] ?? '';
  }
  for (const { target, ...area } of links) {
    for (const line of rowsOf(area)) line.links = (line.links ?? new Map()).set(area.from.column - 1, target);
  }
  return lines;
}

function sheetsIn(bytes: Buffer): Worksheet[] {
  const files = unzip(bytes, (name) => /^xl\/((work|chart)sheets\/)?(_rels\/)?[^/]+\.(xml|rels)$/.test(name));
  const workbook = files.get(WORKBOOK);
  if (!workbook || !files.has(RELATIONS))
    throw unreadable(
      'This is neither an .xlsx workbook nor a CSV file. In your spreadsheet, save it as one of them.',
    );
  // The library knows only the first of the two ways to write this.
  files.set(WORKBOOK, workbook.replace('date1904="true"', 'date1904="1"'));
  const targets = targetsOf(files, WORKBOOK);
  const sheets: Worksheet[] = [];
  const spend = newAllowance();
  visitXml(workbook, {
    open(element, { name, id = '', state = 'visible' }) {
      if (element !== 'sheet' || !name) return;
      const path = posix.resolve('/xl', targets.get(id) ?? '').slice(1);
      const number = sheets.length + 1;
      sheets.push({
        name,
        isHidden: state !== 'visible',
        read: () => orDamaged(() => readLines(files, path, number, spend)),
      });
    },
  });
  if (sheets.length > MOST_SHEETS)
    throw unreadable(`A workbook may have ${MOST_SHEETS} sheets. Copy the posts to a new one.`);
  return sheets;
}

export const openWorkbook = (bytes: Buffer): Promise<Worksheet[]> => orDamaged(() => sheetsIn(bytes));
