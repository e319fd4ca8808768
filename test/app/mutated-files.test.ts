// Seeded damage to files that users bring. For a longer search: MUTATIONS=20000 MUTATION_SEED=2 npx vitest run mutated --testTimeout=0
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { UnreadableFeed } from '../../functions/feeds/reading/feed-content.ts';
import { withOwnLinks } from '../../functions/feeds/reading/own-links.ts';
import { readFeed } from '../../functions/feeds/reading/read-feed.ts';
import { readOpml } from '../../functions/feeds/reading/read-opml.ts';
import { readPage } from '../../functions/feeds/reading/read-page.ts';
import { zip } from '../../functions/spreadsheets/reading/workbook/zip.ts';
import { atom, rss } from '../feeds/documents.ts';
import { dateCell, workbookFiles } from '../spreadsheets/workbooks.ts';
import { startReprise } from '../support/reprise.ts';

const RUNS = { seed: Number(process.env.MUTATION_SEED ?? 1), numRuns: Number(process.env.MUTATIONS ?? 150) };
const FEWER_RUNS = { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 5) };

let reprise;
let user;
beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
  user = await reprise.signUp();
});
afterAll(() => reprise.close());

const PIECES = [
  ...'<>&"\',;|\t\n\0/=:%9é\u200b\ud800',
  '',
  '',
  '<!--',
  ']]>',
  '<![CDATA[',
  '&#0;',
  '<a href="',
  '1e99',
  '{',
];
const mutation = fc.record({
  at: fc.nat(2000),
  cut: fc.nat(30),
  repeat: fc.nat(2),
  put: fc.constantFrom(...PIECES),
});

/** The text with up to three stretches cut out, repeated or written over. */
const mutated = (text) =>
  fc.array(mutation, { minLength: 1, maxLength: 3 }).map((all) =>
    all.reduce((damaged, { at, cut, repeat, put }) => {
      const start = at % (damaged.length + 1);
      return (
        damaged.slice(0, start) +
        put +
        damaged.slice(start, start + cut).repeat(repeat) +
        damaged.slice(start + cut)
      );
    }, text),
  );

const link = (n) => `https://site.example/${n}`;
const around = (middle, write, separator = '') => [write(1), middle, write(3)].join(separator);

const rssItem = (n) =>
  `<item><title><![CDATA[A & ${n}]]></title><link>${link(n)}</link><pubDate>Mon, 4 Jan 2027 09:00 EST</pubDate><enclosure url="/${n}.mp3"/></item>`;
const atomEntry = (n) =>
  `<entry><title type="html">A &amp; ${n}</title><link href="${link(n)}"/><updated>2027-01-04T09:00:00+01:00</updated></entry>`;
const jsonItem = (n) =>
  JSON.stringify({ id: n, url: link(n), date_published: '2027-01-04', attachments: [{ url: '/a.mp3' }] });

const FEEDS = {
  RSS: [rssItem, (middle) => rss(around(middle, rssItem))],
  Atom: [atomEntry, (middle) => atom(around(middle, atomEntry))],
  JSON: [jsonItem, (middle) => `{"items":[${around(middle, jsonItem, ',')}]}`],
} as const;

const readOrRefuse = (text) =>
  readFeed(Buffer.from(text), { url: link('feed') }).then(withOwnLinks, (error) => {
    expect(error).toBeInstanceOf(UnreadableFeed);
    return undefined;
  });

it.each(Object.entries(FEEDS))(
  'a %s feed is refused, or keeps the entries beside a damaged one',
  async (_, [write, wrap]) => {
    const property = fc.asyncProperty(mutated(write(2)), mutated(wrap(write(2))), async (middle, whole) => {
      await readOrRefuse(whole);
      const links = (await readOrRefuse(wrap(middle)))?.map((entry) => entry.link);
      if (links) expect(links).toEqual(expect.arrayContaining([link(1), link(3)]));
    });
    await fc.assert(property, RUNS);
  },
);

it('an OPML file keeps the feeds beside a damaged one, and accounts for that while it still names an address', () => {
  const outline = (n) => `<outline text="A &amp; B" type="rss" xmlUrl="${link(n)}" htmlUrl="${link('')}"/>`;
  const property = fc.property(mutated(outline(2)), (middle) => {
    const { subscriptions, unreadable } = readOpml(
      Buffer.from(`<opml><body>${around(middle, outline)}</body></opml>`),
    );
    expect(subscriptions.map(({ url }) => url)).toEqual(expect.arrayContaining([link(1), link(3)]));
    if (middle.includes(' xmlUrl='))
      expect(subscriptions.length + unreadable.length).toBeGreaterThanOrEqual(3);
  });
  fc.assert(property, RUNS);
});

it('a page gives a title or none, and only web addresses', () => {
  const page = `<base href="/b/"><title>Rye | Oven</title><meta property="og:url" content="${link('')}"><meta property="og:title" content="Rye - Oven"><meta http-equiv="refresh" content="0;url=/x"><link rel="alternate" type="application/rss+xml" href="//site.example/feed"><h1><a href="/">Oven</a></h1><a href="${link('rss')}">RSS</a>`;
  const property = fc.property(mutated(page), (text) => {
    const { title, feedLinks, leads } = readPage({
      url: link(1),
      status: 200,
      headers: {},
      body: Buffer.from(text),
    });
    expect(title).not.toBe('');
    for (const address of [...feedLinks, ...leads]) expect(new URL(address).protocol).toMatch(/^https?:$/);
  });
  fc.assert(property, RUNS);
});

/** The report, or nothing if the whole file was refused with a reason. */
async function preview(file) {
  const { status, body } = await user.post('/api/scheduledPosts/import?dryRun=true', Buffer.from(file));
  expect([200, 400]).toContain(status);
  return status === 200 ? body : undefined;
}

it('a sheet with a damaged row has errors, or all its other posts', async () => {
  const row = (n) => `Post ${n},bread,${link(n)},"One, ""two""",2${n} March 2027,9:00 PM EST,yes`;
  const file = (middle) => `Title,Sub,Link,Post Body,When,Time (PST),NSFW\n${around(middle, row, '\n')}`;
  const property = fc.asyncProperty(mutated(row(2)), mutated(file(row(2))), async (middle, whole) => {
    await preview(whole);
    const report = await preview(file(middle));
    if (report?.errors.length === 0) expect(report.posts.length).toBeGreaterThanOrEqual(3);
  });
  expect((await preview(file(row(2)))).posts).toHaveLength(3);
  await fc.assert(property, FEWER_RUNS);
});

it('a workbook with a damaged part is read or refused, and one with damaged bytes is not misread', async () => {
  const files = workbookFiles([
    {
      name: 'Plan',
      rows: [
        ['Title', 'Sub', 'Date'],
        ['Rye', 'bread', dateCell(46593.375)],
      ],
    },
  ]);
  const whole = zip(files);
  const parts = fc.constantFrom(...files).chain(([name, xml]) => mutated(xml).map((text) => [name, text]));
  const property = fc.asyncProperty(parts, fc.nat(whole.length - 1), async ([name, text], place) => {
    await preview(zip(new Map(files).set(name, text)));
    const report = await preview(whole.map((byte, at) => (at === place ? byte ^ 1 : byte)));
    if (report) expect(report.posts).toMatchObject([{ title: 'Rye', date: '2027-07-25 09:00' }]);
  });
  await fc.assert(property, FEWER_RUNS);
});
