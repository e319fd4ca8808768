import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { HOUR } from '../../functions/platform/clock.ts';
import { png } from '../images/samples.ts';
import { fallDue, linkIn, schedule } from '../notifications/support.ts';
import { GOAL } from '../posts/setup.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';
import { postOnReddit } from './support/posts.ts';

// No API credentials. Links that people follow lead to the practice Reddit.
const app = useBrowser({
  reddit: false,
  adjust: ({ settings }) => ({
    settings: { ...settings, reddit: { ...settings.reddit, siteUrl: settings.reddit.apiUrl } },
  }),
});

const PHONE = { phone: true, permissions: ['clipboard-read', 'clipboard-write'] };
const OPEN_REDDIT = 'Open Reddit';

const latestLink = (user) => linkIn(app.reprise.mailsTo(user.email).at(-1).text, '/r/v1~');
const heading = (page, name) => page.getByRole('heading', { level: 1, name, exact: true }).waitFor();
const clipboard = (page) => page.evaluate('navigator.clipboard.readText()');

async function inspect(page, name) {
  await expectAccessible(page);
  await screenshot(page, name);
}

test('a phone with no session goes through reminder, posted, miss, second reminder and success', async () => {
  const { reprise } = app;
  const user = await reprise.signUp({ confirm: true });
  const written = { title: 'Q&A #3: C++ at 100% 🎉', url: 'https://example.com/a?b=1&c=2' };
  const { id } = await fallDue(reprise, user, {
    ...written,
    ...GOAL,
    nsfw: true,
    flairText: 'News',
    firstComment: 'Ask me anything.',
  });

  const page = await app.open(undefined, latestLink(user), PHONE);
  await see(page, 'Mark it NSFW.');
  await inspect(page, 'reminder');
  await press(page, 'Copy first comment');
  expect(await clipboard(page)).toBe('Ask me anything.');
  const address = await postOnReddit(page);
  expect(reprise.reddit.world.posts().at(-1)).toMatchObject(written);

  await page.getByLabel('Link to your post').fill(written.url);
  await press(page, 'I posted it');
  await see(page, 'not the address of a Reddit post');
  await page.getByLabel('Link to your post').fill(address);
  await press(page, 'I posted it');
  await heading(page, 'Posted');
  await screenshot(page, 'posted');

  await reprise.advance(HOUR);
  await page.goto(latestLink(user));
  await press(page, 'Save the score');
  await see(page, 'Type a whole number');
  await inspect(page, 'score');
  await page.getByLabel('Score').fill('2');
  await press(page, 'Save the score');
  await see(page, '2 points, so it missed your goal of 5');
  expect(await page.getByRole('link', { name: 'to delete it' }).getAttribute('href')).toBe(
    address.split('?')[0],
  );
  await inspect(page, 'missed');

  await reprise.advance(2 * HOUR);
  await page.goto(latestLink(user));
  await see(page, 'First delete the earlier attempt');
  await postOnReddit(page);
  await press(page, 'I posted it');
  await heading(page, 'Posted');
  await reprise.advance(HOUR);
  await page.goto(latestLink(user));
  await page.getByLabel('Score').fill('1.2k');
  await press(page, 'Save the score');
  await see(page, '1,200 points, so it met your goal of 5');
  expect((await user.get(`/api/scheduledPosts/${id}`)).body.state).toBe('succeeded');

  await user.delete(`/api/scheduledPosts/${id}`);
  await page.reload();
  await heading(page, 'This link no longer works');
});

test('Due now leads a signed-in owner to snooze, skip, copy a long text and save an image', async () => {
  const { reprise } = app;
  const user = await reprise.signUp();
  const bytes = png();
  const image = (await user.post('/api/images', { name: 'map.png', size: bytes.length })).body;
  await user.put(image.uploadUrl, bytes);
  await user.post(`/api/images/${image.id}/complete`);
  const text = 'A long line.\n'.repeat(500).trim();
  await fallDue(reprise, user, { title: 'A map', text, images: [{ id: image.id, caption: 'The north' }] });
  const other = await fallDue(reprise, user, { title: 'Another one' });

  const page = await app.open(user, '/', { ...PHONE, phone: false });
  await see(page, 'Due now (2)');
  await inspect(page, 'due-now');
  await press(page, 'Post it: A map');
  await see(page, 'The text is too long to fill in');
  await screenshot(page, 'reminder-images');
  await press(page, 'Copy the whole text');
  expect(await clipboard(page)).toBe(text);
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Save image 1')]);
  expect(download.suggestedFilename()).toBe('map.png');
  await press(page, 'Snooze');
  await press(page, '3 hours');
  await see(page, 'You will be reminded again');

  await page.goto('/');
  await see(page, 'snoozed until');
  await page.goto(`/posts/${other.id}`);
  await see(page, OPEN_REDDIT);
  await screenshot(page, 'post-page');
  await press(page, 'Skip');
  await press(page, 'Skip post');
  await page.getByRole('link', { name: OPEN_REDDIT, exact: true }).waitFor({ state: 'detached' });
  expect((await user.get(`/api/scheduledPosts/${other.id}`)).body.state).toBe('skipped');
  await see(page, 'Snoozed A map');
});

test('a waiting reminder takes a new time, which can be added to a calendar', async () => {
  const { reprise } = app;
  const user = await reprise.signUp();
  const { id } = await fallDue(reprise, user, { subreddit: 'practice' });
  const page = await app.open(user, `/posts/${id}`, PHONE);
  await press(page, 'Pick a new time');
  await page.getByLabel('New date').fill('2020-03-01');
  await press(page, 'Move');
  await see(page, 'Must be in the future');
  await page.getByLabel('New date').fill('2028-03-01');
  await inspect(page, 'new-time');
  await press(page, 'Move');
  await see(page, /Your reminder comes.*1 Mar 2028/);

  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Add to calendar')]);
  expect(download.suggestedFilename()).toMatch(/\.ics$/);
  const event = (await readFile(await download.path(), 'utf8')).replaceAll('\r\n ', '');
  expect(event).toContain('DTSTART:20280301T090000Z');
  expect(event).toMatch(/BEGIN:VALARM.*TRIGGER.*END:VALARM/s);
  await page.goto(/^URL.*?:(.+)$/m.exec(event)[1]);
  expect(await page.locator('[name=title]').inputValue()).toBe('My story');
});

test('a post that is not due yet offers no form, and can be reported as posted already', async () => {
  const user = await app.reprise.signUp();
  const { id } = await schedule(app.reprise, user);
  const page = await app.open(
    undefined,
    (await user.get(`/api/scheduledPosts/${id}/reminder`)).body.url,
    PHONE,
  );
  await heading(page, 'Not due yet');
  expect(await page.getByRole('link', { name: OPEN_REDDIT, exact: true }).count()).toBe(0);
  await press(page, 'I have already posted it');
  await press(page, 'Yes, I posted it');
  await heading(page, 'Posted');
});
