import Parser from 'rss-parser';
import { decodeMarkup } from './decode-markup.ts';
import { type Entry, type FeedContent, UnreadableFeed } from './feed-content.ts';
import { readJsonFeed } from './json-feed.ts';
import { repairXml } from './repair-xml.ts';

const WEB_PAGE = /<(!doctype html|html|head|body)\b/i;

interface ExtraFields {
  id?: string;
  origLink?: string;
  permalink?: string;
  media?: string;
  category?: string[];
}

function toEntry(item: Parser.Item & ExtraFields): Entry | [] {
  const link = item.origLink ?? item.link ?? item.permalink ?? item.media;
  if (!link) return [];
  return {
    title: item.title ?? null,
    link,
    publishDate: item.isoDate ?? null,
    guid: item.guid ?? item.id ?? null,
    categories: item.category ?? [],
    ...(item.media && { media: item.media }),
  };
}

function whyNotAFeed(text: string): string {
  if (!text) return 'The address gives an empty answer, not a feed.';
  return WEB_PAGE.test(text)
    ? 'The address gives a web page, not a feed.'
    : 'What the address gives is not a feed in RSS, Atom or JSON Feed format.';
}

/** Reads RSS, Atom or JSON Feed. `url` is the base of relative links where the feed names none. */
export async function readFeed(
  bytes: Buffer,
  source: { url?: string; contentType?: string } = {},
): Promise<FeedContent> {
  const text = decodeMarkup(bytes, source.contentType).replaceAll('\0', '').trim();
  if (/^\{\s*["}]/.test(text)) return readJsonFeed(text, source.url);
  const xml = repairXml(text, source.url);
  if (!xml) {
    const afterJunk = WEB_PAGE.test(text) ? -1 : text.search(/\{\s*"version"/);
    if (afterJunk < 0) throw new UnreadableFeed(whyNotAFeed(text));
    return readJsonFeed(text.slice(afterJunk), source.url);
  }
  // A parser keeps state between documents, so each feed gets its own.
  const parser = new Parser<object, ExtraFields>({
    customFields: { item: ['origLink', 'permalink', 'media', ['category', 'category', { keepArray: true }]] },
  });
  const feed = await parser.parseString(xml);
  const entries = feed.items.flatMap(toEntry);
  return {
    title: feed.title ?? null,
    siteLink: feed.link,
    entries,
    unlinked: feed.items.length - entries.length,
  };
}
