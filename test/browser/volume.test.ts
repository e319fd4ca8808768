import { expect, test } from 'vitest';
import { HOUR, toIso } from '../../functions/platform/clock.ts';
import { succeeded } from '../support/client.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';
import { addPost, field, POSTS, postsOf } from './support/posts.ts';

// The clock stays at Monday 2027-01-11 12:00 UTC.
const app = useBrowser({ reddit: false });
const heightOf = async (element) => (await element.boundingBox()).height;

/** 200 posts with long titles, twelve a day, in two subreddits. */
async function busyUser() {
  const user = await app.reprise.signUp();
  const rows = Array.from({ length: 200 }, (_, row) => {
    const date = toIso(app.reprise.clock.now() + (row + 1) * 2 * HOUR);
    return `Post ${row} ${'and many more words '.repeat(14)},${row % 4 ? 'bikes' : 'touring'},${date}`;
  });
  await succeeded(user.post(`${POSTS}/import`, ['title,subreddit,date', ...rows].join('\n')));
  return user;
}

test('a full month fits three screens, shows more on request, and has a filter', async () => {
  const user = await busyUser();
  await addPost(user, { title: 'Due already', postNow: true, date: undefined });
  const page = await app.open(user, '/calendar?view=month', { phone: true });
  await press(page, 'Wednesday 13 January, 12 posts');
  await see(page, '+2 more');
  expect(await heightOf(page.locator('body'))).toBeLessThan(3 * page.viewportSize().height);
  expect(await heightOf(page.getByRole('region', { name: 'Due now' }))).toBeLessThan(50);
  await expectAccessible(page);
  await screenshot(page, 'month-full');
  await field(page, 'Subreddit').selectOption('r/touring');
  await page.getByRole('button', { name: 'Wednesday 13 January, 3 posts' }).waitFor();
  await field(page, 'Subreddit').selectOption('Any subreddit');

  await page.setViewportSize({ width: 1280, height: 800 });
  expect(await heightOf(page.getByRole('region', { name: 'Due now' }))).toBeLessThan(50);
  const day = page.getByRole('listitem', { name: 'Thursday 14 January' });
  await day.waitFor();
  await screenshot(page, 'month-full');
  await day.getByRole('button', { name: '+9 more' }).click();
  expect(await day.locator('.chip-place:visible').count()).toBe(12);
  await field(page, 'Subreddit').selectOption('r/touring');
  await expect.poll(() => day.locator('.chip-place').allTextContents()).toEqual(Array(3).fill('r/touring'));
});

test.each(WIDTHS)(
  'the table keeps its selection and its page, and acts on all that match, on a $width',
  async ({ phone }) => {
    const user = await busyUser();
    const page = await app.open(user, '/posts?subreddit=bikes&sortDir=asc', { phone });
    const tickFirst = () => page.locator('tbody .tick input').first().check();
    await tickFirst();
    expect(await heightOf(page.locator('.title-link').first())).toBeLessThan(50);
    await press(page, 'Next');
    await see(page, '21–40 of 150');
    await tickFirst();
    await see(page, '2 selected');
    await expectAccessible(page);
    await screenshot(page, 'posts-selected');
    await press(page, 'Delete 2 posts');
    await press(page, 'Delete 2 posts');
    await see(page, '21–40 of 148');

    await page.locator('.title-link').first().click();
    await press(page, 'Delete');
    await press(page, 'Delete');
    await see(page, '21–40 of 147');
    await field(page, 'Posts on a page').selectOption('50');
    await press(page, 'Next');
    await see(page, '51–100 of 147');
    await tickFirst();
    await press(page, 'Select all 147 that match');
    await press(page, 'Delete 147 posts');
    await press(page, 'Delete 147 posts');
    await see(page, 'No posts match');
    expect((await user.get(`${POSTS}/counts`)).body).toEqual({
      byState: { scheduled: 50 },
      subreddits: ['touring'],
    });
  },
);

test('a move of many that fails halfway names the rest, and does not offer to move all again', async () => {
  const user = await busyUser();
  const page = await app.open(user, '/posts?subreddit=bikes', { allowErrors: /bulk/ });
  await page.locator('tbody .tick input').first().check();
  await press(page, 'Select all 150 that match');
  let batches = 0;
  await page.route('**/bulk', (route) => (++batches === 2 ? route.abort() : route.continue()));
  await see(page, '150 selected');
  await press(page, 'Move');
  await press(page, 'Move');
  await see(page, '50 posts did not change');
  expect(await page.getByRole('region', { name: 'Selected posts' }).count()).toBe(0);
});

test.each(WIDTHS)(
  'a saved set of subreddits fills the form, and the queue can be reordered, on a $width',
  async ({ phone }) => {
    const user = await app.reprise.signUp();
    await user.put('/api/queue', { slots: [{ weekday: 'friday', time: '09:00' }] });
    const page = await app.open(user, '/posts/new?title=First&text=Words&subreddit=bikes', { phone });
    const moreSubreddits = page.locator('summary', { hasText: 'More subreddits' });
    await moreSubreddits.click();
    await press(page, 'Add a subreddit');
    await page.getByRole('combobox', { name: 'Subreddit 2' }).fill('r/touring');
    await press(page, 'Save as a set');
    await field(page, 'Name').fill('Cycling');
    await press(page, 'Save set');
    await see(page, 'Your sets are under');

    await page.goto('/posts/new?title=Second&text=Words');
    await moreSubreddits.click();
    await press(page, 'Use “Cycling”');
    await field(page, 'Its own title').fill('Third');
    await screenshot(page, 'form-set');
    await press(page, 'Add to queue');
    await see(page, 'Saved as 2 posts');

    await page.goto('/settings/queue');
    await press(page, 'Later: Second');
    const order = async () =>
      (await postsOf(user)).map(({ subreddit, date }) => `${subreddit} ${date.slice(5, 10)}`);
    await expect.poll(order).toEqual(['touring 01-15', 'bikes 01-22']);
    await page.locator('[aria-label="Coming slots"] > :nth-child(2) :focus').press('Enter');
    await expect.poll(order).toEqual(['touring 01-15', 'bikes 01-29']);
    await expectAccessible(page);
    await screenshot(page, 'queue-order');
  },
);
