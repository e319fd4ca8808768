import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readDate } from '../../functions/feeds/reading/dates.ts';
import { UnreadableFeed } from '../../functions/feeds/reading/feed-content.ts';
import { readFeed } from '../../functions/feeds/reading/read-feed.ts';
import { atom, item, rss } from './documents.ts';

const LINK = 'https://site.example/post';
const GOOD = item({ title: 'Good', link: LINK });
const read = async (document, contentType) =>
  (await readFeed(Buffer.from(document), { url: 'https://site.example/blog/feed', contentType })).entries;
const inRss = (fields, attributes) => rss(`<item>${fields}</item>`, attributes);
const inAtom = (fields, attributes) => atom(`<entry>${fields}</entry>`, attributes);

describe('links', () => {
  it.each([
    [
      'origLink under any prefix',
      inRss(
        `<link>https://proxy.example/1</link><fb:origLink>${LINK}</fb:origLink>`,
        'xmlns:fb="http://rssnamespace.org/feedburner/ext/1.0"',
      ),
    ],
    ['a guid', inRss(`<link/><guid>${LINK}</guid>`)],
    ['a link before a guid', inRss(`<guid>https://site.example/?p=1</guid><link>\n ${LINK}\n</link>`)],
    ['an Atom link in RSS', inRss(`<a10:link href="${LINK}"/>`, 'xmlns:a10="http://www.w3.org/2005/Atom"')],
    ['a link relative to the feed', inRss('<link>../post</link>')],
    ['a link with no scheme', inRss('<link>//site.example/post</link>')],
    [
      'nested xml:base',
      atom('<entry xml:base="a/"><link xml:base="b/" href="../../post"/></entry>', 'xml:base="/"'),
    ],
    [
      'the alternate after replies',
      inAtom(`<link rel="replies" href="/c"/><link rel="edit" href="/e"/><link href="${LINK}"/>`),
    ],
    [
      'the page among alternates',
      inAtom(`<link type="application/pdf" href="/p.pdf"/><link type="text/html" href="${LINK}"/>`),
    ],
    [
      "the entry's link, not its source's",
      inAtom(`<source><link href="/other"/></source><link href="${LINK}"/>`),
    ],
    [
      'prefixed Atom',
      `<a:feed xmlns:a="http://www.w3.org/2005/Atom"><a:entry><a:link href="${LINK}"/></a:entry></a:feed>`,
    ],
    [
      'RDF',
      `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:s="http://purl.org/rss/1.0/"><s:channel/><s:item><s:link>${LINK}</s:link></s:item></r:RDF>`,
    ],
    ['JSON Feed', JSON.stringify({ items: [null, { id: 7 }, { id: 8, url: '/post', title: 5, tags: 'x' }] })],
  ])('finds %s', async (_, document) => {
    expect(await read(document)).toMatchObject([{ link: LINK }]);
  });

  it.each(['a=1&copy=2', 'a=1&amp;copy=2', '<![CDATA[a=1&amp;copy=2]]>'])(
    'reads the query %s',
    async (query) => {
      expect(await read(inRss(`<link>${LINK}?${query}</link>`))).toMatchObject([
        { link: `${LINK}?a=1&copy=2` },
      ]);
    },
  );

  it.each([
    `<guid isPermaLink="false">${LINK}</guid>`,
    '<guid>1234</guid>',
    '<link>javascript:alert(1)</link>',
  ])('makes no link of %s', async (fields) => expect(await read(inRss(fields))).toEqual([]));
});

describe('titles', () => {
  it.each([
    ['Q&amp;amp;A', 'Q&A'],
    ['<![CDATA[Q&amp;amp;A]]>', 'Q&A'],
    ['Don&#8217;t', 'Don’t'],
    ['Don&amp;#8217;t', 'Don’t'],
    ['Don&#146;t&nbsp; &eacute;', 'Don’t é'],
    ['AT&T & R&D', 'AT&T & R&D'],
    ['Vec&lt;T&gt; and Box&lt;B&gt;', 'Vec<T> and Box<B>'],
    ['Vec<T> if a < b, I <3 it', 'Vec<T> if a < b, I <3 it'],
    ['The &lt;div&gt; element', 'The <div> element'],
    ['&lt;b&gt;Big&lt;/b&gt;&lt;br&gt;news', 'Big news'],
    ['<em>Big</em>\n\x08news', 'Big news'],
    [' ', null],
  ])('reads the RSS title %j', async (title, expected) => {
    expect(await read(rss(item({ title, link: LINK })))).toMatchObject([{ title: expected }]);
  });

  it.each([
    ['text', 'Use &lt;b&gt;x&lt;/b&gt;', 'Use <b>x</b>'],
    ['html', '&lt;code&gt;Vec&amp;lt;T&amp;gt;&lt;/code&gt;', 'Vec<T>'],
    ['xhtml', '<div>A <b>&lt;b&gt;</b> tag</div>', 'A <b> tag'],
  ])('reads an Atom title of type %s', async (type, title, expected) => {
    const document = inAtom(`<title type="${type}">${title}</title><link href="${LINK}"/>`);
    expect(await read(document)).toMatchObject([{ title: expected }]);
  });

  it.each([
    ['the file', '<?xml version="1.0" encoding="ISO-8859-2"?>', 'text/xml; charset=utf-8'],
    ['the header', '', 'text/xml; charset="iso-8859-2"'],
  ])('uses the charset named in %s', async (_, declaration, contentType) => {
    const bytes = iconv.encode(declaration + rss(item({ title: 'Łódź', link: LINK })), 'iso-8859-2');
    expect(await read(bytes, contentType)).toMatchObject([{ title: 'Łódź' }]);
  });

  it('never expands the entities that a feed defines', async () => {
    const doctype = '<!DOCTYPE rss [<!ENTITY a "boom"><!ENTITY b "&a;&a;">]>';
    expect(await read(doctype + rss(item({ title: '&b;', link: LINK })))).toMatchObject([{ title: '&b;' }]);
  });
});

describe('dates', () => {
  it.each([
    'Tue, 05 Mar 2024 14:30:00 GMT',
    'Tue, 5 Mar 24 16:30 CEST',
    'Tuesday, March 5th, 2024 at 9:30 AM EST',
    '5 Mar 2024 2:30 p.m.',
    '05-Mar-2024 20:00:00 +05:30',
    'Tue Mar 05 15:30:00 CET 2024',
    'Tue Mar 05 2024 15:30:00 GMT+0100 (Central European Standard Time)',
    'Tue, 05 Mar 2024 06:30:00 -0800 (PST)',
    'Di, 05 Mär 2024 15:30:00 MEZ',
    'mar., 5 mars 2024 15h30 +0100',
    '5 марта 2024 17:30 MSK',
    '2024-03-05T14:30:00',
    '2024-03-05 14:30:00.987654Z',
    '2024-03-06T03:30+13',
    '2024/3/5 14:30',
    '20240305T143000Z',
    '2024年3月5日 23:30 JST',
    '05.03.2024 14:30',
    '1709649000',
    'Tue, 05 Mar 2024 06:30:00 America/Los_Angeles',
    'Tue, 05 Mar 2024 22:30:00 CST +0800',
    'Tue, 05 Mar 2024 07:30:0 -700',
    'Tue, 05 Mar 2024 16:30:00 GMT+2',
    'Tue, 03/05/2024 - 14:30',
    'Tue, 05/03/2024 - 14:30',
  ])('reads %s', (written) => expect(readDate(written)).toBe('2024-03-05T14:30:00.000Z'));

  it.each([
    ['mar, 15 nov 2022', '2022-11-15'],
    ['Thu, 15 Sept 2022', '2022-09-15'],
    ['Sat, 15 Jul 2023', '2023-07-15'],
    ['3/25/2024', '2024-03-25'],
    ['25/3/2024', '2024-03-25'],
  ])('reads the day %s', (written, day) => expect(readDate(written)).toBe(`${day}T00:00:00.000Z`));

  it.each(['soon', 'Post 1', '2024-02-30', '0000-00-00 00:00:00', '01/02/2024', '2024-03-05 25:61'])(
    'makes no date of %s',
    (written) => expect(readDate(written)).toBeUndefined(),
  );

  it.each([
    [
      'Atom 0.3',
      `<feed xmlns="http://purl.org/atom/ns#"><entry><link href="${LINK}"/><modified>2025-01-01</modified><issued>2024-03-05</issued></entry></feed>`,
    ],
    [
      'updated, when published is bad',
      inAtom(`<link href="${LINK}"/><published>soon</published><updated>2024-03-05</updated>`),
    ],
    ['dc:date with an undeclared prefix', inRss(`<link>${LINK}</link><dc:date>2024-03-05</dc:date>`)],
  ])('takes the date from %s', async (_, document) => {
    expect(await read(document)).toMatchObject([{ publishDate: '2024-03-05T00:00:00.000Z' }]);
  });
});

describe('damaged feeds', () => {
  it.each([
    ['junk around it', `\n<br /><b>Warning</b>: oops<?xml version="1.0"?>${rss(GOOD)}<script>a<b</script>`],
    ['no version', rss(GOOD, '')],
    ['capitals', `<RSS><CHANNEL><ITEM><TITLE>Good</TITLE><LINK>${LINK}</LINK></ITEM></CHANNEL></RSS>`],
    [
      'raw HTML in a body',
      inRss(`<description><p>a<br><title>No</title></description><title>Good</title><link>${LINK}</link>`),
    ],
    ['an unclosed element', inRss(`<enclosure url=a.mp3><title>Good</title><link>${LINK}</link>`)],
    ['an unclosed entry', rss(`<item><title>Bad</title>${GOOD}`)],
    [
      'an unclosed CDATA section',
      rss(`<item><title><![CDATA[Bad</title></item>${item({ title: '<![CDATA[Good]]>', link: LINK })}`),
    ],
    ['an unclosed comment', rss(`<item><!-- oops</item>${GOOD}`)],
    [
      'an entry quoted in a body',
      inRss(
        `<description><![CDATA[${item({ link: '/no' })}]]></description><title>Good</title><link>${LINK}</link>`,
      ),
    ],
    ['an end cut off', `<rss><channel>${GOOD}<item><link>https://site.example/ha`],
    ['a last comma in JSON', `{"items":[{"summary":"\\",]","title":"Good","url":"${LINK}",},\n]}`],
    ['junk before JSON', `<b>Notice</b>: {x}\n{ "version":"1","items":[{"title":"Good","url":"${LINK}"}]}`],
    ['a raw line break in JSON', `{"items":[{"title":"Good","content_text":"a\nb","url":"${LINK}"}]}`],
  ])('reads one with %s', async (_, document) => {
    expect(await read(document)).toMatchObject([{ title: 'Good', link: LINK }]);
  });

  it('keeps the good entries around any bad one', async () => {
    const pieces = [
      '<',
      '>',
      '&',
      '"',
      ']]>',
      '<![CDATA[',
      '<!--',
      '<title>',
      '</title>',
      '<link>',
      '<a b="',
      '&#0;',
      '&#xD800;',
      '&#xFFFF;',
      '\0',
      'x',
      '<pubDate>',
    ];
    const damage = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''));
    const property = fc.asyncProperty(damage, async (text) => {
      const entries = await read(rss(`${GOOD}<item>${text}</item>${GOOD}`));
      expect(entries.filter(({ title, link }) => title === 'Good' && link === LINK)).toHaveLength(2);
    });
    await fc.assert(property, { seed: 6, numRuns: 400 });
  });

  it.each([
    ['', /empty/],
    ['<!doctype html><title>Home</title>', /web page/],
    ['{"error": "nope"}', /no "items"/],
    ['{"items": [', /broken JSON/],
    ['hello', /not a feed/],
    [rss('<item></item>'.repeat(50_002)), /limit of 50,000/],
  ])('says why document %# is not a feed', async (document, message) => {
    const error = await read(document).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnreadableFeed);
    expect(error.message).toMatch(message);
  });
});
