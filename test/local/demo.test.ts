import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { DAY } from '../../functions/platform/clock.ts';
import { startDemo } from '../../infra/local/demo/demo.ts';
import { demoFetcher } from '../../infra/local/demo/fetcher.ts';
import { readConfiguration } from '../../infra/local/settings.ts';
import { createClient, succeeded } from '../support/client.ts';
import { allPosts } from '../support/process.ts';

let folder;
let demo;
let client;
const errors = [];

async function open(isReset = false) {
  await demo?.close();
  const configuration = readConfiguration({ PORT: '0', DATA_DIR: folder });
  const writeLog = (line) => JSON.parse(line).level === 'error' && errors.push(line);
  demo = await startDemo({ configuration, webFolder: folder, isReset, writeLog });
  client = createClient(demo.url);
  await succeeded(client.post('/api/demo/session'));
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'reprise-test-'));
  await open();
});
afterAll(async () => {
  vi.useRealTimers();
  await demo.close();
  await rm(folder, { recursive: true });
  expect(errors).toEqual([]);
});

const now = async () => Date.parse((await client.get('/api/health')).body.now);
const read = async (id) => (await client.get(`/api/scheduledPosts/${id}`)).body;
const move = (body) => client.post('/api/demo/clock', body);
const startTour = async () => (await client.post('/api/demo/tour')).body.id;

test('opens at the present, with posts in many states and links to the practice Reddit', async () => {
  const { posts, total } = await allPosts(client);
  expect(Math.abs((await now()) - Date.now())).toBeLessThan(60_000);
  expect(total).toBe(posts.length);
  expect([...new Set(posts.map(({ state }) => state))].sort().join(' ')).toBe(
    'awaitingOwner draft failed missedGoal needsAttention posted removed scheduled succeeded watching',
  );
  const rescued = posts.find(
    ({ state, detailedStatus }) => state === 'succeeded' && detailedStatus.length > 1,
  );
  expect(rescued.postRedditUrl).toContain(demo.redditUrl);
  expect((await fetch(rescued.postRedditUrl)).status).toBe(200);
});

test('a reader’s reply reaches the mailbox, and a moderator’s removal ends the post', async () => {
  const id = await startTour();
  expect((await client.post(`/api/demo/posts/${id}`, { score: 5 })).body.code).toBe('not_on_reddit');
  await move({ until: (await read(id)).next.at });
  await succeeded(client.post(`/api/demo/posts/${id}`, { score: 7, reply: '<b>Well put</b>' }));
  expect((await client.get(`/api/demo/posts/${id}`)).body).toEqual({ score: 7, comments: 1 });
  await client.post(`/api/demo/posts/${id}`, { remove: true });

  await move({ minutes: 120 });

  expect(await read(id)).toMatchObject({ state: 'removed', detailedStatus: [{ attemptNumber: 1 }] });
  const mail = (await client.get('/api/demo/mails')).body.find(({ text }) =>
    text.includes('<b>Well put</b>'),
  );
  const shown = await client.get(`/api/demo/mails/${mail.id}`);
  expect(shown.body).toContain('&lt;b&gt;Well put');
  expect(shown.headers.get('content-security-policy')).toContain('sandbox');
});

test('the clock goes neither back nor too far', async () => {
  const before = await now();
  expect(Date.parse((await move({ until: '2001-01-01T00:00:00Z' })).body.now)).toBeGreaterThanOrEqual(before);
  expect((await move({ until: '3000-01-01T00:00:00Z' })).body.errors).toMatchObject([{ field: 'until' }]);
});

test('the sample blog can be read', async () => {
  const [site] = (await client.get('/api/myFeeds')).body;
  expect((await client.get(`/api/myFeeds/articles?id=${site.id}`)).body).toHaveLength(8);
});

test('after two days off it keeps its lead, and what fell due went out on time; a reset forgets it', async () => {
  const id = await startTour();
  const [{ next }, before] = [await read(id), await now()];
  await demo.close();
  demo = undefined;
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * DAY, shouldAdvanceTime: true });

  await open();

  expect(await now()).toBeGreaterThan(before + 2 * DAY - 60_000);
  const { state, detailedStatus } = await read(id);
  expect([state, detailedStatus[0].submissionDate.slice(0, 16)]).toEqual([
    'missedGoal',
    next.at.slice(0, 16),
  ]);

  await open(true);
  expect((await client.get(`/api/scheduledPosts/${id}`)).status).toBe(404);
});

test('the demo fetches nothing from a public site', async () => {
  await expect(demoFetcher(['127.0.0.1:8080']).check('https://example.com/feed')).rejects.toThrow(
    'only its sample blog',
  );
});
