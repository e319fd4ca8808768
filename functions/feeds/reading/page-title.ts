import { fold } from '../../platform/text.ts';

/** What a page says about its own name and its site's, as plain text. */
export interface TitleClues {
  url: string;
  title: string | null;
  /** The title for sharing: `og:title`, or else `twitter:title`. */
  sharingTitle: string | null;
  /** The page that the title for sharing claims to be about. */
  sharingUrl: string | undefined;
  siteNames: string[];
  headings: string[];
}

/** Captured, so that the parts can be joined again as they were written. */
const SEPARATOR = /( (?:[-–—·•»«›/~]|--|::|\/\/) | ?[|｜] ?)/;
const BAR = /[|｜·•»«›]|::/;
const WORDS_IN_A_NAME = 4;

const keyOf = (text: string) => fold(text).replace(/[^\p{L}\p{N}]/gu, '');
/** "The Daily Bread Blog" and "dailybread.com" are one site. */
const siteKeyOf = (name: string) =>
  keyOf(name.replace(/\.[a-z]{2,3}(\.[a-z]{2})?$/i, '')).replace(
    /^the(?=...)|(?<=...)(blog|news|online|magazine)$/g,
    '',
  );

const wordsOf = (text: string): string[] => fold(text).match(/[\p{L}\p{N}]{3,}/gu) ?? [];
const shareAWord = (one: string, other: string) => wordsOf(one).some((word) => wordsOf(other).includes(word));

function siteKeysOf({ url, siteNames }: TitleClues): Set<string> {
  const host = new URL(url).hostname.replace(/^www\./, '');
  const labels = /^[\d.]+$/.test(host) ? [] : host.split('.').slice(0, -1);
  const names = [...siteNames, ...siteNames.map((name) => name.split(SEPARATOR)[0] ?? ''), host, ...labels];
  return new Set(names.map(siteKeyOf).filter((key) => key.length > 1));
}

/** Each way to cut a title in two at a separator, from the left. */
function cutsOf(title: string) {
  const pieces = title.split(SEPARATOR, 41);
  return pieces.flatMap((separator, index) => {
    const before = pieces.slice(0, index).join('');
    const after = title.slice(before.length + separator.length);
    return index % 2 === 1 && before && after
      ? { before, separator, next: pieces[index + 1] ?? '', after }
      : [];
  });
}

/** The article's own title. A part is cut off only on evidence that it names the site, since titles have dashes too. */
export function pageTitle(clues: TitleClues): string | null {
  const { url, title, sharingTitle, sharingUrl } = clues;
  const siteKeys = siteKeysOf(clues);
  const isSite = (text: string) => siteKeys.has(siteKeyOf(text));
  /** "Crumb Recipes", on the site Crumb. */
  const isBranch = (text: string) =>
    text.split(' ').length <= WORDS_IN_A_NAME &&
    [...siteKeys].some((key) => key.length > 3 && siteKeyOf(text).startsWith(key));
  const headings = new Set(clues.headings.filter((heading) => !isSite(heading)).map(keyOf));
  const isHeading = (text: string) => headings.has(keyOf(text));

  function withoutSite(whole: string): string {
    if (isHeading(whole)) return whole;
    const cuts = cutsOf(whole);
    const ending = cuts.find(
      ({ separator, next, after }) =>
        isSite(after) || isSite(next) || (BAR.test(separator) && isBranch(after)),
    );
    if (ending) return withoutSite(ending.before);
    return cuts.findLast(({ before }) => isSite(before))?.after ?? whole;
  }

  /** What is left may still end in a section, or in a site's name that the page declares nowhere. */
  function withoutSection(whole: string, isForSharing: boolean): string {
    if (isHeading(whole)) return whole;
    const cuts = cutsOf(whole).filter(({ separator }) => !isForSharing || BAR.test(separator));
    // A short heading beside a longer text is as likely to be the site's name.
    const fills = (part: string, rest: string) => isHeading(part) && 1.5 * part.length >= rest.length;
    for (const { before, next, after } of cuts.toReversed()) {
      if (fills(before, next)) return before;
      if (fills(after, before)) return after;
    }
    const last = cuts.at(-1);
    if (!last || isForSharing || clues.siteNames.length > 0 || !BAR.test(last.separator)) return whole;
    const isName = last.after.split(' ').length <= WORDS_IN_A_NAME && last.after.length < last.before.length;
    return isName ? last.before : whole;
  }

  const own = title && withoutSection(withoutSite(title), false);
  if (!sharingTitle) return own;
  // One that differs from the page's was written for sharing, and so is likelier to be whole as it is.
  const shared = withoutSection(withoutSite(sharingTitle), sharingTitle !== title);
  if (!own || isSite(own) || isHeading(shared) || keyOf(own) === keyOf(shared)) return shared;
  const isAboutHome = sharingUrl && new URL(sharingUrl).pathname === '/' && new URL(url).pathname !== '/';
  const namesSite =
    cutsOf(sharingTitle).some(({ before }) => isSite(before)) ||
    cutsOf(title).some(({ after }) => keyOf(after) === keyOf(sharingTitle));
  // Such as the site's motto, on a page whose title and heading agree on something else.
  const isUnrelated = own !== title && !shareAWord(own, shared);
  if (isSite(shared) || ((namesSite || isUnrelated) && isHeading(own))) return own;
  if (!isAboutHome) return shared;
  const cut = cutsOf(own).find(({ after }) => keyOf(after) === keyOf(sharingTitle));
  return cut?.before ?? own;
}
