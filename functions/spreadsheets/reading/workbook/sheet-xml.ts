import { escapeUTF8 } from 'entities/escape';
import { Parser } from 'htmlparser2';
import { MAX_COLUMNS, MAX_LINES, tooManyColumns, tooManyRows, unreadable } from '../../limits.ts';

type Attributes = Record<string, string>;

/** Both count from 1. */
interface Place {
  row: number;
  column: number;
}

export interface Area {
  from: Place;
  to: Place;
}

interface Cell extends Place {
  attributes: Attributes;
  value: string | undefined;
  formula: string | undefined;
}

interface Visitor {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const MAX_DEPTH = 50;
const bare = (name: string) => name.slice(name.indexOf(':') + 1);

/** Names come without their prefixes. The parser is quadratic in the depth of nesting, so that has a limit. */
export function visitXml(xml: string, visitor: Visitor): void {
  let depth = 0;
  const handler = {
    onopentag(name: string, attributes: Attributes) {
      if (++depth > MAX_DEPTH) throw unreadable('This workbook is damaged. Open it and save it again.');
      const entries = Object.entries(attributes).map(([key, value]) => [bare(key), value]);
      visitor.open(bare(name), Object.fromEntries(entries));
    },
    ontext: (text: string) => visitor.text?.(text),
    onclosetag(name: string) {
      depth -= 1;
      visitor.close?.(bare(name));
    },
  };
  new Parser(handler, { xmlMode: true }).end(xml);
}

function placeOf(address: string | undefined): Place | undefined {
  const [, letters, row] = /^([A-Z]{1,3})(\d{1,7})$/.exec(address ?? '') ?? [];
  const column = [...(letters ?? '')].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return letters ? { row: Number(row), column } : undefined;
}

function areasOf(reference = ''): Area[] {
  const [from, to = from] = reference.split(':').map(placeOf);
  return from && to ? [{ from, to }] : [];
}

const lettersOf = (column: number): string =>
  column === 0
    ? ''
    : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));

function write({ row, column, attributes: { t = 'n', s = '0' }, value, formula }: Cell): string {
  // A formula that was never worked out is no empty cell. A date in ISO form would be read in the server's zone.
  const isText = value === undefined || ['d', 'e', 'inlineStr', 'str'].includes(t);
  const text = escapeUTF8(value ?? (formula === undefined ? '' : '#VALUE!'));
  const start = `<c r="${lettersOf(column)}${row}"`;
  return isText
    ? `${start} t="inlineStr"><is><t>${text}</t></is></c>`
    : `${start} t="${escapeUTF8(t)}" s="${Number(s)}"><v>${text}</v></c>`;
}

/**
 * A worksheet with only the cells that hold something, and what the library does not read: links and merged cells.
 * The library fills every gap between cells, so one cell far out would take all memory.
 */
export function tidySheet(xml: string, targets: Map<string, string>) {
  const rows = new Map<number, string>();
  const links: (Area & { target: string })[] = [];
  const merged: Area[] = [];
  let at: Place = { row: 0, column: 0 };
  let cell: Cell | undefined;
  let inside: 'value' | 'formula' | undefined;
  let isPhonetic = false;
  const last: Place = { row: 0, column: 0 };

  function finish(done: Cell) {
    const isWorkedOut = done.value || done.attributes.t === 'str';
    if (!done.value && (done.formula === undefined || isWorkedOut)) return;
    if (done.row > MAX_LINES) throw tooManyRows();
    if (done.column > MAX_COLUMNS) throw tooManyColumns();
    last.row = Math.max(last.row, done.row);
    last.column = Math.max(last.column, done.column);
    rows.set(done.row, (rows.get(done.row) ?? '') + write(done));
    const target = /^HYPERLINK\("([^"]+)"\s*[,;)]/i.exec(done.formula ?? '')?.[1];
    if (target) links.push({ from: done, to: done, target });
  }

  visitXml(xml, {
    open(name, attributes) {
      if (name === 'row') at = { row: Number(attributes.r) || at.row + 1, column: 0 };
      if (name === 'c') {
        at = placeOf(attributes.r) ?? { ...at, column: at.column + 1 };
        cell = { ...at, attributes, value: undefined, formula: undefined };
      }
      if (name === 'rPh') isPhonetic = true;
      if (name === 'v' || (name === 't' && !isPhonetic)) inside = 'value';
      if (name === 'f' && cell) [inside, cell.formula] = ['formula', ''];
      if (name === 'mergeCell') merged.push(...areasOf(attributes.ref));
      const target = name === 'hyperlink' && targets.get(attributes.id ?? '');
      const anchor = attributes.location ? `#${attributes.location}` : '';
      if (target)
        links.push(...areasOf(attributes.ref).map((area) => ({ ...area, target: target + anchor })));
    },
    text(text) {
      if (cell && inside) cell[inside] = (cell[inside] ?? '') + text;
    },
    close(name) {
      inside = undefined;
      if (name === 'rPh') isPhonetic = false;
      if (name !== 'c' || !cell) return;
      finish(cell);
      cell = undefined;
    },
  });
  const body = [...rows].map(([row, cells]) => `<row r="${row}">${cells}</row>`).join('');
  return {
    xml: `<worksheet><sheetData>${body}</sheetData></worksheet>`,
    size: last.row * last.column,
    links,
    merged,
  };
}
