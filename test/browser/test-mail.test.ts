import { expect, test } from 'vitest';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';

const app = useBrowser();

test('an admin learns why a test mail failed, and then gets one', async () => {
  const admin = await app.reprise.signUp({ admin: true });
  const page = await app.open(admin, '/admin', { phone: true, allowErrors: /502/ });
  app.reprise.failMail(1);
  await press(page, 'Send me a test mail');
  await see(page, 'The mail server is down.');
  await screenshot(page, 'test-mail-failed');

  await press(page, 'Send me a test mail');
  await see(page, `took a mail for ${admin.email}`);
  expect(app.reprise.mailsTo(admin.email)).toHaveLength(1);
  await expectAccessible(page);
  await page.setViewportSize({ width: 1280, height: 800 });
  await screenshot(page, 'test-mail');
});
