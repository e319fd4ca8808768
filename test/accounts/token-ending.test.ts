import { afterAll, beforeAll, expect, test } from 'vitest';
import { HOUR } from '../../functions/platform/clock.ts';
import { addDevice, addWebhook, startFeedSite } from '../app/belongings.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { schedulePost, withApiToken } from './helpers.ts';

let reprise;
let site;

beforeAll(async () => {
  site = await startFeedSite();
  reprise = await startReprise({ reddit: false, allowHosts: [site.host] });
});
afterAll(() => Promise.all([reprise.close(), site.close()]));

const makeCalendar = async (client) => (await client.post('/api/notifications/calendar')).body.url;
const statusOf = async (url) => (await reprise.anonymous.get(url)).status;

/** A token has made a device, a channel and the calendar address; the owner has a channel too. */
async function furnished() {
  const owner = await reprise.signUp();
  const script = await withApiToken(reprise, owner);
  const ownChannel = await addWebhook(owner, site);
  await addDevice(script, site);
  await addWebhook(script, site);
  return { owner, script, ownChannel, calendar: await makeCalendar(script) };
}

const revoke = (owner, script, query = '') =>
  succeeded(owner.delete(`/api/user/tokens/${script.id}${query}`));

test.each([
  ['revoking it', revoke],
  [
    'a new password',
    (owner) =>
      succeeded(
        owner.put('/api/user/password', {
          currentPassword: owner.password,
          newPassword: 'another passphrase',
        }),
      ),
  ],
])('what a token made ends with %s, and so do the links that they were given', async (_, end) => {
  const { owner, script, ownChannel, calendar } = await furnished();
  const post = await schedulePost(reprise, owner);
  const events = (await reprise.anonymous.get(calendar)).body.replace(/\r\n /g, '');
  const link = `/api/reminders/${/\/r\/(v1~[\w~-]+)/.exec(events)[1]}`;
  await reprise.advance(HOUR);
  const sentLink = `/api/reminders/${(await owner.get('/api/reminders')).body[0].token}`;
  expect([await statusOf(link), await statusOf(sentLink)]).toEqual([200, 200]);

  await end(owner, script);
  expect((await owner.get('/api/notifications')).body).toMatchObject({ devices: [], calendarUrl: null });
  expect((await owner.get('/api/notifications/channels')).body).toMatchObject([{ id: ownChannel.id }]);
  expect([await statusOf(calendar), await statusOf(sentLink)]).toEqual([404, 410]);
  expect((await reprise.anonymous.post(`${link}/posted`)).status).toBeGreaterThan(400);
  expect((await owner.get(`/api/scheduledPosts/${post.id}`)).body.state).toBe('awaitingOwner');
});

test('the links that a token’s channel was sent end with the token, also if the channel went first', async () => {
  const owner = await reprise.signUp();
  const script = await withApiToken(reprise, owner);
  const { id } = await addWebhook(script, site);
  await schedulePost(reprise, owner);
  await reprise.advance(HOUR);
  const link = `/api/reminders/${(await owner.get('/api/reminders')).body[0].token}`;
  await succeeded(script.delete(`/api/notifications/channels/${id}`));
  await revoke(owner, script);
  expect(await statusOf(link)).toBe(410);
});

test('revoking another token ends none of it', async () => {
  const { owner, calendar } = await furnished();
  await revoke(owner, await withApiToken(reprise, owner));
  expect((await owner.get('/api/notifications')).body).toMatchObject({
    devices: [{}],
    calendarUrl: calendar,
  });
  expect((await owner.get('/api/notifications/channels')).body).toHaveLength(2);
});

test('the owner’s calendar address stays unless it is to be renewed, and none is made unasked', async () => {
  const owner = await reprise.signUp();
  const calendarNow = async () => (await owner.get('/api/notifications')).body.calendarUrl;
  await revoke(owner, await withApiToken(reprise, owner), '?renewCalendar=true');
  expect(await calendarNow()).toBeNull();

  const calendar = await makeCalendar(owner);
  await revoke(owner, await withApiToken(reprise, owner));
  expect(await statusOf(calendar)).toBe(200);
  await revoke(owner, await withApiToken(reprise, owner), '?renewCalendar=true');
  expect([await statusOf(calendar), await statusOf(await calendarNow())]).toEqual([404, 200]);
});

test('an address that the token itself made can be renewed too', async () => {
  const { owner, script, calendar } = await furnished();
  await revoke(owner, script, '?renewCalendar=true');
  const { calendarUrl } = (await owner.get('/api/notifications')).body;
  expect([await statusOf(calendar), await statusOf(calendarUrl)]).toEqual([404, 200]);
});
