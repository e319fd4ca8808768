import { afterAll, beforeAll, expect, test } from 'vitest';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { DAILY_READS, replaceFirstInQueue, userWithFullQueue, userWithPosts } from './many-posts.ts';

let reprise;
let few;
let many;
beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
  // Enough of each for the posts around now, which some of these do read, to be the same.
  few = await userWithPosts(reprise, 800);
  many = await userWithPosts(reprise, 1600);
}, 120_000);
afterAll(() => reprise.close());

const itemsRead = async (read, user) =>
  (await reprise.meter(() => succeeded(read(user, reprise.clock.now())))).items;

test.each(Object.entries(DAILY_READS))(
  '%s reads no more items when there are more posts',
  async (_, read) => {
    const items = await itemsRead(read, few);
    expect(items).toBeLessThan(400);
    expect(await itemsRead(read, many)).toBe(items);
  },
);

test('a long, full queue is not walked again when a post leaves its slot, nor when that is filled', async () => {
  const user = await userWithFullQueue(reprise, 500);
  const { nextFree } = (await user.get('/api/queue')).body;
  const { items } = await reprise.meter(async () => {
    const [deleted, added] = await replaceFirstInQueue(user);
    expect(added.submissionDate).toBe(deleted.submissionDate);
    expect((await user.get('/api/queue')).body.nextFree).toBe(nextFree);
  });
  expect(items).toBeLessThan(200);
});

test('the count can tell: a search does read every post', async () => {
  expect(await itemsRead((user) => user.get('/api/scheduledPosts?search=post'), many)).toBeGreaterThan(1600);
});

test('pages of a state follow on from each other, in either direction', async () => {
  const idsOf = async (query) =>
    (await few.get(`/api/scheduledPosts?state=posted,failed,draft&${query}`)).body.map(({ id }) => id);
  for (const sortDir of ['asc', 'desc']) {
    const pages = await Promise.all(
      [0, 1, 2].map((page) => idsOf(`size=30&page=${page}&sortDir=${sortDir}`)),
    );
    // A search takes the path that reads and sorts them all.
    const all = await idsOf(`size=90&search=post&sortDir=${sortDir}`);
    expect(all.length).toBeGreaterThan(60);
    expect(pages.flat()).toEqual(all);
  }
});
