import { afterAll, beforeAll, expect, test } from 'vitest';
import { DAY, HOUR } from '../../functions/platform/clock.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { mailedToken, outcome, signIn } from './helpers.ts';

const PHONE =
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Version/18.0 Safari/604.1';
const NEW_PASSWORD = 'another sample passphrase';

let reprise;
beforeAll(async () => {
  reprise = await startReprise();
});
afterAll(() => reprise.close());

async function another({ username, password }, extra = {}) {
  const device = reprise.newClient({ 'user-agent': PHONE });
  await succeeded(device.post('/api/session', { username, password, ...extra }));
  return device;
}

async function onTwoDevices() {
  const laptop = await reprise.signUp({ confirm: true });
  return { laptop, phone: await another(laptop, { keepOthers: true }) };
}

const signedIn = (...devices) =>
  Promise.all(devices.map(async (device) => (await device.get('/api/session')).status === 200));
const sessionsOf = async (device) => (await device.get('/api/user/sessions')).body.sessions;

test('one session is the default, and keeping both at the clash needs the password and lasts', async () => {
  const laptop = await reprise.signUp();
  expect(outcome(await signIn(reprise, laptop))).toBe('409 session_active');
  expect((await signIn(reprise, { ...laptop, password: 'a wrong guess' }, { keepOthers: true })).status).toBe(
    401,
  );
  expect((await laptop.get('/api/user/sessions')).body.allowsSeveral).toBe(false);
  const [phone, tablet] = [await another(laptop, { keepOthers: true }), await another(laptop)];
  expect(await signedIn(laptop, phone, tablet)).toEqual([true, true, true]);
});

test('each device sees itself first, and can sign another out', async () => {
  const { laptop, phone } = await onTwoDevices();
  expect(await sessionsOf(phone)).toMatchObject([
    { deviceName: 'Safari on iPhone', isOwn: true },
    { isOwn: false },
  ]);
  const [own, other] = await sessionsOf(laptop);
  expect([own, other]).toMatchObject([{ deviceName: null, isOwn: true }, { deviceName: 'Safari on iPhone' }]);
  await laptop.delete(`/api/user/sessions/${other.id}`);
  expect(await signedIn(laptop, phone)).toEqual([true, false]);
});

test.each(['laptop', 'phone'])('signing out, or in again, on the %s leaves the other alone', async (name) => {
  const devices = await onTwoDevices();
  await devices[name].post('/api/session', devices.laptop);
  expect(await sessionsOf(devices[name])).toHaveLength(2);
  const copy = reprise.newClient({
    cookie: [...devices[name].cookies].map((pair) => pair.join('=')).join('; '),
  });
  await copy.delete('/api/session');
  expect(await signedIn(devices.laptop, devices.phone)).toEqual([name !== 'laptop', name !== 'phone']);
});

test.each([
  ['going back to one session', (laptop) => laptop.put('/api/user/sessions', { allowsSeveral: false }), true],
  [
    'a new password',
    (laptop) =>
      laptop.put('/api/user/password', { currentPassword: laptop.password, newPassword: NEW_PASSWORD }),
    true,
  ],
  ['a takeover', (laptop) => another(laptop, { takeOver: true }), false],
  [
    'a password reset',
    async (laptop) => {
      await laptop.post('/api/users/passwordReset', laptop);
      const token = await mailedToken(reprise, laptop.email, '/reset');
      await succeeded(reprise.anonymous.post('/api/users/password', { token, password: NEW_PASSWORD }));
      await another({ ...laptop, password: NEW_PASSWORD });
    },
    false,
  ],
  [
    'being disabled for a while',
    async (laptop) => {
      const admin = await reprise.signUp({ admin: true });
      for (const isDisabled of [true, false])
        await admin.put(`/api/admin/users/${laptop.id}`, { isDisabled });
      await another(laptop);
    },
    false,
  ],
])('%s signs the others out for good', async (_, act, isLaptopKept) => {
  const { laptop, phone } = await onTwoDevices();
  const tablet = await another(laptop);
  await act(laptop);
  expect(await signedIn(laptop, phone, tablet)).toEqual([isLaptopKept, false, false]);
});

test('each device has its own 14 idle days', async () => {
  const { laptop, phone } = await onTwoDevices();
  await reprise.advance(10 * DAY);
  await signedIn(laptop);
  await reprise.advance(5 * DAY);
  expect(await signedIn(laptop, phone)).toEqual([true, false]);
  expect(await sessionsOf(laptop)).toHaveLength(1);
});

test('an eleventh device takes the place of the longest unused', async () => {
  const { laptop, phone } = await onTwoDevices();
  await reprise.advance(HOUR);
  await signedIn(laptop);
  for (let count = 0; count < 9; count++) await another(laptop);
  expect(await signedIn(laptop, phone)).toEqual([true, false]);
  expect(await sessionsOf(laptop)).toHaveLength(10);
});

test('connecting to Reddit survives a sign-in elsewhere, and only its own device can finish it', async () => {
  const { laptop, phone } = await onTwoDevices();
  const consent = (await laptop.get('/api/reddit/connect')).headers.get('location');
  const back = new URL(reprise.reddit.world.approve(consent, 'two_devices'));
  await another(laptop);
  const finish = (device) => device.get(back.pathname + back.search);
  expect(outcome(await finish(phone))).toBe('400 invalid_state');
  expect((await finish(laptop)).headers.get('location')).toContain('reddit=connected');
});
