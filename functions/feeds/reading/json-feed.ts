import * as z from 'zod';
import { readDate } from './dates.ts';
import { type Entry, type FeedContent, MAX_ENTRIES, tooBig, UnreadableFeed } from './feed-content.ts';
import { oneLine, plainTitle } from './titles.ts';
import { webLink } from './web-link.ts';

const feedSchema = z.object({ title: z.unknown().optional(), items: z.array(z.unknown()) });

/** A value of the wrong type counts as missing. */
const text = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : '';

function toEntry(item: unknown, url: string | undefined): Entry | [] {
  if (typeof item !== 'object' || item === null) return [];
  const fields: Record<string, unknown> = { ...item };
  const link =
    webLink(text(fields.url), url) ?? webLink(text(fields.id)) ?? webLink(text(fields.external_url));
  if (!link) return [];
  const tags = Array.isArray(fields.tags) ? fields.tags : [];
  return {
    title: plainTitle(text(fields.title), 'unknown'),
    link,
    publishDate: readDate(text(fields.date_published)) ?? readDate(text(fields.date_modified)) ?? null,
    guid: oneLine(text(fields.id)),
    categories: tags.flatMap((tag) => oneLine(text(tag)) ?? []),
  };
}

function parse(json: string): unknown {
  try {
    // Raw line breaks in strings are the usual flaw of feeds made from a template.
    return JSON.parse(json.slice(0, json.lastIndexOf('}') + 1).replace(/\p{Cc}+/gu, ' '));
  } catch (cause) {
    throw new UnreadableFeed('The address gives broken JSON, not a feed.', { cause });
  }
}

export function readJsonFeed(json: string, url: string | undefined): FeedContent {
  const { data } = feedSchema.safeParse(parse(json));
  if (!data) throw new UnreadableFeed('The address gives JSON with no "items" list, so it is not a feed.');
  if (data.items.length > MAX_ENTRIES) throw tooBig();
  return {
    title: plainTitle(text(data.title), 'unknown'),
    entries: data.items.flatMap((item) => toEntry(item, url)),
  };
}
