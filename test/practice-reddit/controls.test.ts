import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { children } from './driver.ts';
import { setUp } from './setup.ts';

function scratchFile() {
  const folder = mkdtempSync(join(tmpdir(), 'practice-reddit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'state.json');
}

test('faults on one path play in order, before or after the request takes effect', async () => {
  const { user, faults, world } = await setUp();
  faults.add({
    path: '/api/submit',
    times: 2,
    answer: { status: 429, headers: { 'Retry-After': '4' }, body: {} },
  });
  faults.add({ path: /submit$/g, when: 'after', answer: { status: 503, body: '<h2>busy</h2>' } });
  for (const _ of [1, 2])
    expect(await user.submit()).toMatchObject({ status: 429, headers: { 'retry-after': '4' } });
  expect(world.posts()).toHaveLength(0);

  const { status, headers } = await user.submit();
  expect([status, headers['content-type'], headers['x-ratelimit-used']]).toEqual([
    503,
    'text/html; charset=UTF-8',
    undefined,
  ]);
  expect(world.posts()).toHaveLength(1);
  expect((await user.submit()).status).toBe(200);
});

test.each([
  ['before', 0],
  ['after', 1],
])('a connection dropped %s the request leaves %i posts each time, until cleared', async (when, made) => {
  const { user, faults, world } = await setUp();
  faults.add({ path: '/api/submit', when, times: Infinity, answer: 'drop' });
  for (const _ of [1, 2]) await expect(user.submit()).rejects.toThrow('fetch failed');
  expect(world.posts()).toHaveLength(2 * made);
  faults.clear();
  expect((await user.submit()).status).toBe(200);
});

test('a hook runs while the client waits, and may answer', async () => {
  const { user, faults, world } = await setUp();
  const seen = [];
  const look = async ({ form }) => seen.push([form.title, world.posts().length]);
  faults.add({ path: '/api/submit', answer: look });
  faults.add({ path: '/api/submit', when: 'after', answer: look });
  faults.add({ path: '/api/submit', answer: async () => ({ status: 200 }) });
  for (const title of ['A', 'B']) expect((await user.submit({ title })).body.json.errors).toEqual([]);
  expect(seen).toEqual([
    ['A', 0],
    ['B', 2],
  ]);
  expect(await user.submit()).toMatchObject({ status: 200, body: '' });
});

test('the log says who asked what and when', async () => {
  const { user, requests, clock } = await setUp();
  await user.post('/api/del/', { id: 't3_a' });
  expect(requests.at(-1)).toEqual({
    ...{ method: 'POST', path: '/api/del', query: { raw_json: '1' }, form: { api_type: 'json', id: 't3_a' } },
    ...{ account: 'practice_user', userAgent: 'driver', at: clock.now() },
  });
});

test('a control names the post that it cannot find', async () => {
  const { world } = await setUp();
  expect(() => world.setVotes('t3_none', { score: 1 })).toThrow('no post t3_none');
});

test('posts, images, grants and subreddits survive a restart', async () => {
  const stateFile = scratchFile();
  const before = await setUp({ stateFile });
  await before.user.submit({ kind: 'image', url: (await before.user.uploadImage('pixels')).url });
  before.world.setVotes(before.world.posts()[0].id, { score: 7 });
  before.world.configureSubreddit('closed', { access: 'private' });
  await before.close();

  const after = await setUp({ stateFile });
  const user = after.withTokens(before.user.tokens);
  const [post] = children(await user.get('/user/practice_user/submitted'));
  expect([post.score, (await after.send(post.url)).body]).toEqual([7, 'pixels']);
  expect((await user.get('/r/closed/about')).status).toBe(403);
  expect((await user.submit()).body.json.data.id).not.toBe(post.id);
});

test('a damaged state file or a port in use stops the start', async () => {
  const stateFile = scratchFile();
  writeFileSync(stateFile, '{');
  await expect(setUp({ stateFile })).rejects.toThrow('Delete it to start afresh');
  await expect(setUp({ port: Number(new URL((await setUp()).url).port) })).rejects.toThrow('EADDRINUSE');
});
