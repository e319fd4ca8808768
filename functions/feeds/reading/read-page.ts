import type { Fetched } from '../../platform/fetcher/fetcher.ts';
import { decodeMarkup } from './decode-markup.ts';
import { pageTitle, type TitleClues } from './page-title.ts';
import { scanMarkup } from './scan-markup.ts';
import { plainTitle } from './titles.ts';
import { webLink } from './web-link.ts';

export interface WebPage {
  title: string | null;
  /** Addresses that may be feeds of the page or its site, the likeliest first. */
  feedLinks: string[];
  /** Those of them that the page says are about comments. */
  commentLinks: string[];
  /** Pages of the site that are likelier to name a feed: its blog, or where this one forwards to. */
  leads: string[];
}

interface Link {
  href: string;
  label: string;
}

const FEED_TYPE = /(rss|atom|rdf)\+xml|feed\+json|^(text|application)\/xml/i;
const FEED_PATH = /(^|[/.=])(feed|rss|atom)2?(\.(xml|json|php)|\/)?$|feeds\.feedburner\.com\//i;
const FEED_LABEL = /^\W*((subscribe (via|by|with) )?(rss|atom)(\W?feed)?|feed)\W*$/i;
const COMMENTS = /\b(comments|kommentare?|commentaires|comentarios|comentários|commenti|reacties)\b/i;
const BLOG_PATH = /^\/(blog|news|posts|articles|writing|podcast)\/?$/i;
const SITE_NAMES = ['og:site_name', 'application-name', 'apple-mobile-web-app-title', 'twitter:site'];
const PUBLISHER =
  /"(?:publisher"\s*:\s*\{|@type"\s*:\s*"WebSite")[^{}]{0,300}?"name"\s*:\s*"([^"\\]{1,100})"/;
const MAX_LINKS = 20;
const MAX_ANCHORS = 5000;
const MAX_HEADINGS = 10;
const MAX_TEXT = 1000;

function scan(html: string) {
  const meta = new Map<string, string>();
  const alternates: (Link & { type: string })[] = [];
  const anchors: Link[] = [];
  const headings: Link[] = [];
  const found: { base?: string; title?: string; publisher?: string | undefined } = {};
  let anchor: Link | undefined;
  let heading: Link | undefined;
  let isInDrawing = false;

  scanMarkup(html, {
    open({ name, attributes }) {
      const get = (key: string) => attributes.get(key) ?? '';
      const href = get('href');
      if (name === 'svg') isInDrawing = true;
      if (name === 'base') found.base ??= href;
      if (name === 'meta') {
        const key = (get('property') || get('name') || get('http-equiv')).toLowerCase();
        if (!meta.get(key)) meta.set(key, get('content'));
      }
      if (name === 'link' && /\b(alternate|feed)\b/i.test(get('rel')))
        alternates.push({ href, label: get('title'), type: get('type') });
      if (name === 'h1' && headings.length < MAX_HEADINGS) {
        heading = { href: anchor?.href ?? '', label: '' };
        headings.push(heading);
      }
      if (name === 'a' && anchors.length < MAX_ANCHORS) {
        anchor = { href, label: get('aria-label') || get('title') };
        anchors.push(anchor);
        if (heading && !heading.label.trim()) heading.href = href;
      }
    },
    close(name) {
      if (name === 'svg') isInDrawing = false;
      if (name === 'a') anchor = undefined;
      if (name === 'h1') heading = undefined;
    },
    text(text, inside) {
      // An inline drawing has title elements too.
      if (isInDrawing || inside === 'style') return;
      if (inside === 'script') found.publisher ??= PUBLISHER.exec(text)?.[1];
      else if (inside === 'title') found.title ??= text;
      else {
        if (anchor && !anchor.label.trim()) anchor.label = text.slice(0, MAX_TEXT);
        if (heading && heading.label.length < MAX_TEXT) heading.label += text;
      }
    },
  });
  return { ...found, meta, alternates, anchors, headings };
}

type Scanned = ReturnType<typeof scan>;

function cluesIn({ title, publisher, meta, headings, alternates }: Scanned, url: string): TitleClues {
  const plain = (text: string | undefined) => plainTitle(text ?? '', 'text');
  const leadsHome = ({ href }: Link) => webLink(href, url)?.replace(/\/$/, '') === new URL(url).origin;
  const names = [
    ...SITE_NAMES.map((name) => meta.get(name)),
    publisher,
    ...headings.filter(leadsHome).map(({ label }) => label),
    // WordPress calls a feed "Site » Feed".
    ...alternates.slice(0, MAX_LINKS).map(({ label }) => /^(.{1,100}?) » /.exec(label)?.[1]),
  ];
  return {
    url,
    title: plain(title),
    sharingTitle: plain(meta.get('og:title')) ?? plain(meta.get('twitter:title')),
    sharingUrl: webLink(meta.get('og:url'), url),
    siteNames: names.flatMap((name) => plain(name) ?? []),
    headings: headings.flatMap(({ label }) => plain(label) ?? []),
  };
}

export function readPage({ url, headers, body }: Fetched): WebPage {
  const page = scan(decodeMarkup(body, headers['content-type']));
  const { meta, alternates, anchors } = page;
  const base = webLink(page.base, url) ?? url;
  const resolve = (links: Pick<Link, 'href'>[], most = MAX_LINKS) =>
    links.slice(0, most).flatMap(({ href }) => webLink(href, base) ?? []);
  // A link in the text to another site's feed is a recommendation, unless it is called just "RSS".
  const isOwn = (link: string) => [new URL(url).host, 'feeds.feedburner.com'].includes(new URL(link).host);
  const labelled = resolve(anchors.filter(({ label }) => FEED_LABEL.test(label.trim().slice(0, 40))));
  const inHeader = [...(headers.link ?? '').matchAll(/<([^<>]+)>([^<]*)/g)].flatMap(
    ([, href = '', rest = '']) => (/(rss|atom)\+xml/.test(rest) ? { href } : []),
  );
  const forward = /url\s*=\s*['"]?([^'"]+)/i.exec(meta.get('refresh')?.slice(0, MAX_TEXT) ?? '')?.[1];
  return {
    title: pageTitle(cluesIn(page, url)),
    feedLinks: [
      ...resolve([...alternates.filter(({ type }) => FEED_TYPE.test(type)), ...inHeader]),
      ...resolve(alternates.filter(({ type, href }) => type === 'application/json' && !/wp-json/.test(href))),
      ...resolve(anchors.filter(({ href }) => FEED_PATH.test(href))).filter(isOwn),
      // Several of them are a list of other people's.
      ...(new Set(labelled).size === 1 ? labelled : labelled.filter(isOwn)),
    ],
    commentLinks: resolve(alternates.filter(({ href, label }) => COMMENTS.test(`${href} ${label}`))),
    leads: [
      ...resolve(forward ? [{ href: forward }] : []),
      ...resolve(anchors, MAX_ANCHORS).filter(
        (link) => isOwn(link) && BLOG_PATH.test(new URL(link).pathname),
      ),
    ],
  };
}
