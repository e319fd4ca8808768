import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { askToReconnect } from '../../functions/notifications/account-notices.ts';
import { phoneCanReach } from '../../functions/notifications/public-address.ts';
import { HOUR, MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { posts } from '../../functions/posts/store.ts';
import { mailReplies } from '../../functions/replies/hourly-run.ts';
import { startSite } from '../feeds/web-site.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { startPushService } from './push-service.ts';
import { fallDue, schedule } from './support.ts';

const CHANNELS = '/api/notifications/channels';
const BY_HAND = { delivery: 'reminder' };
let reprise, site, pushService;
let serial = 0;

beforeAll(async () => {
  [site, pushService] = await Promise.all([startSite(), startPushService()]);
  reprise = await startReprise({ allowHosts: [site.host, pushService.host] });
});
afterAll(() => Promise.all([reprise.close(), site.close(), pushService.close()]));
afterEach(() => reprise.failMail(0));

const owner = (options = {}) => reprise.signUp({ confirm: true, ...options });
const read = async (user, { id }) => (await user.get(`/api/scheduledPosts/${id}`)).body;

async function addWebhook(user, path = `/hook${++serial}`) {
  const hook = { status: 200, calls: [], taken: [] };
  const url = site.serve(path, async (request, response) => {
    const body = await text(request);
    const call = { headers: request.headers, body, json: JSON.parse(body) };
    hook.calls.push(call);
    await hook.stall?.();
    if (hook.status === 200) hook.taken.push(call.json);
    response.writeHead(hook.status).end();
  });
  const { body } = await succeeded(user.post(CHANNELS, { kind: 'webhook', url }));
  return Object.assign(hook, {
    id: body.id,
    name: body.name,
    secret: body.secret,
    path: `${CHANNELS}/${body.id}`,
  });
}

describe('a webhook', () => {
  test('is signed as Standard Webhooks specifies, with one id for all tries, and shows its secret once', async () => {
    const user = await owner();
    const hook = await addWebhook(user);
    hook.status = 500;
    const post = await fallDue(reprise, user, BY_HAND);
    hook.status = 200;
    await reprise.advance(5 * MINUTE);
    expect(hook.taken).toMatchObject([
      { type: 'post.reminder', data: { post: { id: post.id, state: 'awaitingOwner' } } },
    ]);
    expect(new Set(hook.calls.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
    expect(hook.calls).toHaveLength(2);
    for (const { headers, body } of hook.calls) {
      const sentAt = new Date(headers['webhook-timestamp'] * SECOND);
      expect(headers['webhook-signature']).toBe(
        new Webhook(hook.secret).sign(headers['webhook-id'], sentAt, body),
      );
    }
    expect(JSON.stringify([(await user.get(CHANNELS)).body, await reprise.rows(), reprise.logs])).not.toMatch(
      /whsec_|\/hook\d/,
    );
  });

  test('gets submissions, replies and account notices, each by its own switch', async () => {
    const user = await owner({ connect: true });
    const [hook, quiet] = [await addWebhook(user), await addWebhook(user)];
    await user.put(hook.path, { topics: { replies: true } });
    await user.put(quiet.path, { topics: { submitted: false, reconnect: false } });
    await fallDue(reprise, user);
    reprise.reddit.world.addReply(reprise.reddit.world.posts().at(-1).id, {
      author: 'reader',
      body: 'Well said',
    });
    hook.status = 503;
    await mailReplies(reprise.services, reprise.clock.now() + HOUR);
    hook.status = 200;
    for (let run = 0; run < 2; run++) await mailReplies(reprise.services, reprise.clock.now() + HOUR);
    await askToReconnect(reprise.services, user.id, 'grant');
    await reprise.advance();
    expect(hook.taken.map(({ type }) => type)).toEqual([
      'post.submitted',
      'account.replies',
      'account.reconnect',
    ]);
    expect(quiet.calls).toEqual([]);
    expect(reprise.mailsTo(user.email).map(({ subject }) => subject)).not.toContain('New Post Replies');
  });

  test('at Discord or Slack gets a readable message in which a title calls nobody', async () => {
    const user = await owner();
    const discord = await addWebhook(user, '/api/webhooks/123456789012345678/sample-token');
    const slack = await addWebhook(user, '/services/T000/B000/sample');
    await user.put('/api/subreddits/test/notes', { notes: '<&*'.repeat(600) });
    await fallDue(reprise, user, { ...BY_HAND, title: '@everyone <!channel> [a](http://b) **c**' });
    expect([discord.name, slack.name]).toEqual(['Discord', 'Slack']);
    const [{ content, allowed_mentions }] = discord.taken;
    expect(content).toContain(String.raw`\@everyone \<!channel\> \[a\](<http://b>) \*\*c\*\*`);
    expect(content).toContain('[Open Reddit](<https://www.reddit.com/r/test/submit?');
    expect([allowed_mentions, content.length <= 2000]).toEqual([{ parse: [] }, true]);
    const [{ text: words }, link] = slack.taken[0].blocks;
    expect(words).toMatchObject({ type: 'plain_text', text: expect.stringContaining('&lt;!channel&gt;') });
    expect([words.text.length <= 3000, link.text.text.endsWith('|Open Reddit>')]).toEqual([true, true]);
  });

  test.each([
    ['Short words', 'Short words'],
    ['At https://example.com/a_b#top, a_b', 'At <https://example.com/a_b#top>, a\\_b'],
    ['Many words. '.repeat(300), 'Copy it from Reprise.'],
  ])('at Discord gets the whole text to copy, or none of it (%#)', async (text, shown) => {
    const user = await owner();
    const discord = await addWebhook(user, `/api/webhooks/123456789012345678/text-${text.length}`);
    await fallDue(reprise, user, { ...BY_HAND, text });
    expect(discord.taken[0].content).toContain(shown);
    expect(discord.taken[0].content).not.toContain('Many words');
  });

  test('at a private address, of an unknown kind or past the tenth is refused', async () => {
    const user = await owner();
    const refusal = async (body) => (await user.post(CHANNELS, body)).body;
    expect((await refusal({ kind: 'webhook', url: reprise.reddit.url })).errors).toMatchObject([
      { field: 'url' },
    ]);
    expect((await refusal({ kind: 'pigeon' })).errors).toMatchObject([
      { field: 'kind', message: expect.stringContaining('ntfy') },
    ]);
    for (let count = 0; count < 10; count++) await addWebhook(user);
    expect((await refusal({ kind: 'webhook', url: site.url('/') })).code).toBe('channel_limit');
  });
});

describe('a channel that fails', () => {
  test('neither delays nor repeats another', async () => {
    const user = await owner();
    const [stuck, working] = [await addWebhook(user), await addWebhook(user)];
    stuck.status = 500;
    stuck.stall = () => expect.poll(() => working.taken.length).toBe(1);
    await fallDue(reprise, user, BY_HAND);
    stuck.stall = undefined;
    await reprise.advance(30 * MINUTE);
    expect(stuck.calls.length).toBeGreaterThan(3);
    expect(working.taken.map(({ type }) => type)).toEqual(['post.reminder', 'account.channelFailing']);
  });

  test('is told of on the others when what it fails to take is an account notice', async () => {
    const user = await owner();
    const hook = await addWebhook(user);
    hook.status = 500;
    await askToReconnect(reprise.services, user.id, 'grant');
    await reprise.advance(30 * MINUTE);
    expect(reprise.mailsTo(user.email).map(({ subject }) => subject)).toEqual([
      'Reconnect your Reddit account',
      `${hook.name} is not getting your notifications`,
    ]);
  });

  test('is named on the post, on Home, to the admin and on the others, until it works again', async () => {
    const user = await owner({ admin: true });
    reprise.failMail();
    const alone = await fallDue(reprise, user, BY_HAND);
    expect(await read(user, alone)).toMatchObject({
      status: 'The reminder could not be delivered',
      detailedStatus: [{ deliveries: [{ name: 'E-mail', error: 'The mail server did not take it.' }] }],
    });
    const hook = await addWebhook(user);
    await reprise.advance(10 * MINUTE);
    const troubles = async () => [
      (await user.get('/api/home')).body.reach.failing.map(({ name }) => name),
      (await user.get('/api/admin/trouble')).body.failing.entries
        .filter(({ ownerId }) => ownerId === user.id)
        .map(({ kind, id }) => `${kind} ${id}`),
    ];
    expect(await troubles()).toEqual([['E-mail'], ['channel email']]);
    expect(hook.taken.map(({ data }) => data.subject)).toEqual([
      'Time to post in r/test: My story',
      'E-mail is not getting your notifications',
    ]);
    expect((await read(user, alone)).status).toBe('Reminder sent');

    expect((await user.post(`${CHANNELS}/email/test`)).body.code).toBe('channel_failed');
    reprise.failMail(0);
    expect((await user.post(`${CHANNELS}/email/test`)).body).toMatchObject({
      lastError: null,
      isFailing: false,
    });
    expect(await troubles()).toEqual([[], []]);
  });
});

describe('reach', () => {
  test('mail to files, a laptop’s own push and a calendar address do not count, and no post says “sent”', async () => {
    const app = await startReprise({
      reddit: false,
      allowHosts: [pushService.host],
      settings: { sendsMail: false },
    });
    onTestFinished(() => app.close());
    const user = await app.signUp({ confirm: true });
    expect((await read(user, await fallDue(app, user))).status).toBe('Waiting for you to post it');
    await user.post('/api/notifications/devices', pushService.newBrowser().subscription);
    await user.post('/api/notifications/calendar');
    for (const id of ['email', 'push'])
      expect((await user.put(`${CHANNELS}/${id}`, { hasArrived: true })).body.errors).toMatchObject([
        { field: 'hasArrived' },
      ]);
    expect((await user.get('/api/home')).body.reach.reachesPhone).toBe(false);
  });

  test('mail counts on the user’s word, while it carries reminders', async () => {
    const user = await owner();
    const reaches = async () => (await user.get('/api/notifications')).body.reach.reachesPhone;
    expect(await reaches()).toBe(false);
    await user.put(`${CHANNELS}/email`, { hasArrived: true });
    expect(await reaches()).toBe(true);
    await user.put('/api/notifications', { email: { reminder: false } });
    expect(await reaches()).toBe(false);
  });

  test('a phone reaches a public name or address, and nothing of a home network', () => {
    const hosts = [
      'localhost:3000',
      '127.0.0.1',
      '[::1]',
      '192.168.1.4',
      '100.64.0.1',
      'laptop',
      'laptop.local',
      'reprise.example.com',
    ];
    expect(hosts.filter((host) => phoneCanReach(`http://${host}`))).toEqual(['reprise.example.com']);
  });
});

test('a notice that format 1 stored for one channel goes out there, and nowhere else', async () => {
  const user = await owner();
  const post = await fallDue(reprise, user, BY_HAND);
  const hook = await addWebhook(user);
  const key = { ownerId: user.id, id: post.id };
  const at = reprise.clock.now();
  const stored = ['push', 'email'].map((channel, index) => ({
    kind: 'notice',
    topic: 'reminder',
    channel,
    attemptNumber: 1,
    isRepeat: false,
    id: 90 + index,
    at,
    faults: 0,
  }));
  await posts.change(reprise.services.table, key, (current) => ({ ...current, chores: stored }));
  await reprise.timers.arm({ kind: 'post', ...key, at });
  await reprise.advance();
  expect([reprise.mailsTo(user.email).length, hook.calls.length]).toEqual([2, 0]);
});

test('pushes to one service share one signed token', async () => {
  const user = await owner();
  const browser = pushService.newBrowser();
  await user.post('/api/notifications/devices', browser.subscription);
  for (const title of ['One', 'Two']) await fallDue(reprise, user, { ...BY_HAND, title });
  const [one, two] = browser.received.map(({ headers }) => headers.authorization);
  expect([one, two]).toEqual([expect.stringMatching(/^vapid t=/), one]);
});

test('a post can be saved as a calendar file, with its alarm and link', async () => {
  const user = await owner();
  const { id } = await schedule(reprise, user, BY_HAND);
  const { body, headers } = await user.get(`/api/scheduledPosts/${id}/event.ics`);
  expect(headers.get('content-disposition')).toContain('.ics');
  expect(body.replaceAll('\r\n ', '')).toMatch(
    /URL;VALUE=URI:https:\/\/www\.reddit\.com\/r\/test\/submit.*BEGIN:VALARM/s,
  );
  await user.post(`/api/scheduledPosts/${id}/skip`);
  expect((await user.get(`/api/scheduledPosts/${id}/event.ics`)).status).toBe(409);
});
