import { describe, expect, test } from 'vitest';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';

const app = useBrowser({ reddit: false });

describe.each(WIDTHS)('on a $width', ({ phone }) => {
  test('a second device stays signed in beside the first, and can sign it out', async () => {
    const first = await app.reprise.signUp();
    const page = await app.open(undefined, '/settings/account', { phone });
    await page.getByLabel('Username or e-mail').fill(first.username);
    await page.getByLabel('Password', { exact: true }).fill(first.password);
    await press(page, 'Sign in');
    await see(page, 'You are signed in somewhere else');
    await screenshot(page, 'clash');
    await press(page, 'Stay signed in on both');
    await see(page, 'This device');
    expect(await page.getByLabel('Stay signed in on several devices').isChecked()).toBe(true);
    expect((await first.get('/api/session')).status).toBe(200);
    await expectAccessible(page);
    await screenshot(page, 'sessions');

    await press(page, 'Sign out An unknown device');
    await press(page, 'Sign it out');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    expect((await first.get('/api/session')).status).toBe(401);
  });
});
