import { expect, test } from 'vitest';
import { markAddress } from '../../functions/users/mail-problems.ts';
import { upload } from '../images/samples.ts';
import { succeeded } from '../support/client.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';

const app = useBrowser();

test('mail that does not arrive shows on the invitation and on the address, which can be tried again', async () => {
  const { services } = app.reprise;
  const admin = await app.reprise.signUp({ admin: true, confirm: true });
  await succeeded(admin.post('/api/admin/invitations', { email: 'guest@example.com' }));
  await expect.poll(() => app.reprise.mailsTo('guest@example.com')).toHaveLength(1);
  await markAddress(
    services,
    'guest@example.com',
    'refusal',
    'MessageRejected: Email address is not verified.',
  );
  await markAddress(services, admin.email, 'bounce');

  const page = await app.open(admin, '/admin', { phone: true });
  await see(page, 'Email address is not verified');
  await screenshot(page, 'invitation-refused');
  await page.goto('/settings/account');
  await see(page, 'Mail to this address bounced');
  await expectAccessible(page);
  await screenshot(page, 'address-bounced');
  await press(page, 'Try this address again');
  await page.getByText('Gets no mail').waitFor({ state: 'detached' });
});

test('reads outlast a busy gateway, and only a 404 makes an image gone', async () => {
  const user = await app.reprise.signUp();
  const images = [await upload(user), await upload(user), await upload(user)];
  const fields = { title: 'Three pictures', subreddit: 'practice', images, draft: true };
  const { body: post } = await succeeded(user.post('/api/scheduledPosts', fields));
  const page = await app.open(user, '/settings/api', { allowErrors: /status of 50[23]/ });
  const answer = (path, statuses) =>
    page.route(path, (route) =>
      statuses.length > 0 ? route.fulfill({ status: statuses.shift() }) : route.continue(),
    );
  await answer(`**/api/scheduledPosts/${post.id}`, [429, 502]);
  await answer('**/api/images/addresses?*', [503]);
  await answer(`**/${images[0].id}/content`, [503, 503]);
  await answer(`**/${images[1].id}/content`, [404, 404]);
  await answer(`**/${images[2].id}/content`, Array(9).fill(503));

  await page.goto(`/posts/${post.id}`);
  await page.getByRole('img', { name: 'Image 2: no longer available' }).waitFor();
  await page.getByRole('img', { name: 'Image 3: did not load' }).waitFor();
  expect(await page.getByAltText('Image 1').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
  await screenshot(page, 'images-failing');
});
