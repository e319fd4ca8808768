import { toIso } from '../../platform/clock.ts';
import { sha256 } from '../../platform/ids.ts';
import { linkKey } from '../addresses.ts';
import type { Entry } from '../reading/feed-content.ts';

/** More new entries than this at once suggest a rebuilt feed, and no poll makes more posts. */
export const MAX_NEW_ENTRIES = 10;
const MAX_WATCHED_ENTRIES = 400;
const MARKS_PER_ENTRY = 4;
const MAX_MARKS = 2 * MAX_WATCHED_ENTRIES * MARKS_PER_ENTRY;

/** What a feed has shown so far. Dates are ISO 8601, and never in the future. */
export interface Seen {
  /** Short hashes of guids, links and titles, the latest first. */
  marks: string[];
  /** The oldest date at the first look. Anything older that turns up later is the site's archive. */
  oldest: string | null;
  newest: string | null;
}

const mark = (...parts: string[]): string => sha256(JSON.stringify(parts)).slice(0, 12);
const byDate = (a: Entry, b: Entry) => (a.publishDate ?? '').localeCompare(b.publishDate ?? '');

/** A long feed is watched at its newest end, or at both ends if it does not say which that is. */
function watched(entries: Entry[]): Entry[] {
  if (entries.length <= MAX_WATCHED_ENTRIES) return entries;
  const quarter = MAX_WATCHED_ENTRIES / 4;
  const newest = entries.toSorted((a, b) => byDate(b, a)).slice(0, 2 * quarter);
  return [...new Set([...entries.slice(0, quarter), ...newest, ...entries.slice(-quarter)])];
}

/** Any one of `identity` tells an entry again, whichever of the others the site has changed. */
function marksOf(entries: Entry[]) {
  const linksByGuid = new Map<string | null, string>();
  const sharedGuids = new Set<string | null>();
  for (const { guid, link } of entries) {
    if ((linksByGuid.get(guid) ?? link) !== link) sharedGuids.add(guid);
    linksByGuid.set(guid, link);
  }
  return entries.map((entry) => {
    const { guid, link, title, publishDate } = entry;
    const identity = [mark('link', linkKey(link))];
    // Some generators give every entry the same guid.
    if (guid && !sharedGuids.has(guid)) identity.push(mark('guid', guid));
    if (title && publishDate) identity.push(mark('dated title', title, publishDate));
    return { entry, identity, title: mark('title', title ?? link) };
  });
}

/** `seen`, or nothing at the first look, with these entries added. */
export function remember(seen: Seen | undefined, entries: Entry[], now: number): Seen {
  const current = marksOf(watched(entries)).flatMap(({ identity, title }) => [...identity, title]);
  const present = toIso(now);
  const dates = [...entries.map(({ publishDate }) => publishDate), seen?.newest]
    .flatMap((date) => (date && date <= present ? date : []))
    .sort();
  return {
    marks: [...new Set([...current, ...(seen?.marks ?? [])])].slice(0, MAX_MARKS),
    oldest: seen ? seen.oldest : (dates[0] ?? null),
    newest: dates.at(-1) ?? null,
  };
}

/** The entries to post, oldest first, and how many more looked new but were held back to prevent a flood. */
export function newEntries(seen: Seen, entries: Entry[], isWanted: (entry: Entry) => boolean) {
  const known = new Set(seen.marks);
  const all = marksOf(watched(entries));
  const unknown = all.filter(({ identity }) => !identity.some((one) => known.has(one)));
  const isAllUnknown = unknown.length === all.length;
  // A site that moves or changes its software gives old articles new guids and links, and often new dates.
  const looksRebuilt = (isAllUnknown && all.length > 1) || unknown.length > MAX_NEW_ENTRIES;
  const isOld = (date: string) => date < (seen.oldest ?? '') || (looksRebuilt && date <= (seen.newest ?? ''));
  const fresh = unknown
    .filter(({ title }) => !(looksRebuilt && known.has(title)))
    .map(({ entry }) => entry)
    .filter(({ publishDate }) => !(publishDate && isOld(publishDate)))
    .filter(isWanted)
    .reverse()
    .sort(byDate);
  const isFlood = fresh.length > MAX_NEW_ENTRIES && (isAllUnknown || fresh.some((one) => !one.publishDate));
  const taken = isFlood ? [] : fresh.slice(-MAX_NEW_ENTRIES);
  return { entries: taken, heldBack: fresh.length - taken.length };
}
