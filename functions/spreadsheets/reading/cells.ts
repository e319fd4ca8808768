/** A cell that cannot be read. The message says how to write it. */
export class CellError extends Error {
  constructor(
    message: string,
    readonly code = 'invalid_value',
  ) {
    super(message);
  }
}

// Spreadsheets save TRUE and FALSE in the language of their menus.
const YES = /^(1|y|yes|t|true|on|x|✓|✔|ja|wahr|waar|oui|vrai|s[ií]|sim|vero|verdadero|verdadeiro)$/;
const NO = /^(0|n|no|f|false|off|-|nein|falsch|nee|onwaar|non|faux|não|falso)$/;

export function readFlag(typed: string): boolean {
  const word = typed
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/(?<=^[01])([.,]0+)?(e\+?0+)?$/, '');
  if (!YES.test(word) && !NO.test(word)) throw new CellError('Write yes or no, TRUE or FALSE, or 1 or 0.');
  return YES.test(word);
}

/** Every number of a post is whole, so a mark before three digits can only separate thousands. */
export function readWholeNumber(typed: string): number {
  const text = typed.normalize('NFKC').trim();
  if (/^\d{1,3}\.000$/.test(text)) {
    throw new CellError(
      `This could be ${Number(text)} or ${text.replace('.', '')}. Write it without the point.`,
    );
  }
  const grouped = /^([1-9]\d{0,2}(?:[,. '’]\d{3})+)(?:[.,]00?)?$/.exec(text)?.[1];
  const plain = grouped?.replace(/\D/g, '') ?? text.replace(',', '.');
  const number = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
  if (!Number.isInteger(number)) throw new CellError('Write a whole number, such as 60.');
  return number;
}

const COLOUR_CODE = /\p{Cc}\[[\d;]*m/gu;
const INVISIBLE = /[^\P{Cc}\n\t]|\ufeff/gu;

/** Text whose line breaks and indentation matter. */
export const readText = (typed: string): string =>
  typed.replace(/\r\n?/g, '\n').replace(COLOUR_CODE, '').replace(INVISIBLE, '').normalize('NFC');

export const readLine = (typed: string): string =>
  readText(typed)
    .split(/[\n\t]+/)
    .map((part) => part.trim())
    .join(' ')
    .replaceAll('\u00a0', ' ')
    .trim();
