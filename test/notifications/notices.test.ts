import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { sweep } from '../../functions/app/steps.ts';
import { askToReconnect } from '../../functions/notifications/account-notices.ts';
import { DAY, HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { GOAL } from '../posts/setup.ts';
import { startReprise } from '../support/reprise.ts';
import { startPushService } from './push-service.ts';
import { fallDue, linkIn, reminderApiIn } from './support.ts';

let reprise, pushService;

beforeAll(async () => {
  pushService = await startPushService();
  reprise = await startReprise({ allowHosts: [pushService.host] });
});
afterAll(() => Promise.all([reprise.close(), pushService.close()]));
afterEach(() => {
  reprise.reddit.faults.clear();
  reprise.failMail(0);
});

async function owner(options = {}) {
  const user = await reprise.signUp({ confirm: true, connect: true, ...options });
  const mails = () => reprise.mailsTo(user.email);
  return { ...user, mails, subjects: () => mails().map(({ subject }) => subject) };
}

const latestOnReddit = () => reprise.reddit.world.posts().at(-1);
const BY_HAND = { delivery: 'reminder' };

describe('e-mail', () => {
  test('says that a post was submitted, with its title as text and its link', async () => {
    const user = await owner();
    await fallDue(reprise, user, { title: '<img src=x> & "more"' });
    const [mail] = user.mails();
    expect(user.subjects()).toEqual(['Your scheduled post submitted']);
    expect(mail.text).toContain('<img src=x> & "more"');
    expect(mail.html).toContain('&lt;img src=x&gt; &amp; &quot;more&quot;');
    expect(linkIn(mail.text, '/comments/')).toBe(`https://www.reddit.com${latestOnReddit().permalink}`);
  });

  test('gives the result of each check with its reason', async () => {
    const user = await owner();
    await fallDue(reprise, user, GOAL);
    await reprise.advance(3 * HOUR);
    reprise.reddit.world.setVotes(latestOnReddit().id, { score: 7 });
    await reprise.advance(HOUR);
    const [, missed, , reached] = user.mails();
    expect([missed.subject, reached.subject]).toEqual(['Goal missed: My story', 'Goal reached: My story']);
    expect(missed.text).toMatch(
      /Deleted from Reddit, to be resubmitted.*Failed because score 1 < minimum score 5/,
    );
    expect(reached.text).toContain('Succeed because score 7 >= minimum score 5');
  });

  test.each([
    { subject: 'Your post failed', says: 'NO_SELFS', path: '/api/submit', code: 'NO_SELFS' },
    {
      subject: 'The first comment was not added',
      says: 'Hello there',
      path: '/api/comment',
      code: 'THREAD_LOCKED',
    },
    { subject: 'Your post needs attention', says: 'waits for you to decide', path: '/api/submit' },
  ])('says “$subject”', async ({ subject, says, path, code }) => {
    const user = await owner();
    const answer = code ? { status: 200, body: { json: { errors: [[code, 'Not here', null]] } } } : 'drop';
    reprise.reddit.faults.add({ path, answer });
    await fallDue(reprise, user, { firstComment: 'Hello there' });
    await reprise.advance(HOUR);
    expect(user.mails().find((mail) => mail.subject === `${subject}: My story`).text).toContain(says);
  });

  test('says who removed a post', async () => {
    const user = await owner();
    await fallDue(reprise, user);
    reprise.reddit.world.remove(latestOnReddit().id);
    await reprise.advance(HOUR);
    expect(user.mails().at(-1)).toMatchObject({
      subject: 'Your post was removed: My story',
      text: expect.stringContaining('moderator'),
    });
  });

  test('goes to no unconfirmed address', async () => {
    const user = await owner({ confirm: false });
    await fallDue(reprise, user);
    await askToReconnect(reprise.services, user.id, 'grant');
    await reprise.advance(HOUR);
    expect(user.mails()).toEqual([]);
  });

  test('is retried until the mail server is back, while the post goes out once', async () => {
    const user = await owner();
    reprise.failMail(3);
    const { id } = await fallDue(reprise, user);
    expect([(await user.get(`/api/scheduledPosts/${id}`)).body.state, user.mails()]).toEqual(['posted', []]);
    await reprise.advance(HOUR);
    expect(user.subjects()).toEqual(['Your scheduled post submitted']);
    expect(reprise.reddit.world.posts().filter(({ author }) => author === user.redditName)).toHaveLength(1);
  });

  test('asks to reconnect once for all posts, which become reminders that say why', async () => {
    const user = await owner();
    reprise.reddit.world.revokeGrants(user.redditName);
    for (const title of ['One', 'Two']) await fallDue(reprise, user, { title });
    expect(user.subjects().sort()).toEqual([
      'Reconnect your Reddit account',
      'Time to post in r/test: One',
      'Time to post in r/test: Two',
    ]);
    expect(user.mails().at(-1).text).toContain('Sent as a reminder instead.');
  });

  test('tells only the admin, and once, that Reddit refuses the client', async () => {
    const [admin, user] = [await owner({ admin: true, connect: false }), await owner()];
    reprise.reddit.faults.add({
      path: /^\/api\//,
      times: Number.POSITIVE_INFINITY,
      answer: { status: 401, body: { error: 401 } },
    });
    for (let day = 0; day < 2; day++) {
      await fallDue(reprise, user);
      await reprise.advance(DAY + HOUR);
    }
    expect(admin.subjects()).toEqual(['Reddit refuses this server’s API credentials']);
    expect(user.subjects().filter((subject) => !subject.includes(' to post in '))).toEqual([]);
  });

  test('from the queue is sent once by steps that race, is retried, and is given up after three days', async () => {
    const user = await owner();
    await askToReconnect(reprise.services, user.id, 'first');
    await Promise.all([sweep(reprise.services), sweep(reprise.services), reprise.advance()]);
    expect(user.mails()).toHaveLength(1);

    reprise.failMail(2);
    await askToReconnect(reprise.services, user.id, 'second');
    await reprise.advance(HOUR);
    expect(user.mails()).toHaveLength(2);

    await askToReconnect(reprise.services, user.id, 'third');
    reprise.clock.set(reprise.clock.now() + 3 * DAY);
    reprise.failMail();
    await reprise.advance();
    reprise.failMail(0);
    await reprise.advance(DAY);
    expect(user.mails()).toHaveLength(2);
  });
});

describe('switches', () => {
  test('one click from another site stops one kind of mail; following the link does not', async () => {
    const user = await owner();
    await fallDue(reprise, user);
    const { headers } = user.mails()[0];
    const address = headers['List-Unsubscribe'].slice(1, -1);
    expect(headers['List-Unsubscribe-Post']).toBe('List-Unsubscribe=One-Click');
    expect((await reprise.anonymous.get(address)).headers.get('location')).toContain('/unsubscribe?token=');
    expect((await reprise.anonymous.post(address.slice(0, -2))).status).toBe(404);
    expect((await user.get('/api/notifications')).body.email.submitted).toBe(true);

    const clicked = await reprise.anonymous.post(address, 'List-Unsubscribe=One-Click', {
      origin: 'https://mail.example.com',
      'content-type': 'application/x-www-form-urlencoded',
    });
    expect(clicked.status).toBe(200);
    await fallDue(reprise, user, { title: 'Unannounced' });
    await fallDue(reprise, user, BY_HAND);
    expect(user.subjects().slice(1)).toEqual(['Time to post in r/test: My story']);
  });

  test('a PUT keeps what it leaves out, resets on null, and takes back what a GET gave', async () => {
    const user = await owner({ connect: false });
    await user.put('/api/notifications', {
      email: { result: false, failure: false },
      push: { reminder: false },
    });
    const { body } = await user.put('/api/notifications', { email: { failure: null } });
    expect(body).toMatchObject({
      email: { result: false, failure: true, reminder: true },
      push: { reminder: false },
    });
    expect((await user.put('/api/notifications', body)).body).toEqual(body);
    expect((await user.put('/api/notifications', { email: { result: 'no' } })).body.errors[0].field).toBe(
      'email.result',
    );
  });
});

describe('push', () => {
  const addDevice = (user, subscription) => user.post('/api/notifications/devices', subscription);
  const devicesOf = async (user) => (await user.get('/api/notifications')).body.devices;

  async function browserOf(user) {
    const browser = pushService.newBrowser();
    browser.id = (await addDevice(user, browser.subscription)).body.id;
    return browser;
  }

  test('a reminder arrives signed and encrypted, and opens its page, with no confirmed address', async () => {
    const user = await owner({ confirm: false, connect: false });
    const browser = await browserOf(user);
    const title = '🎉'.repeat(300);
    await fallDue(reprise, user, { title });
    const { body: settings } = await user.get('/api/notifications');
    expect(browser.received).toMatchObject([
      {
        title: 'Time to post in r/test',
        body: title,
        vapid: { key: settings.pushPublicKey, aud: `http://${pushService.host}` },
        headers: { urgency: 'high', 'content-encoding': 'aes128gcm' },
      },
    ]);
    expect((await reprise.anonymous.get(reminderApiIn(browser.received[0].url))).body.awaiting).toBe('post');
    expect(JSON.stringify([settings, reprise.logs])).not.toContain(browser.subscription.keys.auth);
  });

  test('a dead subscription is dropped, and a busy one is retried without disturbing the rest', async () => {
    const user = await owner();
    const [working, busy, gone, unknown] = [
      await browserOf(user),
      await browserOf(user),
      await browserOf(user),
      await browserOf(user),
    ];
    [busy.status, gone.status, unknown.status] = [503, 410, 404];
    await fallDue(reprise, user, BY_HAND);
    expect((await devicesOf(user)).map(({ id }) => id)).toEqual([working.id, busy.id]);
    busy.status = 201;
    await reprise.advance(10 * MINUTE);
    expect([working.received.length, busy.received.length, user.mails().length]).toEqual([1, 1, 1]);
  });

  test('its switch is apart from the mail’s', async () => {
    const user = await owner();
    const browser = await browserOf(user);
    await user.put('/api/notifications', { push: { reminder: false } });
    await fallDue(reprise, user, BY_HAND);
    expect([browser.received.length, user.mails().length]).toEqual([0, 1]);
  });

  test('a device is listed once, and only its owner can test or remove it', async () => {
    const [user, other] = [await owner({ connect: false }), await owner({ connect: false })];
    const browser = await browserOf(user);
    await addDevice(user, { ...browser.subscription, name: 'Phone' });
    expect(await devicesOf(user)).toMatchObject([{ name: 'Phone' }]);
    const path = `/api/notifications/devices/${browser.id}`;
    expect([(await other.post(`${path}/test`)).status, (await other.delete(path)).status]).toEqual([
      403, 403,
    ]);
    await user.post(`${path}/test`);
    expect(browser.received).toMatchObject([{ title: 'Notifications work' }]);
    browser.status = 403;
    expect((await user.post(`${path}/test`)).body.code).toBe('push_failed');
    await user.delete(path);
    expect(await devicesOf(user)).toEqual([]);
  });

  test('a bad subscription, a private address and an eleventh device are refused', async () => {
    const user = await owner({ connect: false });
    const { endpoint, keys } = pushService.newBrowser().subscription;
    for (const [field, subscription] of [
      ['endpoint', { endpoint: 'not an address', keys }],
      ['endpoint', { endpoint: reprise.reddit.url, keys }],
      ['keys.p256dh', { endpoint, keys: { ...keys, p256dh: keys.auth } }],
      ['keys.auth', { endpoint, keys: { ...keys, auth: 'short' } }],
    ])
      expect((await addDevice(user, subscription)).body.errors).toMatchObject([{ field }]);
    for (let count = 0; count < 10; count++) await browserOf(user);
    expect((await addDevice(user, { endpoint, keys })).body.code).toBe('device_limit');
  });
});
