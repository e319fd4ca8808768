import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, toIso } from '../../functions/platform/clock.ts';
import { schedulePost } from '../accounts/helpers.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';
import { VIEWPORTS } from './support/chromium.ts';

const app = useBrowser();

const dayAfter = (days) => toIso(app.reprise.clock.now() + days * DAY).slice(0, 10);
const firstDayShown = (page) => page.locator('.day').first().getAttribute('aria-label');

test.each([
  ['en-US', /^Sunday [A-Z]/, /^4:30\sPM/],
  ['de-DE', /^Monday \d/, /^16:30/],
])('in %s, the week, the date and the clock are the browser’s', async (locale, firstDay, time) => {
  const user = await app.reprise.signUp();
  await schedulePost(app.reprise, user, 0, { date: `${dayAfter(1)} 16:30` });
  const page = await app.open(user, '/calendar', { locale });
  expect(await page.locator('.chip-time').innerText()).toMatch(time);
  expect(await firstDayShown(page)).toMatch(firstDay);
  await screenshot(page, `calendar-${locale}`);
  await page.setViewportSize(VIEWPORTS.phone);
  expect(await page.locator('.chip-time').innerText()).toMatch(time);
  expect(await firstDayShown(page)).toMatch(firstDay);
  await screenshot(page, `calendar-${locale}`);
});

describe.each(WIDTHS)('on a $width', ({ phone }) => {
  test('settings overrule the browser, also in the form, and a big city finds its zone', async () => {
    const user = await app.reprise.signUp();
    const page = await app.open(user, '/settings', { phone });
    await page.getByLabel('Time zone').fill('san francisco');
    await see(page, 'That is America/Los Angeles.');
    await page.getByLabel('Clock').selectOption('4:30 PM');
    await page.getByLabel('Dates').selectOption('Jan 31');
    await page.getByLabel('The week starts on').selectOption('Saturday');
    await press(page, 'Save settings');
    await see(page, 'Your settings are saved.');
    await screenshot(page, 'formats');
    await press(page, 'Calendar');
    expect(await firstDayShown(page)).toMatch(/^Saturday [A-Z]/);

    const post = await schedulePost(app.reprise, user, 0, { date: `${dayAfter(3)} 09:00` });
    await page.goto(`/posts/${post.id}/edit`);
    await page.getByLabel('Time', { exact: true }).selectOption('16');
    await page.getByLabel('Minute', { exact: true }).selectOption('45');
    await see(page, /at 4:45\sPM P[SD]T/);
    await expectAccessible(page);
    await screenshot(page, 'twelve-hour-form');
    await press(page, 'America/Los Angeles');
    await page.getByLabel('Time zone of this post').selectOption('Boston');
    await see(page, /at 1:45\sPM P[SD]T/);
    await page.locator('input[type=date]').fill(dayAfter(-2));
    await press(page, 'Save changes');
    await see(page, /It is now [\d-]{10} \d\d?:\d\d\s[AP]M in America/);
    expect(await page.getByText('Must be in the future').count()).toBe(1);
  });
});

test.each(WIDTHS)(
  'the toolbar writes Markdown that can be taken back, and text runs in its own direction, on a $width',
  async ({ phone }) => {
    const user = await app.reprise.signUp();
    const post = await schedulePost(app.reprise, user, DAY, { title: 'פרק חדש!', text: 'one two\nthree' });
    const page = await app.open(user, `/posts/${post.id}/edit`, { phone });
    const box = page.getByRole('textbox', { name: 'Text', exact: true });
    async function mark(tool, range = undefined) {
      if (range) await box.evaluate((area, [start, end]) => area.setSelectionRange(start, end), range);
      await press(page, tool);
      return box.inputValue();
    }
    expect(await mark('Bold', [0, 4])).toBe('**one** two\nthree');
    expect(await mark('Italic')).toBe('***one*** two\nthree');
    expect(await mark('Bold')).toBe('*one* two\nthree');
    expect(await mark('Bulleted list', [2, 12])).toBe('- *one* two\n- three');
    await page.keyboard.press('Control+z');
    expect(await mark('Add a link', [6, 9])).toBe('*one* [two](https://)\nthree');
    await page.keyboard.type('example.com');
    expect(await mark('Quote')).toBe('> *one* [two](example.com)\nthree');

    await page.goto(`/posts/${post.id}`);
    const leftOf = (index) =>
      page
        .getByRole('heading', { name: post.title, level: 1 })
        .evaluate(({ firstChild, ownerDocument }, at) => {
          const range = ownerDocument.createRange();
          range.setStart(firstChild, at);
          range.setEnd(firstChild, at + 1);
          return range.getBoundingClientRect().left;
        }, index);
    expect(await leftOf(post.title.length - 1)).toBeLessThan(await leftOf(0));
    await screenshot(page, 'right-to-left');
  },
);

test('a late reminder’s advice is on the browser’s clock', async () => {
  const user = await app.reprise.signUp();
  const planned = (hours) => ({ date: toIso(app.reprise.clock.now() + hours * HOUR), delivery: 'reminder' });
  const first = await schedulePost(app.reprise, user, 0, planned(1));
  const second = await schedulePost(app.reprise, user, 0, planned(2));
  await app.reprise.advance(HOUR);
  app.reprise.clock.set(app.reprise.clock.now() + 50 * MINUTE);
  await user.post(`/api/scheduledPosts/${first.id}/posted`);
  await app.reprise.advance(10 * MINUTE);
  const page = await app.open(user, `/posts/${second.id}`, { locale: 'en-US' });
  await see(page, /just posted, at \d\d?:\d\d\s[AP]M\. .* wait until \d\d?:\d\d\s[AP]M\./);
});

test.each(WIDTHS)('tomorrow night is not two days away, on a $width', async ({ phone }) => {
  const { clock } = app.reprise;
  await app.reprise.advanceTo(`${dayAfter(1)}T00:30:00Z`);
  const user = await app.reprise.signUp();
  const post = await schedulePost(app.reprise, user, 0, { date: toIso(clock.now() + 46 * HOUR) });
  const page = await app.open(user, `/posts/${post.id}`, { phone });
  await see(page, /tomorrow at 22:30/i);
  await see(page, 'in 46 hours');
});

test.each(WIDTHS)(
  'a refusal is shown without Reddit’s code, which the API keeps, on a $width',
  async ({ phone }) => {
    const user = await app.reprise.signUp({ connect: true });
    const { id } = await schedulePost(app.reprise, user, MINUTE, { subreddit: 'practice_projects' });
    await app.reprise.advance(MINUTE);
    expect((await user.get(`/api/scheduledPosts/${id}`)).body.status).toContain('SUBMIT_VALIDATION_');
    const page = await app.open(user, '/', { phone });
    for (const path of ['/', `/posts/${id}`, `/posts/${id}/edit`]) {
      await page.goto(path);
      await see(page, 'Reddit refused it.');
      expect(await page.locator('main').innerText()).not.toContain('SUBMIT_VALIDATION_');
    }
  },
);

test.each(WIDTHS)(
  'when Reprise has stopped, the app does not blame the connection, on a $width',
  async ({ phone }) => {
    const page = await app.open(await app.reprise.signUp(), '/settings', {
      phone,
      allowErrors: /ERR_CONNECTION_REFUSED/,
    });
    await page.route('**/api/user/preference', (route) => route.abort('connectionrefused'));
    await press(page, 'Save settings');
    await see(page, 'It is not running on this computer.');
  },
);
