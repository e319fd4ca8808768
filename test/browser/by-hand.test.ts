import { afterAll, expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { startNtfy, tap } from '../notifications/ntfy-server.ts';
import { fallDue, schedule } from '../notifications/support.ts';
import { GOAL } from '../posts/setup.ts';
import { manualClock } from '../support/clock.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';
import { field } from './support/posts.ts';

// As after `npm start` with no settings, but for leave to reach the test's own ntfy.
let ntfy;
const app = useBrowser(async () => {
  const clock = manualClock();
  ntfy = await startNtfy(clock);
  return { reddit: false, clock, allowHosts: [ntfy.host], settings: { sendsMail: false } };
});
afterAll(() => ntfy.close());

const PHONE = { phone: true, permissions: ['clipboard-read', 'clipboard-write'] };
const read = async (user, { id }) => (await user.get(`/api/scheduledPosts/${id}`)).body;

async function inspect(page, name) {
  await expectAccessible(page);
  await screenshot(page, name);
}

async function addOwnServer(page) {
  await press(page, 'My own ntfy server');
  await field(page, 'Server').fill(ntfy.url);
  await press(page, 'Add');
  await page.getByRole('img', { name: 'QR code of your topic' }).waitFor();
}

test('“Reach my phone” is ticked by a tap on the test message, and Home then says how long the laptop may be shut', async () => {
  const { reprise } = app;
  const user = await reprise.signUp();
  const page = await app.open(user, '/posts/new');
  await see(page, 'Your phone will not be reminded');
  await screenshot(page, 'form-unreached');
  await page.goto('/');
  await see(page, '0 of 3 done');
  await press(page, 'Set up my phone');
  await inspect(page, 'reach');
  await addOwnServer(page);
  await inspect(page, 'ntfy-steps');

  const phone = ntfy.phoneAt((await user.get('/api/notifications/channels')).body[0].topicUrl);
  await tap(phone.tests()[0], 'It arrived');
  await reprise.advance(6 * SECOND);
  await see(page, 'Reprise reaches your phone.');
  await press(page, 'Done');
  await page.setViewportSize({ width: 390, height: 844 });
  await inspect(page, 'channels');
  await schedule(reprise, user);
  await expect.poll(() => phone.held().length).toBe(1);
  await page.goto('/');
  await see(page, 'This computer may stay shut until');
  await see(page, '2 of 3 done');
  await screenshot(page, 'home-reached');
});

test('an ntfy server that is too old to hold reminders says so, and Home tells when it keeps failing', async () => {
  const { reprise } = app;
  onTestFinished(() => {
    Object.assign(ntfy, { isOld: false, fault: undefined });
  });
  ntfy.isOld = true;
  const user = await reprise.signUp();
  const page = await app.open(user, '/settings/notifications', {
    ...PHONE,
    viewport: { width: 390, height: 800 },
  });
  await see(page, 'This Reprise sends no mail');
  expect(await page.getByText('E-mail goes to').count()).toBe(0);
  await addOwnServer(page);
  const tooOld = 'This server is older than ntfy 2.16';
  await see(page.getByRole('dialog'), tooOld);
  const arrived = await page.getByRole('button', { name: 'It arrived' }).boundingBox();
  expect(arrived.y + arrived.height).toBeLessThanOrEqual(800);
  await inspect(page, 'ntfy-old');
  await press(page, 'It arrived');
  await press(page, 'Done');
  await see(page.getByRole('main'), tooOld);
  await page.goto('/');
  await see(page, 'Reminders ring only while this computer is on.');

  ntfy.fault = () => 500;
  await fallDue(reprise, user);
  await reprise.advance(10 * MINUTE);
  await page.reload();
  await see(page, /ntfy.* is not getting your notifications/);
  await inspect(page, 'home-failing');
  await press(page, 'See your channels');
  await see(page, /^Failing$/);
  ntfy.fault = undefined;
  await page.getByRole('button', { name: /^Test ntfy/ }).click();
  await see(page, 'Reaches your phone');
  await press(page, 'Home');
  await see(page, 'Reminders ring only while this computer is on.');
  expect(await page.getByText('is not getting your notifications').count()).toBe(0);
});

test('a phone goes through post, slip, undo, late answer, score and a chart that shows it', async () => {
  const { reprise } = app;
  const user = await reprise.signUp();
  await user.put('/api/subreddits/test/notes', { notes: 'Fiction only on weekdays.' });
  const post = await fallDue(reprise, user, { text: 'Once **upon** a time.', flairText: 'Fiction' });
  const page = await app.open(user, '/', PHONE);
  await press(page, 'Post it: My story');
  await see(page, 'Fiction only on weekdays.');
  await see(page, 'switch the editor to Markdown');
  const open = page.getByRole('link', { name: 'Open Reddit', exact: true });
  await open.evaluate((link) => link.addEventListener('click', (event) => event.preventDefault()));
  await open.click();
  await see(page, 'The text is copied.');
  expect(await page.evaluate('navigator.clipboard.readText()')).toBe('Once **upon** a time.');

  await press(page, 'Skip');
  await press(page, 'Skip post');
  await see(page, 'Skipped.');
  await press(page, 'Undo');
  await see(page, 'Time to post');

  await reprise.advance(9 * HOUR);
  await page.reload();
  await see(page, 'When did you post it?');
  await inspect(page, 'late-answer');
  await press(page, 'I posted it');
  await press(page, 'Add the link');
  await page.getByLabel('Link to your post').fill('https://www.reddit.com/r/other/?created=t3_abc123');
  await press(page, 'Save');
  await see(page, 'That link is to a post in r/other');
  await inspect(page, 'posted-by-hand');
  expect((await read(user, post)).submissionDate).toBe(post.submissionDate);

  const other = await fallDue(reprise, user, { title: 'Another story' });
  await user.post(`/api/scheduledPosts/${other.id}/posted`);
  await reprise.advance(DAY + MINUTE);
  await page.goto('/');
  await press(page, 'Enter scores');
  await page.getByLabel('Score of My story').fill('42');
  await page.getByLabel('Score of Another story').fill('many');
  await press(page, 'Save the scores');
  await see(page, 'Type a whole number');
  await inspect(page, 'scores');
  await page.getByLabel('Score of Another story').fill('10');
  await page.keyboard.press('Enter');
  await press(page, 'See your results');
  await expect.poll(() => page.locator('.totals-value').last().textContent()).toBe('26');
  await see(page, '2 scored posts');
  await see(page.getByRole('region', { name: 'Score by subreddit' }), 'median 26, 2 posts');
  expect(await page.getByText(/Outcome by|verdict/).count()).toBe(0);
  await inspect(page, 'results-by-hand');
  await page.setViewportSize({ width: 1280, height: 800 });
  await screenshot(page, 'results-by-hand');
  await press(page, 'Show table: Score by hour');
  expect(await page.locator('td[data-label="Median score"]').allTextContents()).toEqual(['42', '10']);
});

test('a late tap is asked when it went up, on the post’s page and beside its missing score', async () => {
  const { reprise } = app;
  const user = await reprise.signUp();
  const channel = await user.post('/api/notifications/channels', { kind: 'ntfy', server: ntfy.url });
  const posts = [
    await fallDue(reprise, user, GOAL),
    await fallDue(reprise, user, { title: 'Another story' }),
  ];
  const rung = ntfy.phoneAt(channel.body.topicUrl).rung();
  await reprise.advance(9 * HOUR);
  for (const message of rung) await tap(message, 'I posted it');
  await reprise.advance(MINUTE);
  await reprise.tendChannels();
  await reprise.advance(HOUR);
  await user.post(`/api/scheduledPosts/${posts[0].id}/score`, { score: 1 });

  const page = await app.open(user, `/posts/${posts[0].id}`, PHONE);
  const question = page.getByRole('group', { name: 'When did it go up?' });
  await question.waitFor();
  await inspect(page, 'late-tap');
  await question.getByRole('button').last().click();
  await question.waitFor({ state: 'detached' });
  await page.goto('/scores');
  await page.getByLabel('Score of Another story').fill('7');
  await inspect(page, 'late-tap-scores');
  await question.getByRole('button').first().click();
  await question.waitFor({ state: 'detached' });
  expect(await page.getByLabel('Score of Another story').inputValue()).toBe('7');
  const delays = posts.map(
    async (post) =>
      Date.parse((await read(user, post)).detailedStatus[0].submissionDate) - Date.parse(post.submissionDate),
  );
  expect(await Promise.all(delays)).toEqual([9 * HOUR + MINUTE, 0]);
});

test('a mistyped score is undone on the post’s page, and a miss leads with deleting or keeping', async () => {
  const { reprise } = app;
  const user = await reprise.signUp();
  const post = await fallDue(reprise, user, { ...GOAL, laterTitles: ['A better title'] });
  await user.post(`/api/scheduledPosts/${post.id}/posted`);
  await reprise.advance(HOUR);
  const page = await app.open(user, `/posts/${post.id}`, PHONE);
  const report = async (score) => {
    await field(page, 'Score').fill(score);
    await press(page, 'Save the score');
    await see(page, '“My story” missed its goal');
  };
  await press(page, 'Add the link');
  await page.getByRole('dialog').getByRole('textbox').first().fill('https://redd.it/abc123');
  await press(page.getByRole('dialog'), 'Save');
  await page.getByRole('button', { name: 'Correct link or time' }).waitFor();
  await inspect(page, 'score-asked');
  await report('1');
  await inspect(page, 'missed-post-page');
  await press(page, 'Undo the score');
  await report('2');
  await press(page, 'Score the last attempt');
  await field(page, 'Score').fill('40');
  await press(page, 'Save the score');
  await see(page, '“My story” has met its goal since its check');
  await inspect(page, 'caught-up');
  await page.goto((await user.get(`/api/scheduledPosts/${post.id}/reminder`)).body.url);
  await see(page, 'as “A better title”');
  expect(await page.getByText('I have already posted it').count()).toBe(0);
  await press(page, 'Keep it and stop');
  await see(page, 'with no further attempt');
  expect(await read(user, post)).toMatchObject({ state: 'missedGoal', detailedStatus: [{ score: 40 }] });
});

test('a shared Reddit post answers its reminder, and the overdue rest are marked in bulk', async () => {
  const { reprise } = app;
  const user = await reprise.signUp();
  const [shared, overdue] = [
    await fallDue(reprise, user),
    await fallDue(reprise, user, { title: 'Elsewhere', subreddit: 'other' }),
  ];
  await reprise.advance(5 * HOUR);
  const text = 'My story https://www.reddit.com/r/test/s/AbC123';
  const page = await app.open(user, `/posts/new?${new URLSearchParams({ text })}`, PHONE);
  await see(page, 'Did you just post this?');
  await inspect(page, 'shared');
  await press(page, 'Yes, I posted it: My story');
  await see(page, 'It is on Reddit');
  expect(await read(user, shared)).toMatchObject({
    postRedditUrl: 'https://www.reddit.com/r/test/s/AbC123',
    submissionDate: new Date(reprise.clock.now()).toISOString(),
  });

  await page.goto('/posts');
  await page.getByRole('checkbox', { name: /Elsewhere/ }).check();
  await press(page, 'Mark as posted');
  await press(page, 'Mark as posted');
  await see(page, 'Marked as posted: 1 post.');
  expect((await read(user, overdue)).submissionDate).toBe(overdue.submissionDate);
});
