import type { Fetched } from '../../platform/fetcher/fetcher.ts';
import { decodeMarkup } from './decode-markup.ts';
import { scanMarkup } from './scan-markup.ts';
import { plainTitle } from './titles.ts';
import { webLink } from './web-link.ts';

interface WebPage {
  title: string | null;
  /** Addresses that may be the page's feed, the likeliest first. */
  feedLinks: string[];
}

const FEED_TYPE = /(rss|atom|rdf)\+xml|feed\+json|^(text|application)\/xml/i;
const FEED_PATH = /(^|[/.=])(feed|rss|atom)2?(\.xml|\.json|\/)?$|feeds\.feedburner\.com\//i;
const MAX_LINKS = 20;

export function readPage({ url, headers, body }: Fetched): WebPage {
  const announced: string[] = [];
  const secondary: string[] = [];
  const linked: string[] = [];
  let base: string | undefined;
  let title: string | undefined;
  let sharingTitle: string | undefined;
  let metDrawing = false;

  scanMarkup(decodeMarkup(body, headers['content-type']), 'html', {
    open({ name, attributes }) {
      const [href = '', rel = '', type = ''] = ['href', 'rel', 'type'].map((key) => attributes.get(key));
      if (name === 'svg') metDrawing = true;
      if (name === 'base') base ??= webLink(href, url);
      if (name === 'meta' && (attributes.get('property') ?? attributes.get('name')) === 'og:title') {
        sharingTitle ||= attributes.get('content');
      }
      if (name === 'a' && FEED_PATH.test(href)) linked.push(href);
      if (name !== 'link' || !/\b(alternate|feed)\b/i.test(rel)) return;
      const isOfComments = /\bcomments\b/i.test(`${href} ${attributes.get('title')}`);
      if (FEED_TYPE.test(type)) (isOfComments ? secondary : announced).push(href);
      else if (type === 'application/json') secondary.push(href);
    },
    text(text, inside) {
      // An inline drawing has title elements too.
      if (inside === 'title' && !metDrawing) title ??= text;
    },
  });

  const resolve = (links: string[]) =>
    links.slice(0, MAX_LINKS).flatMap((link) => webLink(link, base ?? url) ?? []);
  // A link in the text to another site's feed is a recommendation, not this site's feed.
  const isOwn = (link: string) => [new URL(url).host, 'feeds.feedburner.com'].includes(new URL(link).host);
  return {
    // The title for sharing usually lacks the site's name, which a post does not want.
    title: plainTitle(sharingTitle ?? '', 'text') ?? plainTitle(title ?? '', 'text'),
    feedLinks: [...resolve(announced), ...resolve(secondary), ...resolve(linked).filter(isOwn)],
  };
}
