import * as z from 'zod';
import { readDate } from './dates.ts';
import { type Entry, type FeedContent, MAX_ENTRIES, tooBig, UnreadableFeed } from './feed-content.ts';
import { oneLine, plainTitle } from './titles.ts';
import { isMedia, webLink } from './web-link.ts';

const feedSchema = z.object({
  title: z.unknown().optional(),
  home_page_url: z.unknown().optional(),
  items: z.array(z.unknown()),
});

/** A value of the wrong type counts as missing. */
const text = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

function mediaAmong(attachments: unknown, url: string | undefined): string | undefined {
  for (const attachment of Array.isArray(attachments) ? attachments : []) {
    const link = webLink(text(attachment?.url), url);
    if (link && isMedia(link, text(attachment.mime_type))) return link;
  }
  return undefined;
}

function toEntry(item: unknown, url: string | undefined): Entry | [] {
  if (typeof item !== 'object' || item === null) return [];
  const fields: Record<string, unknown> = { ...item };
  const media = mediaAmong(fields.attachments, url);
  const link =
    webLink(text(fields.url), url) ?? webLink(text(fields.id)) ?? webLink(text(fields.external_url)) ?? media;
  if (!link) return [];
  const tags = Array.isArray(fields.tags) ? fields.tags : [];
  return {
    title: plainTitle(text(fields.title), 'unknown'),
    link,
    publishDate: readDate(text(fields.date_published)) ?? readDate(text(fields.date_modified)) ?? null,
    guid: oneLine(text(fields.id)),
    categories: tags.flatMap((tag) => oneLine(text(tag)) ?? []),
    ...(media && { media }),
  };
}

/** A string, so that it is passed over, or a comma (captured) with nothing after it. */
const STRING_OR_LAST_COMMA = /"[^"\\]*(?:\\.[^"\\]*){0,10000}"?|(,)(?= *[\]}])/g;

/** Feeds made from a template often have raw line breaks in strings, and a comma after the last item. */
function parse(written: string): unknown {
  const json = written.slice(0, written.lastIndexOf('}') + 1).replace(/\p{Cc}+/gu, ' ');
  let cause: unknown;
  for (const text of [
    () => json,
    () => json.replace(STRING_OR_LAST_COMMA, (all, comma) => (comma ? '' : all)),
  ]) {
    try {
      return JSON.parse(text());
    } catch (error) {
      cause ??= error;
    }
  }
  throw new UnreadableFeed('The address gives broken JSON, not a feed.', { cause });
}

export function readJsonFeed(json: string, url: string | undefined): FeedContent {
  const { data } = feedSchema.safeParse(parse(json));
  if (!data) throw new UnreadableFeed('The address gives JSON with no "items" list, so it is not a feed.');
  if (data.items.length > MAX_ENTRIES) throw tooBig();
  const entries = data.items.flatMap((item) => toEntry(item, url));
  return {
    title: plainTitle(text(data.title), 'unknown'),
    siteLink: webLink(text(data.home_page_url), url),
    entries,
    unlinked: data.items.length - entries.length,
  };
}
