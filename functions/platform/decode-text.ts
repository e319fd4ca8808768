import { isAscii, isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';
const SAMPLE_BYTES = 16 * 1024;

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** Publishers write these labels and mean the Windows superset, as browsers assume. */
const SUPERSETS: [label: RegExp, encoding: string][] = [
  [/^(iso.?8859.?1|latin.?1|cp1252)$/, WESTERN],
  [/^(iso.?8859.?9|latin.?5)$/, 'windows-1254'],
  [/^(iso.?8859.?11|tis.?620)$/, 'windows-874'],
  [/^iso.?8859.?8.?i$/, 'iso-8859-8'],
  [/^(gb.?2312|gbk)$/, 'gb18030'],
];

/** A run of well-formed UTF-8 beyond ASCII (captured) or one stray byte, in bytes read as Latin-1. */
const UTF8_OR_STRAY =
  /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,500})|[\x80-\xff]/g;

/** UTF-16 with no mark shows in the zero halves of its ASCII characters. */
function wideEncoding(bytes: Buffer): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([hex]) => bytes.toString('hex', 0, 4).startsWith(hex));
  if (marked) return marked[1];
  const head = bytes.subarray(0, 200);
  const zerosAt = (parity: number) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) <= head.length / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function legacyEncoding(label: string): string | undefined {
  const name = label.trim().toLowerCase().replace(/^x-/, '');
  if (/utf|ucs|unicode|ascii|base64|hex|binary/.test(name)) return undefined;
  const encoding = SUPERSETS.find(([pattern]) => pattern.test(name))?.[1] ?? name;
  return iconv.encodingExists(encoding) ? encoding : undefined;
}

/** The words that hold bytes beyond ASCII, as Latin-1: markup would drown them in any statistics. */
function telltaleWords(bytes: Buffer): string {
  let sample = '';
  for (const [word] of bytes.toString('latin1').matchAll(/[?-\xff]{1,200}/g)) {
    if (/[\x80-\xff]/.test(word)) sample += `${word} `;
    if (sample.length > SAMPLE_BYTES) break;
  }
  return sample;
}

function isMostlyUtf8(sample: string): boolean {
  let balance = 0;
  for (const [, run] of sample.matchAll(UTF8_OR_STRAY)) balance += run ? run.length : -2;
  return balance >= 0;
}

function decodeMixed(bytes: Buffer): string {
  const western = iconv.decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), WESTERN);
  return bytes
    .toString('latin1')
    .replace(UTF8_OR_STRAY, (piece, run) =>
      run ? Buffer.from(run, 'latin1').toString('utf8') : western.charAt(piece.charCodeAt(0)),
    );
}

/** Accents stand among ASCII letters, whereas other scripts come as runs of high bytes. */
function looksLatin(sample: string): boolean {
  const count = (pattern: RegExp) => sample.match(pattern)?.join('').length ?? 0;
  return count(/[\x80-\xff]{4,}/g) * 3 < count(/[\x80-\xff]/g);
}

function chooseLegacy(sample: string, labels: string[]): string {
  const bytes = Buffer.from(sample, 'latin1');
  const fits = (encoding: string) =>
    iconv.decode(bytes, encoding).split('\ufffd').length - 1 <= bytes.length / 100;
  const usable = (names: string[]) => names.flatMap((name) => legacyEncoding(name) ?? []).filter(fits);
  // Western is what servers and templates say by default, so any other claim outranks it.
  const claimed = usable(labels).filter((encoding) => encoding !== WESTERN);
  if (new Set(claimed).size === 1 || looksLatin(sample)) return claimed[0] ?? WESTERN;
  const detected = usable(analyse(bytes).map(({ name }) => name));
  return detected.find((encoding) => claimed.includes(encoding)) ?? claimed[0] ?? detected[0] ?? WESTERN;
}

function decode(bytes: Buffer, labels: string[]): string {
  const wide = wideEncoding(bytes);
  if (wide) return iconv.decode(bytes, wide);
  if (isAscii(bytes) && labels.some((label) => /2022.?jp/i.test(label))) {
    return new TextDecoder('iso-2022-jp').decode(bytes);
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const sample = telltaleWords(bytes);
  return isMostlyUtf8(sample) ? decodeMixed(bytes) : iconv.decode(bytes, chooseLegacy(sample, labels));
}

/**
 * Turns a file's bytes into text. `labels` are the encodings claimed for it, the most trusted first. They are
 * often wrong, so the bytes decide wherever they can. Unlabelled Latin text is read as windows-1252.
 */
export function decodeText(bytes: Uint8Array, labels: string[] = []): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const hasUtf8Mark = buffer.toString('hex', 0, 3) === 'efbbbf';
  return decode(hasUtf8Mark ? buffer.subarray(3) : buffer, labels);
}
