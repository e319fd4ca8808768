import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND, toIso } from '../../functions/platform/clock.ts';
import { GOAL } from '../posts/setup.ts';
import { PASSWORD, succeeded } from '../support/client.ts';
import { tap } from './ntfy-server.ts';
import { clock, inHours, ntfy, owner, reprise, sleep, start, useNtfy, wake } from './ntfy-setup.ts';
import { schedule } from './support.ts';

useNtfy();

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
  expect(body.detailedStatus[0].deliveries).toMatchObject([{ name: `ntfy on ${ntfy.host}`, error: null }]);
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

test.each([
  ['waits for a tap that cannot be read at first', MINUTE / 2, 'posted', []],
  ['goes out after a few minutes if none can be read', 15 * MINUTE, 'awaitingOwner', ['Still to post']],
])('a nudge that is overdue on waking %s', async (_, outage, state, nudges) => {
  const user = await owner();
  const post = await user.plan(1);
  await reprise.advanceTo(post.submissionDate);
  await tap(user.rung()[0], 'I posted it');
  sleep(3 * HOUR);
  ntfy.fault = ({ method }) => (method === 'GET' ? 502 : undefined);
  await reprise.advance(outage);
  ntfy.fault = undefined;
  await reprise.advance(outage < MINUTE ? 15 * MINUTE : 0);
  const nudged = reprise.mailsTo(user.email).flatMap(({ subject }) => /^Still to post/.exec(subject) ?? []);
  expect([(await user.read(post)).state, nudged]).toEqual([state, nudges]);
});

test('the buttons work on a reminder that comes over two weeks late', async () => {
  const user = await owner();
  const post = await user.plan(100);
  sleep(20 * DAY);
  await wake();
  await tap(user.rung()[0], 'I posted it');
  sleep(MINUTE);
  await wake();
  await succeeded(user.post('/api/session', { username: user.username, password: PASSWORD }));
  expect((await user.read(post)).state).toBe('posted');
});

test('a tap long after the due time asks whether the post went up then', async () => {
  const user = await owner();
  const [prompt, late] = [await user.plan(1), await user.plan(1, { title: 'Late' })];
  await reprise.advanceTo(late.submissionDate);
  for (const [title, wait] of [
    ['My story', 5 * MINUTE],
    ['Late', 9 * HOUR],
  ]) {
    sleep(wait);
    await tap(
      user.rung().find(({ message }) => message.startsWith(title)),
      'I posted it',
    );
  }
  await wake();
  const { submissionDate: dueAt } = late;
  expect([await user.read(prompt), await user.read(late)]).toMatchObject([
    { state: 'posted', mayBeUpSince: null },
    { submissionDate: toIso(clock.now()), mayBeUpSince: dueAt },
  ]);
  const { body } = await user.post(`/api/scheduledPosts/${late.id}/posted`, { postedAt: dueAt });
  expect(body).toMatchObject({ submissionDate: dueAt, mayBeUpSince: null });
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
  expect(user.held()).toMatchObject([{ title: 'Still to post in r/test', time: Date.parse(until) / SECOND }]);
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

test('resubmission that is switched off and on after “Missed it” goes on', async () => {
  const user = await owner();
  const path = `/api/scheduledPosts/${(await user.plan(1, GOAL)).id}`;
  await user.post(`${path}/posted`, { early: true });
  await reprise.advance(HOUR);
  await tap(user.rung().at(-1), 'Missed it');
  sleep(MINUTE);
  await wake();
  expect((await user.put(path, { resubmitOptionsActivated: false })).body.state).toBe('missedGoal');
  expect((await user.put(path, GOAL)).body.state).toBe('scheduled');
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

test('a goal that was met with no number, days after posting, is followed by one question for the score', async () => {
  const user = await owner();
  const post = await user.plan(1, GOAL);
  await user.post(`/api/scheduledPosts/${post.id}/posted`, { early: true });
  await reprise.advance(3 * DAY);
  await tap(user.rung().at(-1), 'Met the goal');
  await wake();
  const asked = () =>
    reprise.mailsTo(user.email).filter(({ subject }) => subject === 'How did your post do?');
  expect([(await user.read(post)).state, asked().length]).toEqual(['succeeded', 0]);
  await reprise.advance(5 * DAY);
  expect(asked()).toHaveLength(1);
});

test.each([403, 502])(
  'answers that meet a %i show on Home and are told by mail, until they can be read',
  async (status) => {
    const user = await owner();
    ntfy.fault = ({ method }) => (method === 'GET' ? status : undefined);
    for (let round = 0; round < 6; round++) {
      sleep(5 * MINUTE);
      await reprise.tendChannels();
      await reprise.advance();
    }
    expect((await user.reach()).failing).toMatchObject([{ id: user.channel.id }]);
    expect(reprise.mailsTo(user.email).map(({ subject }) => subject)).toEqual([
      `Your answers from ntfy on ${ntfy.host} do not arrive`,
    ]);
    ntfy.fault = undefined;
    sleep(5 * MINUTE);
    await reprise.tendChannels();
    expect((await user.reach()).failing).toEqual([]);
  },
);

test('a miss is told in plain words with no link to localhost, and a later score changes the next reminder', async () => {
  const user = await owner();
  const path = `/api/scheduledPosts/${(await user.plan(1, GOAL)).id}`;
  await user.post(`${path}/posted`, { early: true });
  await reprise.advance(HOUR);
  await user.post(`${path}/score`, { score: 2 });
  await wake();
  const { message, actions } = user.rung().at(-1);
  expect(message).toBe(
    '“My story” in r/test missed its goal, with a score of 2.\nTo be resubmitted, so delete this one on Reddit.',
  );
  expect(actions.map(({ label }) => label)).toEqual(['Open it on Reddit to delete it']);
  await user.post(`${path}/score`, { score: 40 });
  await wake();
  expect(user.held()[0].message).toContain('The earlier attempt has met its goal since.');
});
