import { expect, test } from 'vitest';
import { see, useBrowser } from './support/browser.ts';
import { settled } from './support/chromium.ts';
import { addPost } from './support/posts.ts';

const app = useBrowser();

async function callsOf(user, lastToShow) {
  const page = await app.open(user, '/');
  await see(page, lastToShow);
  await page.waitForLoadState('networkidle');
  await settled(page);
  const addresses = await page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  return addresses.map((address) => new URL(address).pathname).filter((path) => path.startsWith('/api/'));
}

test('Home shows after one call, and makes three at most', async () => {
  const user = await app.reprise.signUp({ connect: true });
  await addPost(user);
  const calls = await callsOf(user, 'Getting started');
  expect(calls[0]).toBe('/api/start');
  expect(calls.length, `${calls}`).toBeLessThanOrEqual(3);
});

test('a visitor waits for one call', async () => {
  expect(await callsOf(undefined, 'Forgot your password?')).toEqual(['/api/start']);
});
