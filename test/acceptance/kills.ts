// Kills the real server with SIGKILL, again and again, while clients write and posts go out.
// Usage: npm run test:kills [-- KILLS]
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE } from '../../functions/platform/clock.ts';
import { createLog } from '../../functions/platform/log.ts';
import { openDataFolder } from '../../infra/local/data-folder/open.ts';
import { startServer } from '../../infra/local/server.ts';
import { readConfiguration } from '../../infra/local/settings.ts';
import { createChecks } from '../support/checks.ts';
import { manualClock } from '../support/clock.ts';
import { allPosts, createSandbox, eventually, startRedditForProcess, textPost } from '../support/process.ts';

const KILLS = Number(process.argv[2] ?? 50);
const WRITERS = 6;
const FAR_OFF = Date.UTC(3000, 0);

const [sandbox, reddit] = await Promise.all([createSandbox(), startRedditForProcess()]);
const env = { ...reddit.env, DATA_DIR: join(sandbox.folder, 'data') };

/** By id, the titles that each acknowledged post may have by now. `null` stands for cancelled. */
const possible = new Map();
const serverErrors = [];
let [serial, writes] = [0, 0];
let owner;

async function acknowledged(request) {
  const reply = await request;
  if (reply.status >= 500) serverErrors.push(reply.body);
  if (reply.status < 300) writes++;
  return reply.status < 300 ? reply : undefined;
}

async function change(id, title, request) {
  possible.get(id).push(title);
  if (await acknowledged(request)) possible.set(id, [title]);
}

/** Ends when the kill breaks its connection. */
async function write() {
  for (;;) {
    const number = ++serial;
    const at = number % 3 === 0 ? Date.now() + 1000 : FAR_OFF;
    const post = (await acknowledged(owner.post('/api/scheduledPosts', textPost(`Post ${number}`, at))))
      ?.body;
    if (!post) continue;
    possible.set(post.id, [post.title]);
    const [path, title] = [`/api/scheduledPosts/${post.id}`, `Post ${number}, edited`];
    if (number % 6 === 1) await change(post.id, title, owner.put(path, { title, date: '2999-06-01 09:00' }));
    if (number % 6 === 2) await change(post.id, null, owner.delete(path));
  }
}

for (let round = 0; round < KILLS; round++) {
  const server = await sandbox.serve(['start'], env);
  owner ??= await reddit.signUp(server.url);
  const writers = Promise.allSettled(Array.from({ length: WRITERS }, write));
  const enough = writes + 10 + Math.random() * 40;
  await eventually('writes', () => writes >= enough);
  await sleep(Math.random() * 500);
  await server.stop('SIGKILL');
  await writers;
}

// The last start is in this process, whose clock can skip the minutes that unclear outcomes take to settle.
const clock = manualClock(Date.now());
const data = await openDataFolder(env.DATA_DIR, 'live');
const log = createLog(clock, (line) => line.includes('"level":"error"') && serverErrors.push(line));
const server = await startServer({ configuration: readConfiguration(env), data, clock, log });
server.open();
const { check, report } = createChecks();
const { posts, total } = await allPosts(owner);
const idsOf = (list) => list.map(({ id }) => id).sort();

await check('every acknowledged write is there', () => {
  const titles = new Map(posts.map(({ id, title }) => [id, title]));
  assert.ok(possible.size >= KILLS, 'too little was written to tell');
  assert.deepEqual(
    [...possible].filter(([id, allowed]) => !allowed.includes(titles.get(id) ?? null)),
    [],
  );
});
await check('every order lists every post once, and the total is right', async () => {
  assert.deepEqual([new Set(idsOf(posts)).size, total], [posts.length, posts.length]);
  for (const sort of ['title', 'state', 'attemptsLeft']) {
    assert.deepEqual(idsOf((await allPosts(owner, sort)).posts), idsOf(posts), sort);
  }
});
await check('every post with a step to come has its wake-up', () => {
  const wakeUps = new Map(server.timers.pending().map(({ id, at }) => [id, at]));
  assert.deepEqual(
    idsOf(posts.filter(({ id, next }) => next && !(wakeUps.get(id) <= Date.parse(next.at)))),
    [],
  );
});

await server.timers.travel(clock.now() + 15 * MINUTE, clock.set);
const due = (await allPosts(owner)).posts.filter(({ date }) => date < '2999');
const inState = (wanted) => due.filter(({ state }) => state === wanted);
const onReddit = reddit.world.posts().map(({ title }) => title);

await check('nothing is on Reddit twice', () => assert.equal(new Set(onReddit).size, onReddit.length));
await check('every due post is on Reddit and known to be, or in front of its owner', () => {
  assert.deepEqual(
    inState('posted')
      .map(({ title }) => title)
      .sort(),
    onReddit.toSorted(),
  );
  assert.equal(inState('posted').length + inState('needsAttention').length, due.length);
});
await check('the server reported no error', () => assert.deepEqual(serverErrors, []));

const interrupted = posts.filter(({ state }) => state === 'submitting').length;
console.log(
  `${KILLS} kills, ${writes} acknowledged writes, ${posts.length} posts. Of ${due.length} that fell due, ` +
    `${interrupted} were cut off in mid-submit; ${inState('needsAttention').length} of those had not reached Reddit and went to their owner.`,
);
await server.close();
await Promise.all([data.close(), reddit.close()]);
await sandbox.close();
report();
