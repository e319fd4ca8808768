import iconv from 'iconv-lite';
import { beforeAll, describe, expect, it } from 'vitest';
import { countTry } from '../../functions/users/throttles.ts';
import { succeeded } from '../support/client.ts';
import { atom, item, rss } from './documents.ts';
import { useRepriseAndSite, withUrl } from './setup.ts';
import { html, redirect, startSite } from './web-site.ts';

const world = useRepriseAndSite();
const FEED = rss(item({ title: 'First', link: 'https://site.example/1', date: '2027-01-05' }));
const add = async (user, fields) => (await succeeded(user.post('/api/myFeeds', fields))).body;
let site;
let signUp;
let feedUrl;
let user;

beforeAll(async () => {
  site = world.site;
  signUp = world.reprise.signUp;
  feedUrl = site.serve('/main.xml', FEED);
  user = await signUp();
});

describe('the list of sites', () => {
  it('adds, pages, edits and deletes', async () => {
    const user = await signUp();
    const created = await user.post('/api/myFeeds', { name: ' Zeta\n', url: feedUrl });
    expect(created).toMatchObject({ status: 201, body: { name: 'Zeta', url: feedUrl, autoPost: null } });
    await add(user, { url: feedUrl });
    await add(user, { name: 'alpha', url: feedUrl });

    const page = await user.get('/api/myFeeds?size=2');
    expect(page.body.map(({ name }) => name)).toEqual(['alpha', 'Bike Notes']);
    expect(page.headers.get('paging_info')).toContain('totalNoRecords=3, totalNoPages=2');

    const path = `/api/myFeeds/${created.body.id}`;
    const requests = site.requests.length;
    expect((await user.put(path, { ...created.body, name: 'New' })).body).toEqual({
      ...created.body,
      name: 'New',
    });
    expect(site.requests).toHaveLength(requests);
    expect((await user.put(path, { url: site.url('/nothing') })).status).toBe(400);
    expect((await user.get(path)).body.url).toBe(feedUrl);
    expect((await user.delete(path)).status).toBe(204);
    expect((await user.get(path)).status).toBe(404);
  });

  it('keeps each user to their own', async () => {
    const { id } = await add(user, { url: feedUrl });
    const other = await signUp();
    const path = `/api/myFeeds/${id}`;
    const replies = await Promise.all([
      other.get(path),
      other.put(path, { name: 'Mine' }),
      other.delete(path),
      other.post(`${path}/poll`),
      other.get(`/api/myFeeds/articles?id=${id}`),
    ]);
    expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
    expect((await other.get('/api/myFeeds')).body).toEqual([]);
    expect((await world.reprise.anonymous.get(withUrl('/api/url/original', feedUrl))).status).toBe(401);
  });

  it.each([
    ['no scheme', () => `${site.host}/main.xml`],
    ['feed://', () => `feed://${site.host}/main.xml`],
    ['feed: before the scheme', () => `feed:${feedUrl}`],
    ['spaces and brackets', () => ` <${feedUrl}>\n`],
    [
      'a page that names its comments first',
      () =>
        site.serve(
          '/home/',
          html(`<LINK rel=alternate type=application/rss+xml title=Comments href=${site.serve('/c.xml', FEED)}>
            <link href="../main.xml" type="application/rss+xml" rel="alternate">`),
        ),
    ],
  ])('finds the feed from an address with %s', async (_, typed) => {
    expect((await user.get(withUrl('/api/myFeeds/isValidUrl', typed()))).body).toBe(true);
    expect((await add(user, { url: typed() })).url).toBe(feedUrl);
  });

  it('tries the usual places when a page names no feed', async () => {
    const usual = site.serve('/blog/index.xml', FEED);
    expect((await add(user, { url: site.serve('/blog', html('<title>Blog</title>')) })).url).toBe(usual);
  });

  it.each([
    [/HTTP 404/, { status: 404 }],
    [/no entries/, atom('')],
    [/web page, not a feed.*names no feed/, html('<html><title>Shop</title>')],
    [/names a feed, but.*404/, html('<html><link rel="alternate" type="application/atom+xml" href="/gone">')],
    [/not a feed in RSS/, 'hello'],
    [/loop/, redirect('/bad/page')],
  ])('says why an address is no feed: %s', async (why, page) => {
    const url = site.serve('/bad/page', page);
    expect((await user.get(withUrl('/api/myFeeds/isValidUrl', url))).body).toBe(false);
    expect((await user.post('/api/myFeeds', { name: 'x', url })).body).toMatchObject({
      status: 400,
      code: 'invalid_feed',
      errors: [{ field: 'url', message: expect.stringMatching(why) }],
    });
  });

  it('does not call a private server that is not allowed', async () => {
    const unlisted = await startSite();
    const url = unlisted.serve('/feed', FEED);
    const { body } = await user.post('/api/myFeeds', { url });
    const preview = await user.get(withUrl('/api/url/preview', url));
    await unlisted.close();
    expect(body.detail).toMatch(/FETCH_ALLOW_HOSTS/);
    expect(preview.body).toEqual({ url, title: null });
    expect(unlisted.requests).toEqual([]);
  });
});

describe('articles', () => {
  it('lists them in order, follows no link, and marks those with a post', async () => {
    const user = await signUp();
    const counter = site.serve('/click', redirect(site.serve('/real', 'text')));
    const links = ['https://site.example/a?utm_source=rss', counter, 'https://site.example/c'];
    const items = links.map((link, index) => item({ title: `No. ${index}`, link }));
    const { id } = await add(user, { url: site.serve('/marks.xml', rss(items.join(''))) });
    const list = async () => (await user.get(`/api/myFeeds/articles?id=${id}`)).body;
    expect(await list()).toEqual(
      links.map((link, index) => ({ title: `No. ${index}`, link, publishDate: null })),
    );
    expect(site.requests.filter(({ url }) => url === '/click')).toEqual([]);
    const { headers } = await user.get(`/api/myFeeds/articles?id=${id}`);
    expect(headers.get('paging_info')).toContain('totalNoRecords=3, totalNoPages=1');

    const { url } = (await user.get(withUrl('/api/url/original', counter))).body;
    const post = (fields) =>
      succeeded(user.post('/api/scheduledPosts', { title: 'x', subreddit: 'bikes', ...fields }));
    await post({ url, date: '2027-06-01 09:00' });
    await post({ url: 'http://www.site.example/a/', draft: true });
    expect((await list()).map(({ posts }) => posts)).toMatchObject([
      [{ use: 'draft' }],
      [{ use: 'scheduled', subreddit: 'bikes' }],
      undefined,
    ]);
  });

  it.each([
    [/HTTP 503/, { status: 503 }],
    [/web page/, html('<html>Parked')],
    [/closed the connection/, (request) => request.destroy()],
  ])('answers 502 for a feed that broke: %s', async (cause, page) => {
    const { id } = await add(user, { url: site.serve('/flaky.xml', FEED) });
    site.serve('/flaky.xml', page);
    const { status, body } = await user.get(`/api/myFeeds/articles?id=${id}`);
    expect([status, body.detail]).toEqual([502, expect.stringMatching(cause)]);
  });
});

describe('original links', () => {
  const original = async (url) => (await user.get(withUrl('/api/url/original', url))).body.url;

  it('follows relative redirects, on a server that refuses HEAD', async () => {
    site.serve('/a/two', redirect('../watch?v=abc&utm_source=x', 301));
    site.serve('/watch', (request, response) =>
      response.writeHead(request.method === 'HEAD' ? 405 : 200).end(),
    );
    expect(await original(site.serve('/a/one', redirect('two')))).toBe(site.url('/watch?v=abc'));
  });

  it.each([
    ['?p=123&fbclid=1&gclid=2&mc_cid=3&wt_mc=4', '?p=123'],
    ['?source=rss----7f60cf5620c9---4', ''],
    ['?source=github&ref=main', '?source=github&ref=main'],
    ['?q=a%20b+c&UTM_Medium=x&flag&q=%7e#part', '?q=a%20b+c&flag&q=%7e#part'],
    ['#xtor=RSS-1', ''],
  ])('cleans %s', async (written, kept) => {
    const page = site.serve('/page', 'text');
    expect(await original(page + written)).toBe(page + kept);
  });

  it.each([
    ['a loop', () => site.serve('/loop?utm_source=x', redirect('/loop?utm_source=x'))],
    ['a dead end', () => site.serve('/dead', redirect('/nowhere'))],
    ['another scheme', () => 'mailto:writer@example.com'],
  ])('gives the address back on %s', async (_, link) => expect(await original(link())).toBe(link()));

  it.each([
    ['<title>\n Q&amp;A: Vec&lt;T&gt; </title><svg><title>Logo</title></svg>', 'Q&A: Vec<T>'],
    ['<title>Post | Blog</title><meta property="og:title" content="Post">', 'Post'],
    [iconv.encode('<meta charset="windows-1251"><title>Привет</title>', 'windows-1251'), 'Привет'],
    ['<p>No title', null],
  ])('previews page %#', async (body, title) => {
    const url = site.serve('/article', html(body));
    const short = site.serve('/short', redirect('/article?utm_medium=x'));
    expect((await user.get(withUrl('/api/url/preview', short))).body).toEqual({ url, title });
  });
});

describe('OPML', () => {
  const opml = (outlines) => `<opml version="1.0"><body>${outlines}</body></opml>`;

  it('imports folders, skips repeats, reports what it refuses, and exports the same list', async () => {
    const [user, other] = [await signUp(), await signUp()];
    const file = opml(`<outline text="Folder">
      <outline text="Café &amp; &quot;Bar&quot; &lt;3" xmlUrl="https://a.example/feed?a=1&b=2"/>
      <outline xmlurl="feed://www.b.example/rss"/></outline>
      <outline text="Again" xmlUrl="http://b.example/rss/"/>
      <outline text="Old" xmlUrl="ftp://c.example/feed"/>`);
    expect((await user.post('/api/myFeeds/import', iconv.encode(file, 'utf-16'))).body).toEqual({
      added: 2,
      alreadyThere: 1,
      refused: [{ url: 'ftp://c.example/feed', reason: expect.stringMatching(/http and https/) }],
    });
    expect((await user.post('/api/myFeeds/import', file)).body).toMatchObject({ added: 0, alreadyThere: 3 });

    await other.post('/api/myFeeds/import', (await user.get('/api/myFeeds/export')).bytes);
    expect((await other.get('/api/myFeeds')).body).toMatchObject([
      { name: 'b.example', url: 'https://www.b.example/rss' },
      { name: 'Café & "Bar" <3', url: 'https://a.example/feed?a=1&b=2' },
    ]);
  });

  const many = Array.from({ length: 501 }, (_, index) => `<outline xmlUrl="https://site.example/${index}"/>`);
  it.each([
    [/not an OPML file/, FEED],
    [/lists no feeds/, opml('<outline text="Notes"/>')],
    [/limit is 500/, opml(many.join(''))],
  ])('imports nothing and says why: %s', async (why, file) => {
    const user = await signUp();
    expect((await user.post('/api/myFeeds/import', file)).body).toMatchObject({
      status: 400,
      detail: expect.stringMatching(why),
    });
    expect((await user.get('/api/myFeeds')).body).toEqual([]);
  });
});

describe('limits', () => {
  it('lets 25 sites auto-post', async () => {
    const user = await signUp();
    const fields = { url: feedUrl, autoPost: { subreddit: 'bikes' } };
    await Promise.all(Array.from({ length: 25 }, () => add(user, fields)));
    expect((await user.post('/api/myFeeds', fields)).body.detail).toMatch(/At most 25 feeds/);
  });

  it('refuses the 601st look-up in an hour without calling the site', async () => {
    const user = await signUp();
    const { services } = world.reprise;
    const nearlyFull = {
      ...services.table,
      update: (key, update) => services.table.update(key, update.add ? { add: { tries: 599 } } : update),
    };
    await countTry({ ...services, table: nearlyFull }, 'fetchByAccount', user.id);
    const lookUp = () => user.get(withUrl('/api/url/original', feedUrl));
    expect((await lookUp()).status).toBe(200);
    const requests = site.requests.length;
    expect((await lookUp()).body).toMatchObject({
      status: 429,
      detail: expect.stringContaining('600 an hour'),
    });
    expect(site.requests).toHaveLength(requests);
  });
});
