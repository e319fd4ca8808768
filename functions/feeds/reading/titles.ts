import { decodeHTMLStrict } from 'entities/decode';
import { withoutStrayMarks } from '../../platform/text.ts';

const MAX_TITLE_LENGTH = 1000;
/** Room for a title's markup. Nothing past it is looked at. */
const MAX_MARKUP_LENGTH = 20 * MAX_TITLE_LENGTH;

const TAG = /<(\/?)([a-z][a-z\d]*)((?:\s[^<>]*)?\/?)>/gi;
const BREAKING = new Set('br p div li ul ol h1 h2 h3 h4 h5 h6 hr blockquote'.split(' '));
const INLINE = new Set(
  `a abbr acronym b bdi big cite code del dfn em font i img ins kbd mark nobr q s samp small span strike strong
   sub sup time tt u var wbr`.split(/\s+/),
);

/** Text on one line, or null when nothing is left. */
export function oneLine(text: string): string | null {
  const line = text
    .slice(0, MAX_MARKUP_LENGTH)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return line.slice(0, MAX_TITLE_LENGTH).replace(/\p{Cs}/gu, '') || null;
}

/** Removes only what is surely markup, so that `Vec<T>`, `Box<B>` and "the <div> element" stay whole. */
function stripTags(text: string, isHtml: boolean): string {
  const tags = [...text.matchAll(TAG)];
  const closed = new Set(tags.flatMap(([, slash, name = '']) => (slash ? name.toLowerCase() : [])));
  return text.replace(TAG, (tag, _slash, written: string, rest: string) => {
    const name = written.toLowerCase();
    const isKnown = BREAKING.has(name) || INLINE.has(name);
    const isSure = name === 'br' || /=|\/$/.test(rest) || (isHtml && written === name);
    const isMarkup = closed.has(name) ? isKnown || isHtml : isKnown && isSure;
    if (!isMarkup) return tag;
    return BREAKING.has(name) ? ' ' : '';
  });
}

/**
 * A title as plain text, from the text that its element holds. RSS does not say whether that is HTML, and
 * publishers of every format escape it once too often.
 */
export function plainTitle(written: string, format: 'text' | 'html' | 'unknown'): string | null {
  const text = written.trim().slice(0, MAX_MARKUP_LENGTH);
  const bare = format === 'text' ? text : stripTags(text, format === 'html');
  const escapedOnce =
    format === 'html' ? bare : bare.replace(/&(?:amp;)+/g, '&amp;').replace(/&amp;(?=#?\w+;)/g, '&');
  return oneLine(withoutStrayMarks(decodeHTMLStrict(escapedOnce)));
}
