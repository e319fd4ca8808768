import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND, toIso } from '../../functions/platform/clock.ts';
import { GOAL } from '../posts/setup.ts';
import { PASSWORD, succeeded } from '../support/client.ts';
import { manualClock } from '../support/clock.ts';
import { startReprise } from '../support/reprise.ts';
import { firstLine, startNtfy, tap } from './ntfy-server.ts';
import { schedule } from './support.ts';

const CHANNELS = '/api/notifications/channels';
const clock = manualClock();
let reprise, ntfy;

const start = (options = {}) => startReprise({ reddit: false, clock, allowHosts: [ntfy.host], ...options });

beforeAll(async () => {
  ntfy = await startNtfy(clock);
  reprise = await start();
});
afterAll(() => Promise.all([reprise.close(), ntfy.close()]));
afterEach(() => Object.assign(ntfy, { isOld: false, token: undefined, fault: undefined }));

const inHours = (hours) => toIso(clock.now() + hours * HOUR);

/** Time passes with Reprise off: no step runs, and nothing is read. */
const sleep = (duration) => clock.set(clock.now() + duration);

async function owner(app = reprise, channel = {}, options = {}) {
  const user = await app.signUp({ confirm: true, ...options });
  const { body } = await succeeded(user.post(CHANNELS, { kind: 'ntfy', server: ntfy.url, ...channel }));
  const read = async ({ id }) => (await user.get(`/api/scheduledPosts/${id}`)).body;
  async function plan(hours, fields = {}) {
    const post = await schedule(app, user, { date: inHours(hours), ...fields });
    await app.tendChannels();
    return post;
  }
  const reach = async () => (await user.get('/api/home')).body.reach;
  return {
    ...user,
    ...ntfy.phoneAt(body.topicUrl),
    channel: body,
    path: `${CHANNELS}/${body.id}`,
    read,
    plan,
    reach,
  };
}

async function wake(app = reprise) {
  await app.advance();
  await app.tendChannels();
}

describe('setting up', () => {
  test('one request makes a topic and sends a test, and only its button ticks the checklist', async () => {
    const user = await owner();
    expect(user.channel).toMatchObject({
      topicUrl: expect.stringMatching(/\/reprise-[0-9a-f]{24}$/),
      canHold: true,
      lastDeliveredAt: toIso(clock.now()),
      lastError: null,
    });
    await reprise.tendChannels();
    expect((await user.reach()).reachesPhone).toBe(false);
    await tap(user.tests()[0], 'It arrived');
    sleep(6 * SECOND);
    await reprise.tendChannels();
    expect(await user.reach()).toMatchObject({ reachesPhone: true, failing: [] });
  });

  test('a token is asked for by name, is stored encrypted, and is shown to nobody but the phone', async () => {
    ntfy.token = 'tk_sampletoken';
    const user = await owner(reprise, { server: ` ${ntfy.url}/app `, token: 'Bearer tk_sampletoken\n' });
    const refused = await user.post(CHANNELS, { kind: 'ntfy', server: ntfy.url });
    expect(refused.body.errors).toMatchObject([{ field: 'token' }]);
    expect((await tap(user.tests()[0], 'It arrived')).status).toBe(200);
    const shown = [(await user.get(CHANNELS)).body, (await user.get('/api/user/data')).body, reprise.logs];
    expect(JSON.stringify(shown)).not.toContain('tk_sample');
    expect(JSON.stringify(await reprise.rows())).not.toMatch(/tk_sample|reprise-[0-9a-f]{24}/);
  });

  test('a private address is refused, and a server that is down is kept with its error until it is back', async () => {
    ntfy.fault = () => 503;
    const user = await owner();
    expect(user.channel).toMatchObject({ canHold: null, lastError: `${ntfy.host} answered HTTP 503.` });
    const refused = await user.post(CHANNELS, { kind: 'ntfy', server: reprise.reddit.url });
    expect(refused.body.errors).toMatchObject([
      { field: 'server', message: expect.stringContaining('FETCH_ALLOW_HOSTS') },
    ]);
    await user.plan(1);
    ntfy.fault = undefined;
    sleep(MINUTE);
    await reprise.tendChannels();
    await reprise.tendChannels();
    expect(user.held()).toHaveLength(1);
  });
});

describe('a reminder', () => {
  test('opens Reddit’s form, and has the text, the steps and its buttons', async () => {
    const user = await owner();
    await user.plan(1, { title: '@everyone **Q&A**', text: 'Some *words*.', flairText: 'News' });
    const [{ title, message, click, actions, markdown }] = user.held();
    expect([title, markdown]).toEqual(['Time to post in r/test', undefined]);
    expect(new URL(click).searchParams.get('title')).toBe('@everyone **Q&A**');
    expect(message).toMatch(
      /^@everyone \*\*Q&A\*\*\n.*Markdown.*\n.*paste the text.*\n.*“News”.*\nThe rules of .*\n\nThe text:\nSome \*words\*\.$/,
    );
    expect(actions.map(({ label }) => label)).toEqual(['Open Reddit', 'I posted it', 'Snooze 1 hour']);
  });

  test.each([
    ['a long text', { text: 'A & B <c> '.repeat(3000), firstComment: '€'.repeat(9000) }, 'title'],
    ['a long link', { url: `https://example.com/${'a'.repeat(1900)}` }, 'url'],
    ['a title of emoji', { title: '🎉'.repeat(300), text: '🎉'.repeat(5000) }, 'type'],
  ])('keeps its link and buttons within the size limit with %s', async (_, fields, kept) => {
    const user = await owner();
    await user.plan(1, fields);
    const [held] = user.held();
    expect(Buffer.byteLength(JSON.stringify(held).replace(/[&<>]/g, 'escape'))).toBeLessThan(3700);
    expect(new URL(held.click).searchParams.has(kept)).toBe(true);
    expect(held.actions.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['I posted it', 'Snooze 1 hour']),
    );
    expect(held.message.isWellFormed()).toBe(true);
    expect(held.message.endsWith('Copy it from Reprise.')).toBe('text' in fields);
    expect(held.message).toContain('https://www.reddit.com/r/test/about/rules');
  });
});

describe('holding ahead', () => {
  test('follows an edit, a move, a delete and a skip, and sends nothing more when nothing changes', async () => {
    const user = await owner();
    const made = [];
    for (const title of ['Edited', 'Moved', 'Deleted', 'Skipped'])
      made.push(await user.plan(made.length + 1, { title }));
    await user.plan(80, { title: 'Far off' });
    const [edited, moved, deleted, skipped] = made.map(({ id }) => `/api/scheduledPosts/${id}`);
    await user.put(edited, { title: 'As edited' });
    await user.put(moved, { date: inHours(9) });
    await user.delete(deleted);
    await user.post(`${skipped}/skip`);
    await reprise.tendChannels();
    expect(user.held().map((held) => [firstLine(held), toIso(held.time * SECOND)])).toEqual([
      ['As edited', inHours(1)],
      ['Moved', inHours(9)],
    ]);

    const sent = () => ntfy.requests.filter((request) => !request.startsWith('GET')).length;
    const before = sent();
    sleep(10 * MINUTE);
    await reprise.tendChannels();
    expect(sent()).toBe(before);
    sleep(9 * HOUR);
    await reprise.tendChannels();
    expect(user.held().map(firstLine)).toEqual(['Far off']);
  });

  test.each([
    ['is up', async () => {}],
    ['is off', async () => sleep(5 * HOUR)],
    ['cannot ask the server', async () => Object.assign(ntfy, { fault: () => 503 })],
  ])('rings once when Reprise %s at that second', async (_, meanwhile) => {
    const user = await owner();
    const post = await user.plan(1);
    await meanwhile();
    await reprise.advanceTo(post.submissionDate);
    ntfy.fault = undefined;
    await reprise.advance(30 * MINUTE);
    expect(user.rung()).toHaveLength(1);
    expect(
      (await user.read(post)).detailedStatus[0].deliveries.map(({ name, error }) => error ?? name),
    ).toEqual(['E-mail', `ntfy on ${ntfy.host}`]);
  });

  test.each([
    ['its answer was lost', 'loseAnswer', false],
    ['it was refused', 503, false],
    ['the server lost it', undefined, true],
  ])('rings once when it was to be held and %s', async (_, fault, isLost) => {
    const user = await owner();
    ntfy.fault = () => fault;
    const post = await user.plan(1);
    ntfy.fault = undefined;
    if (isLost) ntfy.messages = [];
    await reprise.advanceTo(post.submissionDate);
    expect(user.rung()).toHaveLength(1);
  });

  test('“Post now” rings now, and not again at the old time', async () => {
    const user = await owner();
    const { id } = await user.plan(1);
    await user.post(`/api/scheduledPosts/${id}/send`);
    await wake();
    expect([user.rung().length, user.held().length]).toEqual([1, 0]);
  });

  test.each([
    ['the channel is removed', (user) => user.delete(user.path)],
    ['its reminders are switched off', (user) => user.put(user.path, { topics: { reminder: false } })],
    ['the account is deleted', (user) => user.post('/api/user/deletion', { password: PASSWORD })],
    [
      'the user is disabled',
      async ({ id }) =>
        (await reprise.signUp({ admin: true })).put(`/api/admin/users/${id}`, { isDisabled: true }),
    ],
  ])('takes all back when %s, though the server is down at first', async (_, end) => {
    const user = await owner();
    await user.plan(1);
    ntfy.fault = () => 503;
    await succeeded(end(user));
    await reprise.tendChannels();
    expect(user.held()).toHaveLength(1);
    ntfy.fault = undefined;
    sleep(MINUTE);
    await reprise.tendChannels();
    expect(user.held()).toEqual([]);
  });

  test('leaves nothing with a server that could not take it back, and says so', async () => {
    ntfy.isOld = true;
    const user = await owner();
    await user.put(user.path, { hasArrived: true });
    const post = await user.plan(1);
    expect([user.channel.canHold, user.held(), (await user.reach()).heldUntil]).toEqual([false, [], null]);
    await reprise.advanceTo(post.submissionDate);
    expect(user.rung()).toHaveLength(1);
  });

  test('Home says until when all is held: three days, or the first reminder past the limit of 40', async () => {
    const user = await owner(reprise, {}, { admin: true });
    await user.put(user.path, { hasArrived: true });
    await user.plan(1);
    expect(Date.parse((await user.reach()).heldUntil) - clock.now()).toBeGreaterThan(3 * DAY - 10 * MINUTE);
    for (let hour = 2; hour <= 41; hour++) await schedule(reprise, user, { date: inHours(hour) });
    await reprise.tendChannels();
    expect(user.held()).toHaveLength(40);
    expect(Date.parse(inHours(41)) - Date.parse((await user.reach()).heldUntil)).toBeLessThan(MINUTE);
    await user.delete(user.path);
    await user.post('/api/user/deletion', { password: PASSWORD });
  });

  test('a 429 is obeyed', async () => {
    const user = await owner();
    ntfy.fault = () => 429;
    await user.plan(1);
    ntfy.fault = undefined;
    sleep(30 * SECOND);
    await reprise.tendChannels();
    expect(user.held()).toEqual([]);
    sleep(MINUTE);
    await reprise.tendChannels();
    expect(user.held()).toHaveLength(1);
  });
});

describe('answers', () => {
  test('a tap while Reprise is stopped counts at its own time, before any word that the post is due', async () => {
    const folder = await mkdtemp(join(tmpdir(), 'reprise-test-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    const first = await start({ folder });
    const user = await owner(first);
    const post = await user.plan(1);
    await first.close();

    sleep(HOUR + 7 * MINUTE);
    const tappedAt = toIso(clock.now());
    await tap(user.rung()[0], 'I posted it');
    sleep(2 * DAY + 12 * HOUR);
    const second = await start({ folder });
    onTestFinished(() => second.close());
    await wake(second);
    const cookie = [...user.cookies].map((pair) => pair.join('=')).join('; ');
    const { body } = await second.newClient({ cookie }).get(`/api/scheduledPosts/${post.id}`);
    expect(body).toMatchObject({ state: 'posted', submissionDate: tappedAt });
    expect(
      [...user.rung().map(({ title }) => title), ...second.mails.map(({ subject }) => subject)].filter(
        (words) => / to post /.test(words),
      ),
    ).toEqual(['Time to post in r/test']);
  });

  test('a tap during sleep stops the nudge that is overdue on waking', async () => {
    const user = await owner();
    const post = await user.plan(1);
    await reprise.advanceTo(post.submissionDate);
    await tap(user.rung()[0], 'I posted it');
    sleep(3 * HOUR);
    await reprise.advance();
    expect([(await user.read(post)).state, user.rung().length, reprise.mailsTo(user.email).length]).toEqual([
      'posted',
      1,
      1,
    ]);
  });

  test('forged, foreign, stale and repeated answers do nothing', async () => {
    const [user, other] = [await owner(), await owner()];
    const [post] = [await user.plan(1), await other.plan(1)];
    const path = `/api/scheduledPosts/${post.id}`;
    await reprise.advanceTo(post.submissionDate);
    const [rung] = user.rung();
    const button = (message) => message.actions.find(({ label }) => label === 'I posted it');
    const settle = async () => {
      sleep(5 * MINUTE);
      await wake();
      return (await user.read(post)).state;
    };
    for (const body of [`${button(rung).body}x`, button(other.rung()[0]).body, 'posted'])
      await fetch(button(rung).url, { method: 'POST', body });
    expect(await settle()).toBe('awaitingOwner');

    await tap(rung, 'I posted it');
    expect(await settle()).toBe('posted');
    await user.post(`${path}/undo`);
    await tap(rung, 'I posted it');
    expect(await settle()).toBe('awaitingOwner');

    await user.post(`${path}/reschedule`, { date: inHours(1) });
    await reprise.advance(HOUR);
    await tap(rung, 'Snooze 1 hour');
    await settle();
    expect((await user.read(post)).snoozedUntil).toBe(null);
  });

  test('a tap that came too late to count does not reverse an undo', async () => {
    const user = await owner();
    const post = await user.plan(1);
    const path = `/api/scheduledPosts/${post.id}`;
    await reprise.advanceTo(post.submissionDate);
    await user.post(`${path}/posted`);
    await tap(user.rung()[0], 'I posted it');
    sleep(MINUTE);
    await user.post(`${path}/undo`);
    sleep(5 * MINUTE);
    await wake();
    expect((await user.read(post)).state).toBe('awaitingOwner');
  });

  test('an awaited answer is read within a minute', async () => {
    const user = await owner();
    const post = await user.plan(1);
    await reprise.advanceTo(post.submissionDate);
    await reprise.tendChannels();
    await tap(user.rung()[0], 'I posted it');
    sleep(MINUTE);
    await reprise.tendChannels();
    expect((await user.read(post)).state).toBe('posted');
  });

  test('a snooze rings again an hour after the tap, with Reprise off by then', async () => {
    const user = await owner();
    const post = await user.plan(1);
    await reprise.advanceTo(post.submissionDate);
    await tap(user.rung()[0], 'Snooze 1 hour');
    const until = inHours(1);
    sleep(MINUTE);
    await reprise.tendChannels();
    await reprise.tendChannels();
    expect(user.held()).toMatchObject([
      { title: 'Still to post in r/test', time: Date.parse(until) / SECOND },
    ]);
    sleep(2 * HOUR);
    await wake();
    expect(user.rung()).toHaveLength(2);
  });

  test.each([
    ['Met the goal', 'succeeded'],
    ['Missed it', 'scheduled'],
  ])('a held score question takes “%s”, and invents no number', async (label, state) => {
    const user = await owner();
    const post = await user.plan(1, GOAL);
    await user.post(`/api/scheduledPosts/${post.id}/posted`, { early: true });
    await reprise.tendChannels();
    sleep(HOUR + MINUTE);
    await tap(user.rung()[0], label);
    await wake();
    const found = await user.read(post);
    expect(found).toMatchObject({ state, score: null, detailedStatus: [{ score: null }] });
    expect(found.status).not.toMatch(/\d/);
    expect(user.rung().filter(({ title }) => title.startsWith('How did it do'))).toHaveLength(1);
  });

  test('each day of a repeat rings through a weekend, and its taps find their posts', async () => {
    const user = await owner();
    const date = inHours(2).slice(0, 16).replace('T', ' ');
    const repeat = { title: 'Daily {date}', subreddit: 'test', text: 'Talk.', date, frequency: 'daily' };
    const { id } = (await succeeded(user.post('/api/repeats', repeat))).body;
    await reprise.tendChannels();
    expect(user.held()).toHaveLength(3);
    sleep(DAY + 3 * HOUR);
    await tap(user.rung()[1], 'I posted it');
    sleep(DAY + 10 * HOUR);
    await wake();
    await wake();
    const states = (await user.get('/api/scheduledPosts')).body.map(({ state }) => state);
    expect(states).toEqual(['awaitingOwner', 'posted', 'awaitingOwner', 'scheduled']);
    expect(
      user
        .rung()
        .map(({ title }) => title)
        .filter((title) => !/How did your/.test(title)),
    ).toEqual(Array(3).fill('Time to post in r/test'));
    await user.delete(`/api/repeats/${id}`);
    await reprise.tendChannels();
    expect(user.held()).toEqual([]);
  });

  test('with a public address the buttons call Reprise itself', async () => {
    const app = await start({ settings: { publicUrl: 'https://reprise.example.com', isLocal: false } });
    onTestFinished(() => app.close());
    const user = await owner(app);
    const post = await schedule(app, user);
    await app.advanceTo(post.submissionDate);
    const press = async () =>
      (
        await tap(user.rung()[0], 'I posted it', (url) => url.replace('https://reprise.example.com', app.url))
      ).json();
    expect([(await press()).hasCounted, (await press()).hasCounted]).toEqual([true, false]);
    expect((await user.read(post)).state).toBe('posted');
    await user.delete(user.path);
    expect((await press()).code).toBe('invalid_link');
  });
});
