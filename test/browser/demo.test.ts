import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { startDemo } from '../../infra/local/demo/demo.ts';
import { readConfiguration } from '../../infra/local/settings.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';
import { settled, VIEWPORTS } from './support/chromium.ts';
import { postOnReddit } from './support/posts.ts';

const app = useBrowser();
let folder;
let demo;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'reprise-test-'));
  const configuration = readConfiguration({ PORT: '0', DATA_DIR: folder });
  demo = await startDemo({ configuration, webFolder: inject('webFolder'), isReset: false, writeLog() {} });
});
afterAll(async () => {
  await demo?.close();
  await rm(folder, { recursive: true });
});

test('a newcomer sees a reminder, and then submit, miss, delete, resubmit and success by following the tour', async () => {
  const page = await app.open(undefined, demo.url);
  await see(page, 'Nothing leaves this machine');
  await expectAccessible(page);
  await screenshot(page, 'demo-sign-in');
  await press(page, 'Enter the demo');
  await see(page, 'Take the tour');
  await screenshot(page, 'demo-home');
  await press(page, 'Take the tour');

  await see(page, 'your phone rings');
  await settled(page);
  expect(await page.getByText('Reach my phone').count()).toBe(0);
  await press(page, 'Skip to the reminder');
  const phone = page.getByRole('region', { name: 'Pretend phone' });
  await see(phone, 'Time to post in r/practice');
  await expectAccessible(page);
  await screenshot(page, 'demo-phone');
  await page.setViewportSize(VIEWPORTS.phone);
  await page.evaluate('scrollTo(0, 0)');
  const posted = phone.getByRole('button', { name: 'I posted it' });
  await expect.poll(async () => (await posted.boundingBox())?.y).toBeLessThan(VIEWPORTS.phone.height);
  await screenshot(page, 'demo-phone');
  await page.setViewportSize(VIEWPORTS.desktop);
  await postOnReddit(page);
  await posted.click();
  await see(page, /The reminder went by .*Pretend phone\./);
  await press(page, 'Enter the score');
  await page.getByRole('dialog').getByLabel('Score').fill('12');
  await press(page, 'Save the score');
  await see(page, 'That score now counts');
  const byHand = page.url();
  await press(page, 'See it post by itself');

  await press(page, 'Skip to the submission');
  await see(page, 'with a score of 1, and needs 10');
  await press(page, 'Skip to the check');
  await see(page, 'Deleted from Reddit, to be resubmitted');
  await press(page, 'Skip to the submission');
  await see(page, 'give it the 10 that it needs');
  await expectAccessible(page);
  await screenshot(page, 'demo-tour');
  await press(page, 'Set the score');
  await see(page, 'meets its goal');
  await press(page, 'Skip to the check');
  await see(page, '25 points, so it met your goal of 10');

  const onReddit = await (await fetch(`${demo.redditUrl}/r/practice`)).text();
  expect(onReddit).toContain('Second try, with a better title');

  // By now Reprise has found the first post on the practice Reddit, and read its score there.
  await page.goto(byHand);
  await see(page, 'See it on Reddit');
  await see(page, '12 points at the last look');
});

test('on a phone, the clock moves and a reminder’s mail leads to its page', async () => {
  const page = await app.open(undefined, demo.url, { phone: true });
  await press(page, 'Enter the demo');
  const clock = page.getByRole('complementary', { name: 'Demo' }).locator('time');
  const shownTime = async () => Date.parse(await clock.getAttribute('datetime'));
  const before = await shownTime();
  await press(page, 'Move the clock on 1 hour');
  await expect.poll(shownTime, { timeout: 20_000 }).toBeGreaterThan(before + 59 * 60_000);
  const shownDay = async () => /^\d+ \w+/.exec(await clock.textContent())[0];
  const day = await shownDay();
  await press(page, 'Move the clock on 1 day');
  await expect.poll(shownDay, { timeout: 20_000 }).not.toBe(day);
  await screenshot(page, 'demo-home');

  await press(page, 'Mailbox');
  const mail = page.locator('details', { hasText: 'Small commits, calm reviews' }).first();
  await mail.locator('summary').click();
  await expectAccessible(page);
  await screenshot(page, 'demo-mailbox');
  await mail.locator('a[href*="/r/v1"]').first().click();
  await page.waitForURL(/\/r\//);
  await see(page, 'Small commits, calm reviews');
});

test('outside the demo there is no banner, sample account or mailbox', async () => {
  const page = await app.open(undefined, '/sign-in');
  await page.getByLabel('Password', { exact: true }).waitFor();
  expect(await page.getByText(/demo/i).count()).toBe(0);
  await page.goto('/mailbox');
  expect(await page.locator('h1').textContent()).not.toBe('Mailbox');
});

test('a practice PieFed connects in one press, and its post takes votes', async () => {
  const page = await app.open(undefined, demo.url, { phone: true });
  await press(page, 'Enter the demo');
  await see(page, 'Take the tour');
  await page.goto(`${demo.url}/settings/reddit`);
  await press(page, 'Connect a practice PieFed');
  await page.getByRole('button', { name: /^Make default: @practice_user/ }).click();
  await see(page, 'PieFed · New posts start with it');
  await expectAccessible(page);
  await screenshot(page, 'demo-connections');
  await page.goto(`${demo.url}/posts/new?title=On+PieFed&text=Words`);
  await page.getByRole('combobox', { name: 'Community' }).fill('practice');
  await page.keyboard.press('Tab');
  await press(page, 'Add to queue');
  await press(page, 'Skip to the submission');
  await press(page, 'Set the score');
  const link = await page
    .getByRole('link', { name: /on PieFed/ })
    .first()
    .getAttribute('href');
  await expect.poll(async () => (await fetch(link)).text()).toContain('score 25');
});
