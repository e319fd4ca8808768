import type { Marked } from './entry-marks.ts';

/** An entry as the latest look found it. */
export interface Shown extends Pick<Marked, 'identity' | 'title'> {
  date: string | null;
}

/** An entry with no date may be a pinned one, so it sorts as the newest. */
const NO_DATE = '9999';

/** The newest first. */
export const toShown = (all: Marked[]): Shown[] =>
  all
    .map(({ identity, title, entry }) => ({ identity, title, date: entry.publishDate }))
    .sort((a, b) => (b.date ?? NO_DATE).localeCompare(a.date ?? NO_DATE));

/** What an entry that takes another's place may keep of it. */
export const tracesOf = ({ title, entry }: Marked): string[] =>
  entry.publishDate ? [title, entry.publishDate] : [title];

/**
 * The titles and dates of entries that have left the feed out of turn. A feed drops its oldest entries, so a title
 * counts if its newest bearer has gone, and a date if an older entry has stayed.
 */
export function vacancies(before: Shown[], all: Marked[]): Set<string> {
  const present = new Set(all.flatMap(({ identity }) => identity));
  const stays = ({ identity }: Shown) => identity.some((one) => present.has(one));
  const oldestStaying = before.findLast(stays)?.date ?? NO_DATE;
  const titles = new Set<string>();
  const vacant = new Set<string>();
  for (const shown of before) {
    const { title, date } = shown;
    if (!stays(shown)) {
      if (!titles.has(title)) vacant.add(title);
      if (date && date > oldestStaying) vacant.add(date);
    }
    titles.add(title);
  }
  return vacant;
}
