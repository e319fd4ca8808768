import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { decodeText } from '../../platform/decode-text.ts';
import { invalidField, Problem } from '../../platform/problem.ts';

const WESTERN = 'windows-1252';
/** What other scripts look like as windows-1252. Western text has its accents among plain letters. */
const NOT_WESTERN = /(?=[^\p{ASCII}]{0,3}[^\P{L}\p{ASCII}])[^\p{ASCII}\s]{4}|ƒ.ƒ|\ufffd|[a-z][³¹£¥¼¾][a-z]/u;

/** UTF-16, or UTF-8 with at most a stray byte from elsewhere. */
function isUnicode(bytes: Buffer): boolean {
  if (isUtf8(bytes) || bytes.subarray(0, 200).includes(0)) return true;
  const beyondAscii = bytes.toString('utf8').replace(/\p{ASCII}+/gu, '');
  const wellFormed = beyondAscii.replaceAll('\ufffd', '');
  return Buffer.byteLength(wellFormed) >= 2 * (beyondAscii.length - wellFormed.length);
}

/** A code page is not marked in a file, and a title is too short to tell one by: only the Western one is assumed. */
export function readFileText(
  bytes: Buffer,
  named: string | undefined,
): { text: string; assumedEncoding: string | null } {
  const codePage = named && !/utf|ascii|8859.?1$|latin.?1$/i.test(named) ? named : undefined;
  if (codePage && (!iconv.encodingExists(codePage) || /base64|hex|binary/i.test(codePage))) {
    throw invalidField('encoding', 'Name an encoding such as windows-1251 or shift_jis.');
  }
  if (codePage && !isUtf8(bytes) && !bytes.includes(0))
    return { text: iconv.decode(bytes, codePage), assumedEncoding: null };
  if (isUnicode(bytes)) return { text: decodeText(bytes), assumedEncoding: null };

  const text = iconv.decode(bytes, WESTERN).replace(/^ï»¿/, '');
  const doubt = NOT_WESTERN.exec(text);
  if (!doubt) return { text, assumedEncoding: WESTERN };
  const line = text.slice(0, doubt.index).split(/\r\n?|\n/).length;
  throw new Problem(
    400,
    'unknown_encoding',
    `The file is not Unicode, and "${doubt[0]}" on line ${line} does not look like Western text. Save it as CSV UTF-8, or name its encoding, as in encoding=windows-1251.`,
  );
}
