import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

export const VIEWPORTS = { desktop: { width: 1280, height: 800 }, phone: { width: 390, height: 844 } };

/** The headless shell is much lighter than the whole browser, but cannot show notifications. */
export function launchChromium({ showsNotifications = false } = {}) {
  const names = showsNotifications ? NAMES : ['chromium-headless-shell', ...NAMES];
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  const executablePath = process.env.CHROMIUM_PATH ?? onPath;
  if (!executablePath) throw new Error('Install Chromium, or set CHROMIUM_PATH to a Chrome or Chromium.');
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Waits until nothing on the page says that it is loading or busy. */
export async function settled(page: Page) {
  await page.locator('h1').first().waitFor();
  await page.locator('.loading, [data-busy]').first().waitFor({ state: 'detached' });
  await page.evaluate('document.fonts.ready.then(() => {})');
}
