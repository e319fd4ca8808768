import { Problem } from '../../platform/problem.ts';
import { decodeMarkup } from './decode-markup.ts';
import { scanMarkup } from './scan-markup.ts';
import { plainTitle } from './titles.ts';

interface Subscription {
  name: string | null;
  url: string;
}

/** The feeds in a subscription list, from all of its folders. */
export function readOpml(bytes: Buffer, contentType?: string): Subscription[] {
  const subscriptions: Subscription[] = [];
  let isOpml = false;
  scanMarkup(decodeMarkup(bytes, contentType), 'xml', {
    open({ name, attributes }) {
      isOpml ||= name === 'opml';
      const isFeed = /^(rss|atom)$/i.test(attributes.get('type') ?? '');
      const url = (attributes.get('xmlurl') ?? (isFeed ? attributes.get('url') : ''))?.trim();
      if (name !== 'outline' || !url) return;
      subscriptions.push({
        name: plainTitle(attributes.get('text') || attributes.get('title') || '', 'text'),
        url,
      });
    },
  });
  if (subscriptions.length > 0) return subscriptions;
  const detail = isOpml
    ? 'The OPML file lists no feeds: no outline in it has an xmlUrl.'
    : 'That is not an OPML file. Export your subscriptions from your feed reader as OPML, and send that file.';
  throw new Problem(400, 'invalid_opml', detail);
}
