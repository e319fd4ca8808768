import { readFile } from 'node:fs/promises';
import { afterAll, describe, expect, it } from 'vitest';
import { DAY } from '../../functions/platform/clock.ts';
import { addSampleFeeds, startSampleSite } from '../../infra/local/demo/sample-site.ts';
import { startBlog } from '../feeds/blog.ts';
import { item, rss } from '../feeds/documents.ts';
import { html, startSite } from '../feeds/web-site.ts';
import { succeeded } from '../support/client.ts';
import { manualClock } from '../support/clock.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';

const clock = manualClock();
const [sample, site] = await Promise.all([startSampleSite(clock), startSite()]);
const app = useBrowser({ clock, allowHosts: [sample.host, site.host] });
afterAll(() => Promise.all([sample.close(), site.close()]));

async function look(page, name) {
  await expectAccessible(page);
  await screenshot(page, name);
}

describe.each(WIDTHS)('on a $width', ({ phone }) => {
  it('adds a site by its home page, and switches auto-post on', async () => {
    const page = await app.open(await app.reprise.signUp(), '/feeds', { phone });
    await see(page, 'No feeds yet');
    await screenshot(page, 'sites-empty');
    await press(page, 'Add a feed');
    await page.getByLabel('Address').fill(site.url('/nothing'));
    await press(page, 'Add feed');
    await see(page, 'HTTP 404');
    await look(page, 'sites-add');
    await page.getByLabel('Address').fill(sample.host);
    await press(page, 'Add feed');
    await see(page, `${sample.url}/feed.xml`);

    await press(page, 'Auto-post from Sample blog');
    await page.getByLabel('A scheduled post').check();
    await press(page, 'Save');
    await see(page, 'Name one subreddit');
    await page.getByLabel('Subreddit', { exact: true }).fill('r/programming');
    await page.getByText('Title and flair').click();
    await page.getByLabel('Title', { exact: true }).fill('{title} [OC]');
    await look(page, 'sites-auto-post');
    await press(page, 'Save');
    await see(page, 'Schedules for r/programming');

    clock.set(clock.now() + DAY);
    await press(page, 'Check now: Sample blog');
    await see(page, 'Made 2 posts.');
    await page.getByText('What it made').click();
    expect(await page.getByRole('link', { name: /\[OC\]$/ }).count()).toBe(2);
    await look(page, 'sites-full');
  });

  it('offers an author’s own feed before that of the whole site', async () => {
    const feed = (path, name, title) =>
      `<link rel=alternate type=application/rss+xml href="${site.serve(path, rss(item({ title, link: path })).replace('Bike Notes', name))}">`;
    const links =
      feed('/all.xml', 'Bike Notes', 'Bo on brakes') + feed('/author/ann/feed', 'Ann', 'Ann on chains');
    const page = await app.open(await app.reprise.signUp(), '/feeds', { phone });
    await press(page, 'Add a feed');
    await page.getByLabel('Address').fill(site.serve('/author/ann/', html(links)));
    await press(page, 'Add feed');
    expect(await page.getByLabel('Ann This page').isChecked()).toBe(true);
    await page.getByLabel('The whole site').check();
    await see(page, 'may share what others wrote');
    await look(page, 'feed-choices');
    await press(page, 'Add feed');
    await see(page, 'Added Bike Notes.');
  });

  it('fills the post form from an article, with its original link, and marks it afterwards', async () => {
    const user = await app.reprise.signUp();
    await addSampleFeeds(app.reprise.services, user, sample.url);
    const page = await app.open(user, '/posts/new', { phone });
    await press(page, 'Load from my feeds');
    const first = page.getByRole('list', { name: 'Articles' }).getByRole('button').first();
    const title = await first.locator('.article-title').textContent();
    await first.click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await page.getByLabel('Title', { exact: true }).inputValue()).toBe(title);
    const url = await page.locator('input[name=url]').inputValue();
    expect(url).toMatch(/\/articles\/\d+$/);

    await succeeded(
      user.post('/api/scheduledPosts', { title, url, subreddit: 'programming', date: '2027-06-01 09:00' }),
    );
    await page.reload();
    await press(page, 'Load from my feeds');
    await see(first, 'Scheduled for r/programming');
    await look(page, 'sites-picker');
  });
});

it('says why a feed is down, on the page and in the form', async () => {
  const user = await app.reprise.signUp();
  const blog = startBlog(site, clock);
  await succeeded(user.post('/api/myFeeds', { url: blog.url, autoPost: { subreddit: 'bikes' } }));
  blog.outage = { status: 503 };
  const page = await app.open(user, '/feeds', { allowErrors: /status of 502/ });
  await press(page, 'Check now: Bike Notes');
  await see(page, /HTTP 503.*next try/);
  await look(page, 'sites-failing');
  await page.goto('/posts/new');
  await press(page, 'Load from my feeds');
  await see(page, 'HTTP 503');
});

it('imports, pages, renames, deletes and exports', async () => {
  const page = await app.open(await app.reprise.signUp(), '/feeds');
  const outlines = Array.from(
    { length: 11 },
    (_, index) => `<outline text="Site ${index + 1}" xmlUrl="${site.url(`/${index}`)}"/>`,
  );
  const buffer = Buffer.from(`<opml>${outlines.join('')}<outline xmlUrl="ftp://site.example/"/></opml>`);
  await page.locator('input[type=file]').setInputFiles({ name: 'sites.opml', mimeType: 'text/xml', buffer });
  await see(page, 'Added 11 feeds');
  await see(page, 'Only http and https');
  await look(page, 'sites-import');
  await press(page, 'Done');

  await press(page, 'Next');
  await press(page, 'Delete Site 11');
  await press(page, 'Delete feed');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await press(page, 'Edit Site 2');
  await page.getByLabel('Name').fill('<b>Mine</b>');
  await press(page, 'Save');
  await page.getByRole('heading', { name: '<b>Mine</b>' }).waitFor();

  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export OPML')]);
  expect((await readFile(await download.path(), 'utf8')).match(/<outline /g)).toHaveLength(10);
});
