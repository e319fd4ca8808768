import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { decodeText } from '../../functions/platform/decode-text.ts';

const FRENCH = 'title,date\n“Déjà vu” – it’s 5 € at the café';
const RUSSIAN =
  'Сегодня мы рассказываем о том, как правильно выбрать велосипед для города и не пожалеть об этом';
const JAPANESE = '今日は新しい自転車を買いました。とても軽くて、毎日の通勤が楽しみになりそうです。';
const POLISH = 'Zażółć gęślą jaźń';

it.each([
  ['UTF-8 with a mark', FRENCH, 'utf-8', [], true],
  ['UTF-16LE with a mark', FRENCH, 'utf-16le', ['utf-8'], true],
  ['UTF-16BE with a mark', RUSSIAN, 'utf-16be', [], true],
  ['UTF-32 with a mark', FRENCH, 'utf-32le', [], true],
  ['UTF-16LE with no mark', FRENCH, 'utf-16le', []],
  ['UTF-16BE with no mark', FRENCH, 'utf-16be', []],
  ['windows-1252 with no label', FRENCH, 'windows-1252', []],
  ['windows-1252 called Latin-1', FRENCH, 'windows-1252', ['ISO-8859-1']],
  ['windows-1252 called UTF-8', FRENCH, 'windows-1252', ['utf-8']],
  ['UTF-8 called Latin-1', FRENCH, 'utf-8', ['iso-8859-1']],
  ['UTF-8 called UTF-16', FRENCH, 'utf-8', ['utf-16']],
  ['an unknown label', FRENCH, 'windows-1252', ['constructor']],
  ["a server's default against the file's own word", POLISH, 'iso-8859-2', ['iso-8859-1', 'iso-8859-2']],
  ['two labels, the second right', RUSSIAN, 'koi8-r', ['windows-1251', 'koi8-r']],
  ['two labels, the first right', RUSSIAN, 'windows-1251', ['windows-1251', 'koi8-r']],
  ['Cyrillic called UTF-8', RUSSIAN, 'windows-1251', ['utf-8']],
  ['Shift_JIS with no label', JAPANESE, 'shift_jis', []],
  ['EUC-JP called Latin-1', JAPANESE, 'euc-jp', ['iso-8859-1']],
])('reads %s', (_, text, encoding, labels, addBOM = false) => {
  expect(decodeText(iconv.encode(text, encoding, { addBOM }), labels)).toBe(text);
});

it('reads ISO-2022-JP, whose bytes are all ASCII', () => {
  expect(decodeText(Buffer.from('\x1b$BF|K\\\x1b(B'), ['ISO-2022-JP'])).toBe('日本');
});

it('keeps UTF-8 that has a stray legacy byte in it', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Größe '), Buffer.from('caf\xe9', 'latin1')]))).toBe(
    'Größe café',
  );
});
