import { describe, expect, it } from 'vitest';
import { findFeeds } from '../../functions/feeds/discover.ts';
import { readPage } from '../../functions/feeds/reading/read-page.ts';
import { atom, item, rss } from './documents.ts';
import { useRepriseAndSite, withUrl } from './setup.ts';
import { html } from './web-site.ts';

const world = useRepriseAndSite();
const meta = (name, content) => `<meta property="og:${name}" content="${content}">`;
const SITE = meta('site_name', 'Ann’s Oven');

it.each([
  ['Rye at home', `<title>Rye at home | Crumb</title>`],
  ['Rye at home', `<title>Rye at home - The Crumb Blog</title>`],
  ['Rye at home', `<title>crumb.example: x</title>${meta('title', 'Rye at home — Crumb.example')}`],
  ['Rye at home', `<title>Ann's Oven » Rye at home</title>${SITE}`],
  ['Rye at home', `<title>Rye at home | Bread | Ann’s Oven</title>${SITE}<h1>Rye <em>at</em> home</h1>`],
  ['Rye at home', '<title>Rye at home – Loaves</title><h1>Rye at home</h1>'],
  ['Rye at home', '<title>Loaves and more - Rye at home</title><h1><a href="/">Loaves and more</a></h1>'],
  ['Rye at home', `<title>Rye at home</title>${meta('title', 'Ann’s Oven')}${SITE}`],
  ['Rye at home', `<title>Rye at home - Loaves</title>${meta('title', 'Loaves')}<h1>Rye at home</h1>`],
  ['Rye at home', `<title>Rye at home</title>${meta('title', 'We love bread')}${meta('url', '/')}`],
  [
    'Rye at home',
    `<title>Rye at home - Loaves</title>${meta('title', 'Rye at home - Loaves')}<h1>Rye at home</h1>`,
  ],
  ['Rye at home', `<title>Rye at home | Loaves</title>${meta('title', 'Baking, daily')}<h1>Rye at home</h1>`],
  ['Rye at home', `<title>Loaves</title>${meta('title', 'Rye at home')}<h1>Loaves</h1>`],
  ['Rye', `<title>Rye | Ann’s Oven Recipes</title>${SITE}`],
  ['Rye - a love story', `<title>Rye - a love story - Ann’s Oven</title>${SITE}`],
  ['Rye - a love story', '<title>Rye - a love story</title><h1>Rye</h1>'],
  ['Crumb - what it is', '<title>Crumb - what it is</title><h1>Crumb – what it is</h1>'],
  ['Part 5 | Rye', `<title>Part 5 | Rye | Ann’s Oven</title>${meta('title', 'Part 5 | Rye')}${SITE}`],
  [
    'You will love rye',
    `<title>Rye at home</title>${meta('title', 'You will love rye')}<h1>Rye at home</h1>`,
  ],
  ['Ann’s Oven', `<title>Ann’s Oven</title>${SITE}`],
])('takes "%s" from %s', (title, page) => {
  const fetched = { url: 'https://www.crumb.example/rye', status: 200, headers: {}, body: Buffer.from(page) };
  expect(readPage(fetched).title).toBe(title);
});

const feedOf = (name, link = `https://site.example/${name}`) => rss(item({ title: name, link }));
const names = (...paths) =>
  paths.map((href) => `<link rel=alternate type=application/rss+xml href="${href}">`).join('');

describe('the feed of a page', () => {
  /** Each case has a whole site to itself, in memory. */
  async function find(path, pages) {
    const fetch = async (url) => {
      const page = pages[url.replace('https://site.example', '')] ?? 404;
      const [status, body] = typeof page === 'number' ? [page, ''] : [200, page];
      return { url, status, headers: { 'content-type': 'text/html' }, body: Buffer.from(body) };
    };
    const found = await findFeeds(
      { fetcher: { fetch, check: fetch }, clock: world.reprise.clock },
      `site.example${path}`,
    );
    return found.map(({ url, covers }) => `${covers} ${url.replace('https://site.example', '')}`);
  }
  const ALL = { '/feed/': feedOf('all') };

  it.each([
    ['/category/rye/page/2/', names('/feed/', '/category/rye/feed/'), '/category/rye/feed/'],
    ['/author/ann/', names('/feed/'), '/author/ann/rss'],
    ['/tags/rye', names('/feed/', '/feeds/rye.xml'), '/feeds/rye.xml'],
    ['/?author=2', names('/feed/'), '/?author=2&feed=rss2'],
    ['/@ann', names('/feed/'), '/feed/@ann'],
  ])('is the own one of %s', async (path, page, own) => {
    expect(await find(path, { ...ALL, [path]: page, [own]: feedOf('own') })).toEqual([
      `page ${own}`,
      'moreThanPage /feed/',
    ]);
  });

  it('is not the comments of an article, in any language', async () => {
    const pages = {
      ...ALL,
      '/rye/': names('/feed/', '/rye/feed/'),
      '/rye/feed/': feedOf('Re', '/rye/#comment-7'),
    };
    expect(await find('/rye/', pages)).toEqual(['site /feed/', 'comments /rye/feed/']);
  });

  it.each([
    [
      '/blog/2027/rye.html',
      { '/blog/2027/rye.html': '<p>', '/blog/atom.xml': feedOf('a') },
      '/blog/atom.xml',
    ],
    ['/rye', { '/rye': '<p>', '/': names('/odd'), '/odd': feedOf('a') }, '/odd'],
    ['/', { '/': '<a href="/news">News</a>', '/news': names('/odd'), '/odd': feedOf('a') }, '/odd'],
    ['/', { '/': '<a href="/odd"><span>RSS</span></a>', '/odd': feedOf('a') }, '/odd'],
    ['/', { '/': 403, '/rss.xml': feedOf('a') }, '/rss.xml'],
  ])('is looked for beyond %s', async (path, pages, feed) => {
    expect(await find(path, pages)).toEqual([`site ${feed}`]);
  });
});

it('offers the whole site’s feed for an author, and does not auto-post it unasked', async () => {
  const { site, reprise } = world;
  const user = await reprise.signUp();
  const whole = site.serve(
    '/all.xml',
    atom('<entry><title>A</title><link href="/a"/></entry><entry></entry>'),
  );
  const url = site.serve('/author/bo', html(names(whole)));
  expect((await user.get(withUrl('/api/myFeeds/choices', url))).body).toEqual([
    { url: whole, title: 'Bike Notes', covers: 'moreThanPage', firstTitles: ['A'], unlinked: 1 },
  ]);
  const add = (address) => user.post('/api/myFeeds', { url: address, autoPost: { subreddit: 'bikes' } });
  expect((await add(url)).body.detail).toContain(`give the address ${whole}`);
  expect((await add(whole)).status).toBe(201);
});

it('accounts for every entry of a damaged OPML file', async () => {
  const { site, reprise } = world;
  const user = await reprise.signUp();
  const file = `<opml><body><!-- <outline xmlUrl="${site.url('/0')}"/> -->
    <outline text="The "Best" blog" description="By <a href="/" title="x">Ann</a>" xmlUrl="${site.url('/1')}"/>
    <outline text="Folder"><outline text='Bo > Cy' xmlUrl=${site.url('/2')}/></outline>
    <outline text="No feed" htmlUrl="${site.url('/')}"/>
    <outline text="Half" xmlUrl="${site.url('/3')}`;
  expect((await user.post('/api/myFeeds/import', file)).body).toMatchObject({
    added: 2,
    refused: [{ url: 'No feed' }, { url: 'Half' }, { url: 'The rest of the file' }],
  });
  expect((await user.get('/api/myFeeds')).body).toMatchObject([
    { name: 'Bo > Cy', url: site.url('/2') },
    { name: 'The "Best" blog', url: site.url('/1') },
  ]);
});
