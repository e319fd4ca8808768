import { toIso } from '../../platform/clock.ts';
import type { Entry } from '../reading/feed-content.ts';
import { marksOf } from './entry-marks.ts';
import { type Shown, toShown, tracesOf, vacancies } from './vacancies.ts';

/** More new entries than this at once suggest a rebuilt feed, and no poll makes more posts. */
export const MAX_NEW_ENTRIES = 10;
const MAX_WATCHED_ENTRIES = 400;
const MARKS_PER_ENTRY = 5;
const MAX_MARKS = 2 * MAX_WATCHED_ENTRIES * MARKS_PER_ENTRY;

/** What a feed has shown so far. Dates are ISO 8601, and never in the future. */
export interface Seen {
  /** Short hashes of guids, links, titles and instants, the latest first. */
  marks: string[];
  shown: Shown[];
  /** Titles and dates, still in the feed, that have passed from one entry to another. */
  handedOn: string[];
  /** The oldest date at the first look. Anything older that turns up later is the site's archive. */
  oldest: string | null;
  newest: string | null;
}

const byDate = (a: Entry, b: Entry) => (a.publishDate ?? '').localeCompare(b.publishDate ?? '');

/** A long feed is watched at its newest end, or at both ends if it does not say which that is. */
function watched(entries: Entry[]): Entry[] {
  if (entries.length <= MAX_WATCHED_ENTRIES) return entries;
  const quarter = MAX_WATCHED_ENTRIES / 4;
  const newest = entries.toSorted((a, b) => byDate(b, a)).slice(0, 2 * quarter);
  return [...new Set([...entries.slice(0, quarter), ...newest, ...entries.slice(-quarter)])];
}

/** `seen`, or nothing at the first look, with these entries added. */
export function remember(seen: Seen | undefined, entries: Entry[], now: number): Seen {
  // A feed that is empty by mishap has not lost its entries.
  if (seen && entries.length === 0) return seen;
  const all = marksOf(watched(entries));
  const current = all.flatMap(({ identity, title, instant }) => identity.concat(title, instant ?? []));
  const handedOn = new Set(seen && [...seen.handedOn, ...vacancies(seen.shown, all)]);
  const present = toIso(now);
  const dates = [...entries.map(({ publishDate }) => publishDate), seen?.newest]
    .flatMap((date) => (date && date <= present ? date : []))
    .sort();
  return {
    marks: [...new Set([...current, ...(seen?.marks ?? [])])].slice(0, MAX_MARKS),
    shown: toShown(all),
    handedOn: [...new Set(all.flatMap(tracesOf))].filter((trace) => handedOn.has(trace)),
    oldest: seen ? seen.oldest : (dates[0] ?? null),
    newest: dates.at(-1) ?? null,
  };
}

/**
 * The entries to post, oldest first. One that `isDoubtful` has taken another's place, and may be the same article.
 * `restless` ones have done so again. `heldBack` counts those that looked new, but would have been a flood.
 */
export function newEntries(seen: Seen, entries: Entry[], isWanted: (entry: Entry) => boolean) {
  const known = new Set(seen.marks);
  const all = marksOf(watched(entries));
  const unknown = all.filter(({ identity }) => !identity.some((one) => known.has(one)));
  const isAllUnknown = unknown.length === all.length;
  // A site that moves or changes its software gives old articles new guids and links, and often new dates.
  const looksRebuilt = (isAllUnknown && all.length > 1) || unknown.length > MAX_NEW_ENTRIES;
  const isOld = (date: string) => date < (seen.oldest ?? '') || (looksRebuilt && date <= (seen.newest ?? ''));
  const candidates = unknown
    .filter(({ title }) => !(looksRebuilt && known.has(title)))
    .filter(({ instant }) => !(instant && known.has(instant)))
    .filter(({ entry }) => !(entry.publishDate && isOld(entry.publishDate)) && isWanted(entry));
  const vacant = vacancies(seen.shown, all);
  const fresh: (Entry & { isDoubtful: boolean })[] = [];
  const restless: Entry[] = [];
  for (const candidate of candidates.reverse()) {
    const inherited = tracesOf(candidate).filter((trace) => vacant.has(trace));
    if (inherited.some((trace) => seen.handedOn.includes(trace))) restless.push(candidate.entry);
    else fresh.push({ ...candidate.entry, isDoubtful: inherited.length > 0 });
  }
  const isFlood = fresh.length > MAX_NEW_ENTRIES && (isAllUnknown || fresh.some((one) => !one.publishDate));
  const taken = isFlood ? [] : fresh.sort(byDate).slice(-MAX_NEW_ENTRIES);
  return { entries: taken, restless, heldBack: fresh.length - taken.length };
}
