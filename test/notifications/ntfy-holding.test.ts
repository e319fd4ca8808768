import { expect, onTestFinished, test } from 'vitest';
import { DAY, HOUR, MINUTE, SECOND, toIso } from '../../functions/platform/clock.ts';
import { PASSWORD, succeeded } from '../support/client.ts';
import { firstLine } from './ntfy-server.ts';
import { clock, inHours, ntfy, owner, reprise, sleep, start, useNtfy, wake } from './ntfy-setup.ts';

useNtfy();

import { schedule } from './support.ts';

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

test('what a restarted server has lost is left with it again within a quarter of an hour', async () => {
  const user = await owner();
  for (const hours of [5, 6]) await user.plan(hours);
  ntfy.messages = [];
  await user.plan(7);
  sleep(15 * MINUTE);
  await reprise.tendChannels();
  sleep(7 * HOUR);
  expect(user.rung()).toHaveLength(3);
  await wake();
  expect(user.rung()).toHaveLength(3);
});

test('a server that is down at the due time is not said to have taken the reminder', async () => {
  const user = await owner();
  const post = await user.plan(1);
  ntfy.fault = () => 503;
  await reprise.advanceTo(Date.parse(post.submissionDate) + 2 * HOUR);
  expect((await user.read(post)).detailedStatus[0].deliveries.at(-1).error).toContain('HTTP 503');
  expect((await user.reach()).failing).toHaveLength(1);
});

test.each([
  ['is taken back', undefined, 'posted', 0],
  ['cannot be taken back', 503, 'awaitingOwner', 1],
])(
  'a post that is switched to automatic, and whose reminder %s, goes out one way only',
  async (_, fault, state, rings) => {
    const app = await start({ reddit: true });
    onTestFinished(() => app.close());
    const user = await owner(app, {}, { connect: true });
    const post = await user.plan(1, { delivery: 'reminder' });
    ntfy.fault = () => fault;
    await user.put(`/api/scheduledPosts/${post.id}`, { delivery: 'auto' });
    await app.tendChannels();
    // As when the laptop wakes before its network.
    app.reddit.world.expireAccessTokens();
    app.reddit.faults.add({ path: '/api/v1/access_token', answer: 'drop' });
    await app.advanceTo(Date.parse(post.submissionDate) + 10 * MINUTE);
    expect((await user.read(post)).state).toBe(state);
    expect(user.rung().filter(({ title }) => title.startsWith('Time to post'))).toHaveLength(rings);
  },
);

test('a held reminder warns that the post may be up already', async () => {
  const app = await start({ reddit: true });
  onTestFinished(() => app.close());
  const user = await owner(app, {}, { connect: true });
  const path = `/api/scheduledPosts/${(await user.plan(1)).id}`;
  await user.post(`${path}/posted`, { early: true });
  await user.post(`${path}/undo`);
  await app.tendChannels();
  expect(user.held()[0].message).toContain('You may have posted it yourself already.');
});
