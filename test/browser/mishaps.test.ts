import { afterAll, expect, it } from 'vitest';
import { DAY, MINUTE, toIso } from '../../functions/platform/clock.ts';
import { startSite } from '../feeds/web-site.ts';
import { bodyOf } from '../support/planner.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';

const site = await startSite();
const app = useBrowser({ allowHosts: [site.host] });
afterAll(() => site.close());

it('connects to Reddit from 127.0.0.1, and ends where it began', async () => {
  const user = await app.reprise.signUp();
  const url = app.reprise.url.replace('localhost', '127.0.0.1');
  const page = await app.open(undefined, `${url}/sign-in`);
  await page.context().addCookies([...user.cookies].map(([name, value]) => ({ name, value, url })));
  await page.goto(`${url}/settings/reddit`);
  await press(page, 'Connect to Reddit');
  await press(page, 'Allow');
  await see(page, 'Connected to Reddit as');
  expect(new URL(page.url()).origin).toBe(url);
});

it('warns of a typed link that does not open, and keeps it', async () => {
  const page = await app.open(await app.reprise.signUp(), '/posts/new', { phone: true });
  const link = page.getByLabel('Link', { exact: true }).and(page.getByRole('textbox'));
  await link.fill(site.url('/typo'));
  await see(page, 'The page was not found');
  expect(await link.inputValue()).toBe(site.url('/typo'));
  await expectAccessible(page);
  await screenshot(page, 'form-dead-link');
});

it('shows what a long sleep did to a repeat and to a check', async () => {
  const { clock, signUp, advance } = app.reprise;
  const user = await signUp({ connect: true });
  const post = { title: 'Daily thread', subreddit: 'practice', date: toIso(clock.now() + MINUTE) };
  const goal = { noOfAttempts: 2, checkAfterInterval: 60, submitAfterInterval: 60, minScoreRequired: 5 };
  const watched = { ...post, ...goal, title: 'My essay', resubmitOptionsActivated: true };
  const { id } = await bodyOf(user.post('/api/scheduledPosts', watched));
  await bodyOf(user.post('/api/repeats', { ...post, frequency: 'daily' }));
  await advance(2 * MINUTE);
  clock.set(clock.now() + 4 * DAY);
  await advance();

  const page = await app.open(user, '/repeats');
  await see(page, 'Nothing was posted for');
  await screenshot(page, 'repeat-left-out');
  await page.goto(`/posts/${id}`);
  await see(page, 'it was not deleted without asking you');
  await see(page, 'Delete it if it still misses');
  await screenshot(page, 'late-check');
  await page.goto('/');
  await see(page, 'Nothing was posted for');
  await screenshot(page, 'home-after-sleep');
});
