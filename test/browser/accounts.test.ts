import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { mailedLinks, newAccount, schedulePost, signIn } from '../accounts/helpers.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';

const app = useBrowser();
const NEW_PASSWORD = 'another sample passphrase';

async function fill(page, values) {
  for (const [label, value] of Object.entries(values))
    await page.getByLabel(label, { exact: true }).fill(value);
}

async function look(page, name) {
  await expectAccessible(page);
  await screenshot(page, name);
}

async function mailedLink(address, path) {
  await expect.poll(() => mailedLinks(app.reprise, address, path)).not.toEqual([]);
  return (await mailedLinks(app.reprise, address, path)).at(-1);
}

const reachHome = (page) => page.waitForURL((url) => url.pathname === '/');

test('a newcomer to an empty server registers at once, has the zone of their device, and confirms their address', async () => {
  const { username, email, password } = newAccount();
  await (await app.open(undefined, '/')).getByRole('button', { name: 'Create account' }).waitFor();
  const page = await app.open(undefined, '/', { phone: true, timezoneId: 'Asia/Tokyo' });
  await fill(page, { Username: username, 'E-mail': email, Password: 'short' });
  await press(page, 'Create account');
  await see(page, 'Must be at least 8 characters.');
  await look(page, 'register');
  await fill(page, { Password: password });
  await press(page, 'Create account');
  await reachHome(page);
  expect((await (await page.request.get('/api/user/preference')).json()).timezone).toBe('Asia/Tokyo');

  await page.goto(await mailedLink(email, '/confirm'));
  await see(page, `now go to ${email}`);
  await look(page, 'confirm');
  await page.reload();
  await see(page, 'This link is used');
});

test('signing in offers to end the other session, and opens the page that was asked for', async () => {
  const user = await app.reprise.signUp();
  const page = await app.open(undefined, '/settings/account');
  await fill(page, { 'Username or e-mail': user.username, Password: 'a wrong guess' });
  await press(page, 'Sign in');
  await see(page, 'The name or the password is wrong');
  await fill(page, { Password: user.password });
  await page.keyboard.press('Enter');
  await see(page, 'You are signed in somewhere else');
  await look(page, 'sign-in');
  await press(page, 'Sign out the other session');
  await see(page, `Signed in as ${user.username}`);
  expect((await user.get('/api/session')).status).toBe(401);
});

test('a forgotten password is reset by mail', async () => {
  const user = await app.reprise.signUp({ confirm: true });
  const page = await app.open(undefined, '/forgot', { phone: true });
  await fill(page, { 'Username or e-mail': user.email });
  await press(page, 'Mail me a link');
  await see(page, 'Check your mail');
  await look(page, 'forgot');
  await page.goto(await mailedLink(user.email, '/reset'));
  await fill(page, { 'New password': NEW_PASSWORD });
  await look(page, 'reset');
  await press(page, 'Save and sign in');
  await reachHome(page);
  expect((await signIn(app.reprise, user)).status).toBe(401);
});

test('preferences explain a wrong zone, and are saved', async () => {
  const user = await app.reprise.signUp();
  const page = await app.open(user, '/settings', { phone: true });
  await fill(page, { 'Time zone': 'Atlantis', 'Usual subreddit': 'r/test' });
  await page.getByLabel('Try again if it goes unseen').check();
  await press(page, 'Save settings');
  await see(page, 'is not a time zone');
  await look(page, 'preferences');
  await fill(page, { 'Time zone': 'Berlin' });
  await press(page, 'Save settings');
  await see(page, 'Your settings are saved.');
  expect((await user.get('/api/user/preference')).body).toMatchObject({
    timezone: 'Europe/Berlin',
    subreddit: 'test',
    resubmitOptionsActivated: true,
  });
});

test('the owner changes address and password, downloads their data, and deletes the account', async () => {
  const user = await app.reprise.signUp({ confirm: true });
  const post = await schedulePost(app.reprise, user);
  const page = await app.open(user, '/settings/account');
  await press(page, 'Change address');
  await fill(page, { 'New address': 'moved@example.com', 'Your password': user.password });
  await press(page, 'Mail me a link');
  await see(page, 'Open the link in the message to moved@example.com');
  await look(page, 'account');

  await fill(page, { 'Current password': user.password, 'New password': NEW_PASSWORD });
  await press(page, 'Change password');
  await see(page, 'Your password is changed.');

  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download my data')]);
  expect(JSON.parse(await readFile(await download.path(), 'utf8')).posts).toEqual([post]);

  await press(page, 'Delete my account');
  await fill(page, { 'Your password': user.password });
  await press(page, 'Delete for good');
  await see(page, 'This is not your current password.');
  await fill(page, { 'Your password': NEW_PASSWORD });
  await press(page, 'Delete for good');
  await page.waitForURL('/sign-in');
  expect((await signIn(app.reprise, { ...user, password: NEW_PASSWORD })).status).toBe(401);
});

test('an API token is shown once, works, and is revoked', async () => {
  const page = await app.open(await app.reprise.signUp(), '/settings/api', { phone: true });
  await see(page, 'No tokens yet');
  await fill(page, { Name: 'Deploy script' });
  await press(page, 'Make token');
  const token = await page.getByLabel('Token', { exact: true }).inputValue();
  const script = app.reprise.newClient({ authorization: `Bearer ${token}` });
  expect((await script.get('/api/session')).status).toBe(200);
  await screenshot(page, 'token');
  await press(page, 'Done');
  await look(page, 'tokens');
  await press(page, 'Revoke Deploy script');
  await press(page, 'Revoke token');
  await see(page, 'No tokens yet');
  expect((await script.get('/api/session')).status).toBe(401);
});

test('an admin sees what fails, invites someone, who joins, and then disables them', async () => {
  const guest = newAccount({ username: 'guest' });
  const unlucky = await app.reprise.signUp({ connect: 'unlucky_user', username: 'long'.repeat(16) });
  await schedulePost(app.reprise, unlucky, 1000, { subreddit: 'practice_missing' });
  await app.reprise.advance(1000);
  const page = await app.open(await app.reprise.signUp({ admin: true }), '/admin', { phone: true });
  await see(page.getByRole('table', { name: 'Failing' }), unlucky.username);
  await press(page, 'Invite someone');
  await fill(page, { 'E-mail': guest.email });
  await press(page, 'Invite');
  await see(page, 'The invitation is ready');
  await press(page, 'Done');
  await see(page.getByRole('table', { name: 'Open invitations' }), guest.email);
  await look(page, 'admin');

  const guestPage = await app.open(undefined, await mailedLink(guest.email, '/invitation'));
  await fill(guestPage, { Username: guest.username, Password: guest.password });
  await press(guestPage, 'Create account');
  await reachHome(guestPage);

  await page.getByRole('searchbox').fill('gue');
  await press(page, `Disable ${guest.username}`);
  await press(page, 'Disable');
  await see(page, 'Disabled');
  expect((await signIn(app.reprise, guest)).body.code).toBe('account_disabled');
});
