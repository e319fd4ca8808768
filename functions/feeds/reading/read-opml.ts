import { decodeHTMLAttribute } from 'entities/decode';
import { Problem } from '../../platform/problem.ts';
import { decodeMarkup } from './decode-markup.ts';
import { plainTitle } from './titles.ts';

interface Subscription {
  name: string | null;
  url: string;
}

/** Something in the file that should have been a feed. */
interface Unreadable {
  name: string;
  reason: string;
}

const NO_ADDRESS = 'The file gives no feed address for it that can be read. Add it by hand.';
const CUT_OFF = 'The file stops before its end, so feeds may be missing. Export it again.';

const OUTLINE = /<(?:[\w-]{1,20}:)?outline(?![\w-])/i;
const address = (name: string) =>
  new RegExp(
    `(?<=[\\s"'”])${name}\\s{0,9}=\\s{0,9}(?:["“”]([^"“”<]*)["“”]|['‘’]([^'‘’<]*)['‘’]|([^\\s"'“‘<>&][^\\s<>]*?)(?=\\s|/?>))`,
    'gi',
  );
const [FEED_ADDRESS, ANY_ADDRESS] = [address('xml_?url'), address('url')];
const IS_FEED = /\stype\s{0,9}=\s{0,9}["']?(rss|atom)\b/i;
const NAMES_AN_ADDRESS = /\sxml_?url\s{0,9}=/gi;
const MEANS_A_FEED = /\shtml_?url\s{0,9}=|\stype\s{0,9}=\s{0,9}["']?(link|include)\b/i;

const addressesIn = (outline: string, pattern: RegExp) =>
  [...outline.matchAll(pattern)]
    .map(([, double, single, bare]) => decodeHTMLAttribute(double ?? single ?? bare ?? '').trim())
    .filter(Boolean);

/** A value ends at the quotation mark that another attribute or the tag's end follows, and may hold others. */
const NAMES = ['text', 'title'].map(
  (name) => new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1(?=\\s*(?:[\\w:]+\\s*=|/>|>\\s*(?:</|$)|$))`, 'is'),
);
const NAME_WITHIN = 4000;

function nameIn(outline: string): string | null {
  const start = outline.slice(0, NAME_WITHIN).replace(/\s+/g, ' ');
  const written = NAMES.map((pattern) => pattern.exec(start)?.[2]).find(Boolean) ?? '';
  return plainTitle(decodeHTMLAttribute(written), written.includes('</') ? 'unknown' : 'text');
}

/** A comment that is never closed hides nothing. */
const withoutComments = (xml: string) =>
  xml
    .split('<!--')
    .map((piece, index) =>
      index > 0 && piece.includes('-->') ? piece.slice(piece.indexOf('-->') + 3) : piece,
    )
    .join('');

/**
 * The feeds in a subscription list, from all of its folders. Exports leave quotation marks and whole tags unescaped in
 * attributes, which derails any XML parser, so each outline is taken to reach as far as the next.
 */
export function readOpml(bytes: Buffer, contentType?: string) {
  const xml = withoutComments(decodeMarkup(bytes, contentType));
  const subscriptions: Subscription[] = [];
  const unreadable: Unreadable[] = [];
  for (const outline of xml.split(OUTLINE)) {
    const [name, isFeed] = [nameIn(outline), IS_FEED.test(outline)];
    const named = addressesIn(outline, FEED_ADDRESS);
    const urls = named.length === 0 && isFeed ? addressesIn(outline, ANY_ADDRESS) : named;
    for (const [index, url] of urls.entries()) subscriptions.push({ name: index === 0 ? name : null, url });
    const expected = outline.match(NAMES_AN_ADDRESS)?.length ?? Number(isFeed || MEANS_A_FEED.test(outline));
    if (urls.length < expected)
      unreadable.push({ name: name ?? 'An entry with no name', reason: NO_ADDRESS });
  }
  const isOpml = /<opml\b/i.test(xml);
  if (isOpml && !/<\/(opml|body)\b/i.test(xml))
    unreadable.push({ name: 'The rest of the file', reason: CUT_OFF });
  if (subscriptions.length > 0) return { subscriptions, unreadable };
  const detail = isOpml
    ? 'The OPML file lists no feeds: no outline in it has an xmlUrl.'
    : 'That is not an OPML file. Export your subscriptions from your feed reader as OPML, and send that file.';
  throw new Problem(400, 'invalid_opml', detail);
}
