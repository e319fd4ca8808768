import { describe, expect, test } from 'vitest';
import { connectAssistant } from '../app/assistant.ts';
import { withScope } from '../app/tokens.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';

const app = useBrowser({ reddit: false });

describe.each(WIDTHS)('on a $width', ({ phone }) => {
  test('the lines for an assistant work as they are, and let it write only drafts', async () => {
    const page = await app.open(await app.reprise.signUp(), '/settings/api', { phone });
    await page.getByLabel('Name').fill('Writing assistant');
    await see(page, 'Nothing goes out until you schedule it.');
    await press(page, 'Make token');
    const { url, headers } = JSON.parse(await page.locator('pre').innerText()).mcpServers.reprise;
    await expectAccessible(page);
    await screenshot(page, 'token-lines');

    const { client, call } = await connectAssistant(url, headers.Authorization.replace('Bearer ', ''));
    const post = { title: 'Chapter 12', subreddit: 'test', text: 'Sample.' };
    expect((await call('create_post', { ...post, postNow: true })).error).toMatch(/only work on drafts/);
    await call('create_post', post);
    await client.close();

    await press(page, 'Done');
    await see(page.getByRole('table', { name: 'API tokens' }), 'Write drafts');
    await screenshot(page, 'token-list');
  });
});

test('revoking a full token offers to renew the calendar address, and a limited one does not', async () => {
  const user = await app.reprise.signUp();
  const { url } = (await user.post('/api/notifications/calendar')).body;
  const [drafts, full] = [
    await withScope(app.reprise, user, 'drafts'),
    await withScope(app.reprise, user, 'full'),
  ];
  const page = await app.open(user, '/settings/api', { phone: true });
  const offer = page.getByLabel('Also renew my calendar address');

  await press(page, `Revoke ${full.name}`);
  await offer.check();
  await expectAccessible(page);
  await screenshot(page, 'token-revoke');
  await press(page, 'Revoke token');
  await see(page, 'Your calendar has a new address.');
  expect((await user.get(url)).status).toBe(404);
  expect((await user.get((await user.get('/api/notifications')).body.calendarUrl)).status).toBe(200);

  await press(page, `Revoke ${drafts.name}`);
  await see(page, 'stops working at once');
  expect(await offer.count()).toBe(0);
});

test('a download whose session has ended leads to a page, and from there to signing in', async () => {
  const page = await app.open(undefined, '/api/scheduledPosts/export', { phone: true });
  await see(page, 'You are not signed in');
  await expectAccessible(page);
  await screenshot(page, 'problem-page');
  await press(page, 'Sign in');
  await page.getByLabel('Password', { exact: true }).waitFor();
});
