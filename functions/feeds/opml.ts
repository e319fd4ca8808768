import * as z from 'zod';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import { Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { linkKey, MAX_ADDRESS_LENGTH, typedAddresses } from '../values/web-addresses.ts';
import { defaultName, type Feed, feeds, feedsOf } from './feed.ts';
import { newFeed, requireRoom } from './manage-feeds.ts';

const MAX_SUBSCRIPTIONS = 2000;
const WRITE_WIDTH = 10;

export const importReportSchema = z.object({
  added: z.int(),
  alreadyThere: z.int(),
  refused: z.array(
    z.object({ url: z.string().describe('Or its name, if it has no address.'), reason: z.string() }),
  ),
});

async function whyRefused({ fetcher }: Services, url: string): Promise<string | undefined> {
  if (url.length > MAX_ADDRESS_LENGTH) return `An address may have at most ${MAX_ADDRESS_LENGTH} characters.`;
  try {
    await fetcher.check(url);
    return undefined;
  } catch (error) {
    if (error instanceof FetchFailure) return error.message;
    throw error;
  }
}

/** Fetches nothing: hundreds of feeds do not fit in one request, and a site that is down today is still wanted. */
export async function importOpml(services: Services, user: User, bytes: Uint8Array, contentType?: string) {
  const { readOpml } = await import('./reading/read-opml.ts');
  const { subscriptions, unreadable } = readOpml(Buffer.from(bytes), contentType);
  if (subscriptions.length + unreadable.length > MAX_SUBSCRIPTIONS) {
    throw new Problem(
      400,
      'too_many_sites',
      `One file may list at most ${MAX_SUBSCRIPTIONS} feeds. Split it.`,
    );
  }
  const existing = await feedsOf(services.table, user.id);
  const known = new Set(existing.map(({ url }) => linkKey(url)));
  const refused: z.output<typeof importReportSchema>['refused'] = [];
  const added: Feed[] = [];
  for (const { name, url: written } of subscriptions) {
    const [url] = typedAddresses(written);
    const reason = await whyRefused(services, url);
    if (reason) refused.push({ url: written.slice(0, MAX_ADDRESS_LENGTH), reason });
    if (reason || known.has(linkKey(url))) continue;
    known.add(linkKey(url));
    added.push(newFeed(user, defaultName(name, url), url));
  }
  if (added.length > 0) requireRoom(user, existing.length + added.length);
  await forEachConcurrently(added, WRITE_WIDTH, (feed) => feeds.save(services.table, feed));
  return {
    added: added.length,
    alreadyThere: subscriptions.length - added.length - refused.length,
    refused: [...refused, ...unreadable.map(({ name, reason }) => ({ url: name, reason }))],
  };
}

export async function writeOpml(all: Feed[]): Promise<string> {
  const { escapeUTF8 } = await import('entities/escape');
  const quote = (text: string) => `"${escapeUTF8(text.replace(/[\p{Cc}\ufffe\uffff]/gu, ''))}"`;
  const outlines = all.map(
    ({ name, url }) =>
      `    <outline type="rss" text=${quote(name)} title=${quote(name)} xmlUrl=${quote(url)}/>`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<opml version="2.0">',
    '  <head><title>My feeds in Reprise</title></head>',
    '  <body>',
    ...outlines,
    '  </body>',
    '</opml>\n',
  ].join('\n');
}
