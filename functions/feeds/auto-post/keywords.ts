import type { Entry } from '../reading/feed-content.ts';
import type { AutoPost } from './options.ts';

/** A letter or digit of a script that puts spaces between its words. */
const WORD_PART = /^(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}])[\p{L}\p{N}]/u;

const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replaceAll('’', "'")
    .replace(/[\s_-]+/g, ' ');

/** As a whole word, so that "go" is not found in "good", while "C++" and ".NET" work too. */
function mentions(text: string, keyword: string): boolean {
  const isJoinedAt = (at: number) => WORD_PART.test(text.charAt(at - 1)) && WORD_PART.test(text.charAt(at));
  for (let at = text.indexOf(keyword); at >= 0; at = text.indexOf(keyword, at + 1)) {
    if (!isJoinedAt(at) && !isJoinedAt(at + keyword.length)) return true;
  }
  return false;
}

export function passesKeywords({ title, categories }: Entry, options: AutoPost): boolean {
  const texts = [title ?? '', ...categories].map(plain);
  const isMentioned = (keyword: string) => texts.some((text) => mentions(text, plain(keyword) || keyword));
  const isWanted = options.keywords.length === 0 || options.keywords.some(isMentioned);
  return isWanted && !options.excludedKeywords.some(isMentioned);
}
