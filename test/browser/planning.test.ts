import { readFile } from 'node:fs/promises';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../functions/platform/clock.ts';
import { addHistory, bodyOf, postsOf } from '../support/planner.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';

// The clock stands at Monday 2027-01-11, 13:00 in Berlin.
const app = useBrowser();

async function open(path, phone, prepare = async (_) => {}) {
  const user = await app.reprise.signUp({ connect: true });
  await user.put('/api/user/preference', { timezone: 'Europe/Berlin' });
  await prepare(user);
  return { user, page: await app.open(user, path, { phone }) };
}

async function look(page, name) {
  await expectAccessible(page);
  await screenshot(page, name);
}

/** 40 posts in two subreddits. Those in the afternoon do well, and every fourth of the rest is rescued. */
const HISTORY = Array.from({ length: 40 }, (_, n) => {
  const hour = [14, 6, 15, 20, 9][n % 5];
  const at = Date.UTC(2026, 10, 1 + n) + hour * HOUR;
  const subreddit = n < 31 ? 'books' : 'writing';
  if (hour === 14 || hour === 15) return { subreddit, state: 'succeeded', attempts: [[at, 50 + n]] };
  const isRescued = n % 4 === 0;
  return {
    subreddit,
    state: isRescued ? 'succeeded' : 'missedGoal',
    attempts: [
      [at, n % 3],
      [at + DAY, isRescued ? 30 : 2],
    ],
  };
});

describe.each(WIDTHS)('on a $width', ({ phone }) => {
  it('sets queue slots', async () => {
    const { user, page } = await open('/settings/queue', phone);
    await see(page, 'No slots yet');
    await page.getByLabel('Tuesday').uncheck();
    await page.getByLabel('Time', { exact: true }).fill('18:30');
    await press(page, 'Add slots');
    await see(page, 'The next free slot is today at 18:30 CET');
    await press(page, 'Remove Monday 18:30');
    await see(page, 'The next free slot is Wed 13 Jan at 18:30 CET');
    await look(page, 'queue');
    expect((await bodyOf(user.get('/api/queue'))).slots).toHaveLength(3);
  });

  it('skips an occurrence, and edits, pauses and deletes a repeat', async () => {
    const repeat = {
      title: 'Weekly thread, {longDate}',
      subreddit: 'books',
      frequency: 'weekly',
      date: '2027-01-15 09:00',
    };
    const { user, page } = await open('/repeats', phone, (owner) =>
      bodyOf(owner.post('/api/repeats', repeat)),
    );
    await press(page, 'Skip 2027-01-15');
    await see(page, 'Skipped');
    await look(page, 'repeats');
    await press(page, 'Edit repeat');
    await page.getByLabel('Time', { exact: true }).fill('10:30');
    await page.getByRole('dialog').getByLabel('Tuesday').check();
    await look(page, 'repeat-edit');
    await press(page, 'Save');
    await see(page, 'Every week on Tue at 10:30');
    expect(await postsOf(user)).toMatchObject([
      { title: 'Weekly thread, January 19, 2027', date: '2027-01-19 10:30' },
    ]);
    await press(page, 'Pause');
    await see(page, 'Paused');
    await press(page, 'Delete');
    await press(page, 'Delete repeat');
    await see(page, 'No repeats yet');
    expect(await postsOf(user)).toEqual([]);
  });

  it('shows results as charts and as tables', async () => {
    const { page } = await open('/results', phone, (user) => addHistory(app.reprise, user, HISTORY));
    await see(page, 'of 24 resubmitted posts');
    await see(page, 'Based on 49 scored posts of yours');
    await look(page, 'results');
    await press(page, 'Show table: Outcome by subreddit');
    const cells = page.getByRole('row', { name: /r\/writing/ }).locator('td');
    expect(await cells.allTextContents()).toEqual(['r/writing', '3', '1', '5', '0', '0', '2']);
    await page.getByLabel('Period').selectOption('Past 30 days');
    await see(page, 'No results yet');
  });

  it('previews a file, asks about its dates, imports it in parts and exports it', async () => {
    const { page } = await open('/import', phone);
    const choose = (text) =>
      page
        .getByLabel('CSV file')
        .setInputFiles({ name: 'plan.csv', mimeType: 'text/csv', buffer: Buffer.from(text, 'latin1') });
    await choose(
      'Title;Subreddit;Date;Time zone\nCafé;books;02.03.2027 9:00;Eastern\nTea;books;2027-03-03 9:00;',
    );
    await see(page, 'Did you mean America/New_York?');
    await look(page, 'import-errors');

    const rows = Array.from(
      { length: 60 },
      (_, n) => `Café ${n};books;${1 + (n % 12)}.03.2027 9:00;example.com/${n}`,
    );
    await choose(['Title;Subreddit;Date;URL', ...rows].join('\r\n'));
    await see(page, 'Which comes first in 1.03.2027 9:00?');
    await press(page, 'The day');
    await see(page, 'Tue 2 Mar 09:00 CET');
    await look(page, 'import-preview');
    let parts = 0;
    await page.route(/limit=/, async (route) => {
      if (++parts === 2) await see(page, '50 of 60 posts imported');
      await route.continue();
    });
    await press(page, 'Import 60 posts');
    await see(page, 'Imported 60 posts.');
    expect(parts).toBe(2);

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      press(page, 'Scheduled posts and drafts'),
    ]);
    expect((await readFile(await download.path(), 'utf8')).match(/Café/g)).toHaveLength(60);
  });
});

it('sets up a repeat at a suggested time, and edits one occurrence', async () => {
  const { user, page } = await open('/repeats', false, (owner) => addHistory(app.reprise, owner, HISTORY));
  await press(page, 'New repeat');
  await page.getByLabel('Title', { exact: true }).fill('Reading club {date}');
  await page.getByLabel('Subreddit', { exact: true }).fill('writing2');
  await see(page, 'Too few posts to suggest a time in r/writing2');
  await page.getByLabel('Subreddit', { exact: true }).fill('books');
  await page.keyboard.press('Tab');
  await press(page, 'See the week');
  await see(page, 'Hours are in Europe/Berlin');
  await look(page, 'best-times-dialog');
  await press(page, 'Close');
  await press(page, 'Sat 16 Jan 15:00');
  await look(page, 'repeat-form');
  await press(page, 'Schedule');
  await see(page, 'Every week on Saturday at 15:00');

  await press(page, 'Edit 2027-01-23');
  await page.getByLabel('Title', { exact: true }).fill('A special evening');
  await press(page, 'Save changes');
  await page.getByRole('heading', { name: 'A special evening' }).waitFor();
  expect((await postsOf(user)).slice(-2)).toMatchObject([
    { title: 'Reading club 2027-01-16', date: '2027-01-16 15:00' },
    { title: 'A special evening', date: '2027-01-23 15:00' },
  ]);
});
