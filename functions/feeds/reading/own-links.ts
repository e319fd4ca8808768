import { linkKey } from '../../values/web-addresses.ts';
import type { Entry, FeedContent } from './feed-content.ts';

const NOTES = {
  media: 'The episode has no page of its own, so this links to its media file.',
  anchor: 'Several entries of the feed have this link, so it may not lead to this one.',
};

/** Two entries with one link are more often an article and its correction. */
const FEWEST_ON_ONE_PAGE = 3;

const kindsOf = (entries: Entry[], field: 'media' | 'title') =>
  new Set(entries.flatMap((entry) => entry[field] ?? [])).size;

const anchorFor = (title: string) =>
  encodeURIComponent((title.toLowerCase().match(/[\p{L}\p{N}]{1,20}/gu) ?? []).slice(0, 12).join('-'));

/**
 * The entries, each with a link that tells it from the others. Podcasts often give every episode the show's page, or
 * no page. An entry whose link only stands in for a page of its own has a `linkNote` that says so.
 */
export function withOwnLinks({ entries, siteLink }: FeedContent): Entry[] {
  const byLink = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = linkKey(entry.link);
    const sharers = byLink.get(key) ?? [];
    byLink.set(key, sharers);
    sharers.push(entry);
  }
  const home = siteLink && linkKey(siteLink);
  const changed = new Map<Entry, Entry>();
  for (const [key, sharers] of byLink) {
    const titles = kindsOf(sharers, 'title');
    const isShowPage = key === home || (kindsOf(sharers, 'media') > 1 && titles !== 1);
    for (const entry of sharers) {
      const { link, media, title } = entry;
      if (media && (isShowPage || link === media)) {
        changed.set(entry, { ...entry, link: media, linkNote: NOTES.media });
      } else if (title && (key === home || titles >= FEWEST_ON_ONE_PAGE)) {
        const anchored = `${link.replace(/#.*/s, '')}#${anchorFor(title)}`;
        changed.set(entry, { ...entry, link: anchored, linkNote: NOTES.anchor });
      }
    }
  }
  return entries.map((entry) => changed.get(entry) ?? entry);
}
