import { expect, test } from 'vitest';
import { DAY } from '../../functions/platform/clock.ts';
import { schedulePost } from '../accounts/helpers.ts';
import { connectReddit } from '../support/client.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';

const app = useBrowser();

test('a post’s page names its account only among several, and says when that one is gone', async () => {
  const user = await app.reprise.signUp({ connect: true });
  const usual = await schedulePost(app.reprise, user, DAY);
  const page = await app.open(user, `/posts/${usual.id}`, { phone: true });
  await press(page, 'Post now');
  await see(page, 'It goes to r/test right away.');

  await connectReddit(user, app.reprise.reddit, 'pen_name');
  const [, { id: connectionId }] = (await user.get('/api/connections')).body;
  const post = await schedulePost(app.reprise, user, DAY, { connectionId });
  await page.goto(`/posts/${post.id}`);
  await press(page, 'Post now');
  await see(page, 'It goes to r/test as u/pen_name right away.');

  await user.delete(`/api/connections/${connectionId}`);
  await page.reload();
  await see(page, 'u/pen_name is not connected');
  expect(await page.locator('.facts').innerText()).toMatch(/Account\s+u\/pen_name/);
  await expectAccessible(page);
  await screenshot(page, 'account-gone');
  await press(page, 'Post now');
  await see(page, 'You get its reminder for r/test');
});
