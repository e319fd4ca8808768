/** Where sites keep a feed that their pages do not name. */
const IN_ANY_FOLDER = ['feed', 'rss.xml', 'feed.xml', 'atom.xml', 'index.xml', 'rss', 'feed.json'];
const AT_THE_ROOT = ['feed.atom', 'feed.rss', 'index.rss', 'feeds/posts/default', '?feed=rss2'];
const MOST_FOLDERS_UP = 2;

const SECTION_PATH =
  /\/(?:(?:authors?|auteur|autor|contributors?|by|users?|profile|category|categories|kategorie|categor[ií]a|tags?|tagged|topics?|label|series|sections?)\/([^/]+)|([@~][^/]+))/i;
const SECTION_PARAMETERS = ['author', 'author_name', 'cat', 'category', 'category_name', 'tag'];

/** The page's folder, with no final slash: that of its first page, if it is one of a numbered run. */
const folderOf = ({ pathname }: URL) =>
  pathname.replace(/\/[^/]*\.(html?|php|aspx?)$/, '').replace(/(\/page\/\d+)?\/?$/, '');

const sectionQueryOf = ({ searchParams }: URL) =>
  [...searchParams].filter(([name]) => SECTION_PARAMETERS.includes(name));

/** Whether a page lists a part of its site, such as one author's articles. */
export function isSection(pageUrl: string): boolean {
  const page = new URL(pageUrl);
  return SECTION_PATH.test(page.pathname) || sectionQueryOf(page).length > 0;
}

/** Whether a feed's address shows that it is this page's, and not the whole site's. */
export function belongsTo(pageUrl: string, feedUrl: string): boolean {
  const [page, feed] = [new URL(pageUrl), new URL(feedUrl)];
  const query = sectionQueryOf(page);
  if (query.length > 0) return query.every(([name, value]) => feed.searchParams.get(name) === value);
  const folder = folderOf(page);
  if (folder && feed.host === page.host && feed.pathname.startsWith(`${folder}/`)) return true;
  const [, name, handle] = SECTION_PATH.exec(page.pathname) ?? [];
  const own = (handle ?? (name && folder.split('/').at(-1)))?.toLowerCase();
  const parts = `${feed.pathname}${feed.search}`.toLowerCase().split(/[/?&=]|\.(?=\w+$)/);
  return own !== undefined && parts.includes(own);
}

/** Where the page's own feed may be. */
export function placesBeside(pageUrl: string): string[] {
  const page = new URL(pageUrl);
  const [folder, query] = [`${page.origin}${folderOf(page)}`, sectionQueryOf(page)];
  if (query.length > 0) return [`${folder}/?${new URLSearchParams([...query, ['feed', 'rss2']])}`];
  const places = IN_ANY_FOLDER.map((path) => `${folder}/${path}`);
  if (folder === page.origin) return places;
  // As Squarespace, Mastodon and Medium have them.
  return [...places, `${folder}?format=rss`, `${folder}.rss`, `${page.origin}/feed${folderOf(page)}`];
}

/** Where the feed of the blog or the site around the page may be, the nearest first. */
export function placesAbove(pageUrl: string): string[] {
  const page = new URL(pageUrl);
  const names = folderOf(page).split('/');
  const folders = names
    .map((_, depth) => names.slice(0, depth + 1).join('/'))
    .slice(0, MOST_FOLDERS_UP + 1)
    .reverse();
  return [
    ...folders.flatMap((folder) => IN_ANY_FOLDER.map((path) => `${page.origin}${folder}/${path}`)),
    ...AT_THE_ROOT.map((path) => `${page.origin}/${path}`),
  ];
}
