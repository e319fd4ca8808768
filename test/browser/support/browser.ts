import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, afterEach, beforeAll, expect, inject } from 'vitest';
import { startReprise } from '../../support/reprise.ts';
import { launchChromium, settled, VIEWPORTS } from './chromium.ts';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** For `describe.each`. */
export const WIDTHS = [
  { width: 'desktop', phone: false },
  { width: 'phone', phone: true },
];

/** Chromium logs each refusal by the API as an error, although the page handles it. */
const isRefusal = (message) =>
  /status of 4\d\d/.test(message.text()) && /\/api\//.test(message.location().url);

const isLoopback = (url) => ['localhost', '127.0.0.1', ''].includes(url.hostname);

/**
 * One server and one browser for a test file; `options`, or what that function answers, go to `startReprise`.
 * A test fails if its pages log an error, which covers the Content-Security-Policy, or call another site.
 */
export function useBrowser(options = {}, needs = {}) {
  let browser;
  let contexts = [];
  let faults = [];
  const app = { reprise: undefined, open };

  beforeAll(async () => {
    const own = typeof options === 'function' ? await options() : options;
    [app.reprise, browser] = await Promise.all([
      startReprise({ web: inject('webFolder'), ...own }),
      launchChromium(needs),
    ]);
  });
  afterAll(async () => {
    await browser?.close();
    await app.reprise?.close();
  });
  afterEach(async ({ task }) => {
    const [found, opened] = [faults, contexts];
    if (task.result?.state === 'fail') await photograph(opened.at(-1)?.pages()[0], 'failure');
    [faults, contexts] = [[], []];
    await Promise.all(opened.map((context) => context.close()));
    expect(found).toEqual([]);
  });

  /** Opens `path` in a fresh browser profile, with the session of `user` if there is one. */
  async function open(user, path, { phone = false, dark = false, allowErrors = undefined, ...rest } = {}) {
    const { url } = app.reprise;
    const context = await browser.newContext({
      baseURL: url,
      viewport: VIEWPORTS[phone ? 'phone' : 'desktop'],
      isMobile: phone,
      hasTouch: phone,
      colorScheme: dark ? 'dark' : 'light',
      locale: 'en-GB',
      timezoneId: 'UTC',
      serviceWorkers: 'block',
      extraHTTPHeaders: { 'x-forwarded-for': app.reprise.newClient().address },
      ...rest,
    });
    contexts.push(context);
    context.setDefaultTimeout(20_000);
    const report = (fault) => allowErrors?.test(fault) || faults.push(fault);
    context.on('weberror', (error) => report(`${error.error().stack}`));
    context.on('console', (message) => {
      if (message.type() === 'error' && !isRefusal(message))
        report(`${message.text()} ${message.location().url}`);
    });
    context.on('request', (request) => {
      if (!isLoopback(new URL(request.url()))) report(`Request to another site: ${request.url()}`);
    });
    await context.addCookies([...(user?.cookies ?? [])].map(([name, value]) => ({ name, value, url })));
    const page = await context.newPage();
    await page.goto(path);
    return page;
  }

  return app;
}

/** Waits for this text, or fails. */
export const see = (scope, text) => scope.getByText(text).filter({ visible: true }).first().waitFor();

/** Presses the button or link with exactly this name, in the open dialog if there is one. */
export async function press(page, name) {
  const dialogs = page.getByRole('dialog');
  const named = { name, exact: true };
  let control;
  // Looked for anew, since a dialog may be about to open or close.
  async function isThere() {
    const scope = (await dialogs.count()) > 0 ? dialogs.last() : page;
    control = scope.getByRole('button', named).or(scope.getByRole('link', named)).first();
    return (await control.count()) > 0;
  }
  await expect.poll(isThere, { timeout: 20_000, message: `Nothing to press is named “${name}”` }).toBe(true);
  await control.click();
}

/** No WCAG 2.2 AA violation in light or dark, and no sideways scrolling. */
export async function expectAccessible(page) {
  await settled(page);
  await page.evaluate(`if (!window.axe) {${axe.source}}; 0`);
  const violationsOf = (runOnly) =>
    page.evaluate(`axe.run(${JSON.stringify({ runOnly, resultTypes: ['violations'] })}).then(({ violations }) =>
      violations.flatMap(({ id, nodes }) => nodes.map((node) => id + ': ' + node.html + node.failureSummary)))`);
  expect(await violationsOf(WCAG_22_AA)).toEqual([]);
  await inOtherScheme(page, async () => expect(await violationsOf(['color-contrast'])).toEqual([]));
  const width = await page.evaluate('document.documentElement.scrollWidth');
  expect(width, 'the width of the page').toBeLessThanOrEqual(page.viewportSize().width);
}

async function inOtherScheme(page, look) {
  const isDark = await page.evaluate("matchMedia('(prefers-color-scheme: dark)').matches");
  await page.emulateMedia({ colorScheme: isDark ? 'light' : 'dark' });
  await look();
  await page.emulateMedia({ colorScheme: isDark ? 'dark' : 'light' });
}

async function photograph(page, name) {
  if (!process.env.SCREENSHOTS || !page) return;
  const path = join(process.env.SCREENSHOTS, `${name}-${page.viewportSize().width}.png`);
  await page.screenshot({ path, fullPage: true });
}

/** Where SCREENSHOTS names a folder, saves the page there in both colour schemes, for a person to look at. */
export async function screenshot(page, name) {
  if (!process.env.SCREENSHOTS) return;
  await settled(page);
  await photograph(page, name);
  await inOtherScheme(page, () => photograph(page, `${name}-inverse`));
}
