import { afterAll, expect, test } from 'vitest';
import { startPushService } from '../notifications/push-service.ts';
import { fallDue, linkIn } from '../notifications/support.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';

let pushService;
const app = useBrowser(
  async () => {
    pushService = await startPushService();
    return { allowHosts: [pushService.host] };
  },
  { showsNotifications: true },
);
afterAll(() => pushService.close());

const SETTINGS = '/settings/notifications';

/** A real subscription would call the browser maker's push service. */
const subscribeOnLoopback = (subscription) => `
  const own = ${JSON.stringify(subscription)};
  let current = null;
  PushManager.prototype.getSubscription = async () => current;
  PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
    window.serverKey = applicationServerKey;
    return (current = { ...own, toJSON: () => own });
  }; 0`;

test('the app can be installed, and its service worker shows a reminder that was pushed', async () => {
  const user = await app.reprise.signUp();
  const browser = pushService.newBrowser();
  const page = await app.open(user, SETTINGS, {
    phone: true,
    serviceWorkers: 'allow',
    permissions: ['notifications'],
  });
  await page.evaluate(subscribeOnLoopback(browser.subscription));
  await press(page, 'Turn on for this device');
  await page.getByText('This device', { exact: true }).waitFor();
  await expectAccessible(page);
  await screenshot(page, 'notifications');

  await fallDue(app.reprise, user);
  const [{ vapid, headers: _, ...message }] = browser.received;
  expect(await page.evaluate('serverKey')).toBe(vapid.key);
  const devTools = await page.context().newCDPSession(page);
  const registered = new Promise((resolve) =>
    devTools.on(
      'ServiceWorker.workerRegistrationUpdated',
      ({ registrations: [first] }) => first && resolve(first),
    ),
  );
  await devTools.send('ServiceWorker.enable');
  const { registrationId } = await registered;
  await devTools.send('ServiceWorker.deliverPushMessage', {
    origin: app.reprise.url,
    registrationId,
    data: JSON.stringify(message),
  });
  await see(page, 'Due now (1)');
  const shown = () =>
    page.evaluate(`navigator.serviceWorker.ready.then((worker) => worker.getNotifications())
      .then((all) => all.map(({ title, body, data }) => [title, body, data.url]))`);
  await expect
    .poll(shown, { timeout: 20_000 })
    .toEqual([['Time to post in r/test', 'My story', message.url]]);

  const { errors, data } = await devTools.send('Page.getAppManifest');
  const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors');
  expect([...errors, ...installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')]).toEqual(
    [],
  );
  for (const { src, type } of JSON.parse(data).icons)
    expect((await app.reprise.anonymous.get(src)).headers.get('content-type')).toContain(type);
});

test('switches are saved, and the calendar address can be made and revoked', async () => {
  const user = await app.reprise.signUp({ confirm: true, admin: true });
  const page = await app.open(user, SETTINGS);
  await see(page, `E-mail goes to ${user.email}.`);
  await page.getByLabel('Replies: E-mail').check();
  await see(page, 'Saved.');
  expect((await user.get('/api/user/preference')).body.sendEmailReplies).toBe(true);

  await press(page, 'Make a calendar address');
  const address = await page.getByLabel('Your private address').inputValue();
  expect((await app.reprise.anonymous.get(address)).body).toContain('BEGIN:VCALENDAR');
  await expectAccessible(page);
  await screenshot(page, 'notifications');
  await press(page, 'Revoke');
  await press(page, 'Revoke address');
  await see(page, 'Make a calendar address');
  expect((await app.reprise.anonymous.get(address)).status).toBe(404);
});

test('the link under a mail asks before it unsubscribes, and needs no session', async () => {
  const user = await app.reprise.signUp({ confirm: true });
  await fallDue(app.reprise, user);
  const isOn = async () => (await user.get('/api/notifications')).body.email.reminder;
  const page = await app.open(undefined, linkIn(app.reprise.mailsTo(user.email)[0].text, '/unsubscribe/'), {
    phone: true,
  });
  await see(page, 'no longer e-mail you about reminders');
  await expectAccessible(page);
  expect(await isOn()).toBe(true);
  await press(page, 'Unsubscribe');
  await see(page, 'You get no more e-mails about reminders');
  expect(await isOn()).toBe(false);
});
