// Remakes the pictures in docs/images from a fresh demo. Needs Chromium and a built web app.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Page } from 'playwright-core';
import type { PostView } from '../functions/posts/view.ts';
import { startDemo } from '../infra/local/demo/demo.ts';
import { readConfiguration } from '../infra/local/settings.ts';
import { launchChromium, settled, VIEWPORTS } from '../test/browser/support/chromium.ts';

async function photograph(page: Page, name: string) {
  await page.waitForLoadState('networkidle');
  await settled(page);
  // The demo's own controls are no part of the product.
  await page.evaluate(() => {
    for (const control of document.querySelectorAll<HTMLElement>('.demo-banner, .demo-controls'))
      control.style.display = 'none';
  });
  const path = join('docs/images', `${name}.png`);
  await page.screenshot({ path });
  console.log(path);
}

const dataDir = await mkdtemp(join(tmpdir(), 'reprise-screenshots-'));
const demo = await startDemo({
  configuration: readConfiguration({ PORT: '0', DATA_DIR: dataDir }),
  webFolder: resolve('dist/web'),
  isReset: false,
  writeLog: () => {},
});
const browser = await launchChromium();
try {
  const page = await browser.newPage({
    baseURL: demo.url,
    viewport: { ...VIEWPORTS.desktop, height: 960 },
    deviceScaleFactor: 1.5,
  });
  await page.request.post('/api/demo/session');
  await page.goto('/');
  await photograph(page, 'home');

  const [due]: { token: string }[] = await (await page.request.get('/api/reminders')).json();
  const phone = await browser.newPage({
    baseURL: demo.url,
    viewport: VIEWPORTS.phone,
    deviceScaleFactor: 1.5,
  });
  await phone.goto(`/r/${due?.token}`);
  await photograph(phone, 'reminder');

  const listed = await page.request.get('/api/scheduledPosts?state=succeeded&size=100');
  const succeeded: PostView[] = await listed.json();
  const rescued = succeeded.findLast(({ detailedStatus }) => detailedStatus.length === 2);
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.goto(`/posts/${rescued?.id}`);
  await page.getByRole('heading', { name: 'History' }).waitFor();
  await photograph(page, 'post');
} finally {
  await browser.close();
  await demo.close();
  await rm(dataDir, { recursive: true, force: true });
}
