import { escapeUTF8 } from 'entities/escape';
import { zip } from '../../functions/spreadsheets/reading/workbook/zip.ts';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A cell is text, a number, a boolean, or `{ xml }` with what follows its address. Style 1 is a date, and 2 a time. */
function cell(value, address) {
  if (value === undefined) return '';
  if (value.xml) return `<c r="${address}" ${value.xml}</c>`;
  if (typeof value === 'string')
    return `<c r="${address}" t="inlineStr"><is><t>${escapeUTF8(value)}</t></is></c>`;
  return `<c r="${address}" t="${typeof value === 'boolean' ? 'b' : 'n'}"><v>${Number(value)}</v></c>`;
}

export const dateCell = (serial) => ({ xml: `s="1"><v>${serial}</v>` });
export const timeCell = (share) => ({ xml: `s="2"><v>${share}</v>` });

const relations = (list) =>
  `<Relationships>${list.map(([id, type, target]) => `<Relationship Id="${id}" Type="${TYPES}/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** The files of a workbook. Each sheet is `{ name, rows, state?, after?, links? }`. */
export function workbookFiles(sheets, properties = '') {
  const listed = sheets.map(
    ({ name, state = 'visible' }, n) =>
      `<sheet name="${name}" sheetId="${n + 1}" state="${state}" r:id="s${n}"/>`,
  );
  const files = new Map([
    [
      'xl/workbook.xml',
      `<workbook ${MAIN} xmlns:r="${TYPES}"><workbookPr ${properties}/><sheets>${listed.join('')}</sheets></workbook>`,
    ],
    [
      'xl/_rels/workbook.xml.rels',
      relations([
        ['y', 'styles', 'styles.xml'],
        ...sheets.map((_, n) => [`s${n}`, 'worksheet', `worksheets/sheet${n}.xml`]),
      ]),
    ],
    [
      'xl/styles.xml',
      `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="20"/></cellXfs></styleSheet>`,
    ],
  ]);
  for (const [n, { rows, after = '', links = [] }] of sheets.entries()) {
    const cellsOf = (cells, row) =>
      cells.map((value, index) => cell(value, String.fromCharCode(65 + index) + row)).join('');
    const data = rows
      .map((cells, index) => `<row r="${index + 1}">${cellsOf(cells, index + 1)}</row>`)
      .join('');
    files.set(
      `xl/worksheets/sheet${n}.xml`,
      `<worksheet ${MAIN}><sheetData>${data}</sheetData>${after}</worksheet>`,
    );
    files.set(
      `xl/worksheets/_rels/sheet${n}.xml.rels`,
      relations(links.map((link, id) => [`l${id}`, 'hyperlink', link])),
    );
  }
  return files;
}

export const workbook = (sheets, properties = '') => zip(workbookFiles(sheets, properties));
