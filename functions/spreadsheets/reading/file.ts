import { invalidField, Problem } from '../../platform/problem.ts';
import { unreadable } from '../limits.ts';
import { readCsv } from './csv.ts';
import { readFileText } from './encoding.ts';
import { findTable, type Line, namingRow, type Table } from './table.ts';

export interface FileRequest {
  bytes: Uint8Array;
  contentType: string;
  encoding?: string | undefined;
  sheet?: string | undefined;
  hasHeader?: boolean | undefined;
}

export interface OpenedFile {
  table: Table;
  assumedEncoding: string | null;
  sheet: string | null;
  sheets: string[];
  /** Other sheets that may hold posts too, where none was chosen. */
  rivals: string[];
}

const [ZIP, OLD_OFFICE] = ['504b0304', 'd0cf11e0'];

async function openWorkbookFile(
  bytes: Buffer,
  { sheet: wanted, hasHeader }: FileRequest,
): Promise<OpenedFile> {
  const { openWorkbook } = await import('./workbook/read-workbook.ts');
  const all = await openWorkbook(bytes);
  const sheets = all.map(({ name }) => name);
  const candidates = all.filter(({ name, isHidden }) => (wanted === undefined ? !isHidden : name === wanted));
  if (wanted !== undefined && candidates.length === 0)
    throw invalidField('sheet', `The workbook has these sheets: ${sheets.join(', ')}.`);

  const read: { name: string; lines: Line[] }[] = [];
  const unread: string[] = [];
  let failure: unknown;
  for (const { name, read: readLines } of candidates) {
    // A sheet that cannot be read may hold posts or only statistics, so its owner is asked.
    const lines = await readLines().catch((error) => {
      failure ??= error;
      unread.push(name);
      return [];
    });
    if (lines.length > 0) read.push({ name, lines });
  }
  const withPosts = read.filter(({ lines }) => (namingRow(lines)?.row ?? lines.length) < lines.length);
  const [chosen, ...others] = withPosts.length > 0 || failure ? withPosts : read.slice(0, 1);
  if (!chosen) throw failure ?? unreadable('The file is empty.');
  const rivals = [...others.map(({ name }) => name), ...unread];
  return {
    table: findTable(chosen.lines, hasHeader),
    assumedEncoding: null,
    sheet: chosen.name,
    sheets,
    rivals,
  };
}

/** The table in a workbook, a CSV file or pasted cells. */
export async function openFile(request: FileRequest): Promise<OpenedFile> {
  const { contentType, encoding, hasHeader } = request;
  const bytes = Buffer.from(request.bytes.buffer, request.bytes.byteOffset, request.bytes.byteLength);
  const signature = bytes.toString('hex', 0, 4);
  if (signature === ZIP) return openWorkbookFile(bytes, request);
  if (signature === OLD_OFFICE)
    throw unreadable(
      'This is an old .xls workbook, or one with a password. Save it as .xlsx with none, or as CSV.',
    );
  // API Gateway reads a text body as UTF-8, and puts U+FFFD in place of whatever is not.
  if (/^text\//i.test(contentType) && bytes.includes('\ufffd')) {
    throw unreadable(
      'Characters were damaged on the way, because the file is not UTF-8. Send it as application/octet-stream.',
    );
  }
  if (/^multipart\//i.test(contentType)) {
    const detail = 'Send the file itself as the body, as with curl --data-binary @posts.csv.';
    throw new Problem(415, 'unsupported_type', detail);
  }
  const { text, assumedEncoding } = readFileText(
    bytes,
    encoding ?? /charset="?([\w-]+)/i.exec(contentType)?.[1],
  );
  return { table: findTable(readCsv(text), hasHeader), assumedEncoding, sheet: null, sheets: [], rivals: [] };
}
