import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { fallDue } from '../notifications/support.ts';
import { succeeded } from '../support/client.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';
import { addPost, field, POSTS } from './support/posts.ts';

const FIRST_LOAD_BYTES = 130_000;

describe('with Reddit credentials', () => {
  const app = useBrowser();

  test.each(WIDTHS)(
    'a new user on a $width follows the checklist, connects and disconnects',
    async ({ phone }) => {
      const user = await app.reprise.signUp();
      const page = await app.open(user, '/', { phone, timezoneId: 'Europe/Berlin' });
      await see(page, '0 of 5 done');
      await expectAccessible(page);
      await screenshot(page, 'home-new');
      await press(page, 'Use Europe/Berlin');
      await see(page, 'Times are in Europe/Berlin');

      await press(page, 'Connect to Reddit');
      await press(page, 'Allow');
      await see(page, 'Connected to Reddit as');
      await see(page, '1 of 5 done');

      if (phone) {
        // The second tap lands on the sheet that the first one opened.
        await page.getByRole('button', { name: 'More' }).dblclick({ delay: 150 });
      }
      await press(page, 'Settings');
      await press(page, 'Connections');
      await page.getByRole('button', { name: /^Disconnect u\// }).click();
      await press(page, 'Disconnect');
      await page.getByRole('link', { name: 'Connect to Reddit' }).waitFor();
      expect((await user.get('/api/isAccessTokenValid')).body).toBe(false);
    },
  );

  test('the checklist outlasts a first post by hand, until reminders reach the phone', async () => {
    const user = await app.reprise.signUp({ confirm: true });
    const { id } = await fallDue(app.reprise, user);
    await succeeded(user.post(`${POSTS}/${id}/posted`));
    const page = await app.open(user, '/', { phone: true });
    await see(page, 'Set up my phone');
    await screenshot(page, 'home-unreached');
    await succeeded(user.put('/api/notifications/channels/email', { hasArrived: true }));
    await page.reload();
    await see(page, 'How the last ones did');
    expect(await page.getByText('Getting started').count()).toBe(0);
  });

  test('asks to connect again once Reddit has revoked the token', async () => {
    const user = await app.reprise.signUp({ connect: true });
    await addPost(user);
    app.reprise.reddit.world.revokeGrants(user.redditName);
    await app.reprise.advance(3_600_000);
    const page = await app.open(user, '/');
    await see(page, `Reddit no longer accepts the connection to u/${user.redditName}`);
  });

  test.each([
    ['/', 'Getting started'],
    ['/posts/new', 'Rules of r/practice'],
  ])('a first visit to %s stays within the JavaScript budget', async (path, lastToShow) => {
    const user = await app.reprise.signUp({ connect: true });
    await user.put('/api/user/preference', { subreddit: 'practice' });
    const page = await app.open(user, path);
    await see(page, lastToShow);
    const scripts = await page.evaluate(() =>
      performance.getEntriesByType('resource').flatMap(({ name }) => (name.endsWith('.js') ? name : [])),
    );
    let bytes = 0;
    for (const script of scripts) bytes += gzipSync((await app.reprise.anonymous.get(script)).bytes).length;
    expect(scripts.join()).toContain('-page-');
    expect(scripts.join()).not.toMatch(/calendar-page|markdown-elements|results-page/);
    expect(bytes).toBeLessThanOrEqual(FIRST_LOAD_BYTES);
  });
});

describe('without Reddit credentials or a mail server', () => {
  const app = useBrowser({ reddit: false, settings: { sendsMail: false } });

  test('nothing asks to connect, and a post becomes a reminder, by keyboard alone', async () => {
    const page = await app.open(await app.reprise.signUp(), '/');
    await see(page, 'With Reddit API access, Reprise could also');
    await see(page, 'Reach my phone');
    expect(await page.getByText(/connect|confirm/i).count()).toBe(0);

    await page.getByRole('link', { name: 'New post' }).press('Enter');
    await page.locator('[name=url]:focus').waitFor();
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('Shift+Tab');
    await page.keyboard.press('ArrowRight');
    await field(page, 'Title').pressSequentially('By keyboard');
    await page.keyboard.press('Tab');
    await page.keyboard.press('ArrowLeft');
    await page.locator('[aria-label="Bulleted list"]:focus').waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Tab');
    await page.keyboard.type('practice');
    await see(page, 'Reminds you to post tomorrow at 09:00');
    expect(await page.getByText(/connect/i).count()).toBe(0);
    await field(page, 'Time').press('Enter');
    await see(page, 'Your reminder comes');
    await see(page, 'Not reviewed against the rules of r/practice. Read them on Reddit');
    await see(page, 'Your phone will not be reminded');

    await press(page, 'Settings');
    await see(page, 'Usual subreddit');
    expect(await page.getByText('When something goes wrong').count()).toBe(0);
    await press(page, 'Notifications');
    await see(page, 'This Reprise sends no mail');
    await see(page, 'What is due also waits at the top of the app.');
    expect(await page.getByText('E-mail goes to').count()).toBe(0);
    await screenshot(page, 'notifications-no-mail');
  });

  test('a page that cannot load says so and recovers, and a lost address says so too', async () => {
    const page = await app.open(await app.reprise.signUp(), '/posts/nothing', {
      allowErrors: /status of 503/,
    });
    await see(page, 'No such post');
    await page.route('**/api/scheduledPosts?*', (route) => route.fulfill({ status: 503, body: 'Down' }));
    await press(page, 'See all posts');
    await see(page, 'That did not load');
    await expectAccessible(page);
    await screenshot(page, 'posts-failing');
    await page.unroute('**/api/scheduledPosts?*');
    await press(page, 'Try again');
    await see(page, 'No posts yet');
  });
});
