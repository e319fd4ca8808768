import { sha256 } from '../../platform/ids.ts';
import { linkKey } from '../../values/web-addresses.ts';
import type { Entry } from '../reading/feed-content.ts';

/** Short hashes of what an entry shows. */
export interface Marked {
  entry: Entry;
  /** Any one of these tells an entry again, whichever of the others the site has changed. */
  identity: string[];
  title: string;
  /** Its time of publication, if that is exact and no other entry has it. */
  instant: string | undefined;
}

const mark = (...parts: string[]): string => sha256(JSON.stringify(parts)).slice(0, 12);

/** The values that entries with different links have in common. */
function sharedValues(entries: Entry[], field: 'guid' | 'publishDate') {
  const links = new Map<string | null, string>();
  const shared = new Set<string | null>();
  for (const { [field]: value, link } of entries) {
    if ((links.get(value) ?? link) !== link) shared.add(value);
    links.set(value, link);
  }
  return shared;
}

export function marksOf(entries: Entry[]): Marked[] {
  const [sharedGuids, sharedDates] = [sharedValues(entries, 'guid'), sharedValues(entries, 'publishDate')];
  return entries.map((entry) => {
    const { guid, link, title, publishDate } = entry;
    const identity = [mark('link', linkKey(link))];
    // Some generators give every entry the same guid.
    if (guid && !sharedGuids.has(guid)) identity.push(mark('guid', guid));
    if (title && publishDate) identity.push(mark('dated title', title, publishDate));
    const isExact = publishDate && !publishDate.includes('T00:00:00') && !sharedDates.has(publishDate);
    const instant = isExact ? mark('instant', publishDate) : undefined;
    return { entry, identity, title: mark('title', title ?? link), instant };
  });
}
