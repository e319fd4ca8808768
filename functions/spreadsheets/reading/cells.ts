import { fold, withoutInvisible } from '../../platform/text.ts';

/** A cell that cannot be read. The message says how to write it. */
export class CellError extends Error {
  constructor(
    message: string,
    readonly code = 'invalid_value',
  ) {
    super(message);
  }
}

/** What `read` makes of a cell, or `undefined` if it cannot read it. */
export function attempt<Value>(read: (typed: string) => Value, typed: string): Value | undefined {
  try {
    return read(typed);
  } catch (error) {
    if (error instanceof CellError) return undefined;
    throw error;
  }
}

const setOf = (words: string) => new Set(fold(words).split(/\s+/));

// Spreadsheets save TRUE and FALSE in the language of their menus.
const YES =
  setOf(`1 y yes t true on x ✓ ✔ ☑ ☒ ✅ [x] checked ja wahr waar oui vrai sí sim vero verdadero verdadeiro
  cert sant sand sann tosi kyllä prawda tak pravda ano igaz igen adevărat da doğru evet benar истина істина да так
  вярно αληθές αληθής ναι 真 是 はい 참 예`);
const NO =
  setOf(`0 n no f false off - – — ☐ ❌ ✗ [] unchecked nein falsch nee onwaar non faux não falso fals falskt falsk
  usann nej nei epätosi ei fałsz nie nepravda ne hamis nem nu yanlış yanliş hayır salah ложь хибність нет ні невярно
  ψευδές ψευδής όχι 假 偽 否 いいえ 거짓 아니요`);

const flagWord = (typed: string) =>
  fold(withoutInvisible(typed))
    .replace(/\s/g, '')
    .replace(/(?<=^[01])([.,]0+)?(e\+?0+)?$/, '');

export const isNo = (typed: string): boolean => typed.length < 20 && NO.has(flagWord(typed));

export function readFlag(typed: string): boolean {
  const word = flagWord(typed);
  if (!YES.has(word) && !NO.has(word)) throw new CellError('Write yes or no, TRUE or FALSE, or 1 or 0.');
  return YES.has(word);
}

/** Every number of a post is whole, so a mark before three digits can only separate thousands. */
export function readWholeNumber(typed: string): number {
  const text = withoutInvisible(typed).normalize('NFKC').trim();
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
/** Word and FileMaker break a line with a vertical tab, and Excel can leave a carriage return spelled out. */
const LINE_BREAK = /(?:\r|_x000D_)\n?|[\v\f\x85\u2028\u2029]/g;
const INVISIBLE = /[^\P{Cc}\n\t]|\ufeff/gu;

/** Text whose line breaks and indentation matter. */
export const readText = (typed: string): string =>
  typed.replace(LINE_BREAK, '\n').replace(COLOUR_CODE, '').replace(INVISIBLE, '').normalize('NFC');

export const readLine = (typed: string): string =>
  readText(typed)
    .split(/[\n\t]+/)
    .map((part) => part.trim())
    .join(' ')
    .replaceAll('\u00a0', ' ')
    .trim();
