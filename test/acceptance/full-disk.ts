// Has Linux refuse a running server's writes, by a limit on the size of its files, and then lifts the limit.
// Usage: npm run test:full-disk
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { png, upload } from '../images/samples.ts';
import { createChecks } from '../support/checks.ts';
import { succeeded } from '../support/client.ts';
import { allPosts, createSandbox, eventually, startRedditForProcess, textPost } from '../support/process.ts';

const [sandbox, reddit] = await Promise.all([createSandbox(), startRedditForProcess()]);
const server = await sandbox.serve(['start'], reddit.env);
const owner = await reddit.signUp(server.url);
const limitFilesTo = (size) => execFileSync('prlimit', [`--pid=${server.child.pid}`, `--fsize=${size}:`]);
const create = (title, at = Date.UTC(2999, 0)) => owner.post('/api/scheduledPosts', textPost(title, at));
const titles = async () => (await allPosts(owner)).posts.map(({ title }) => title);
const { check, report } = createChecks();

const dueAt = Date.now() + 3000;
await succeeded(create('Due meanwhile', dueAt));
limitFilesTo(1);

await check('a write gets 507, and reading goes on', async () => {
  assert.equal((await create('Refused')).body.code, 'disk_full');
  await assert.rejects(upload(owner, png()), /507/);
  assert.deepEqual(await titles(), ['Due meanwhile']);
  assert.equal((await owner.get('/api/health/writes')).status, 503);
});
await check('a post whose claim cannot be stored is not submitted', async () => {
  await sleep(dueAt + 1500 - Date.now());
  assert.match(server.seen.stdout, /A step failed/);
  assert.deepEqual(reddit.world.posts(), []);
});

limitFilesTo('unlimited');
await check('writing works again with no restart', async () => {
  assert.equal((await create('Accepted')).status, 201);
  assert.equal((await owner.get('/api/health/writes')).status, 200);
});
await check('after a kill, exactly what was acknowledged is there, and the post goes out once', async () => {
  await server.stop('SIGKILL');
  await sandbox.serve(['start'], reddit.env);
  assert.deepEqual(await titles(), ['Due meanwhile', 'Accepted']);
  await eventually('the post', async () => (await allPosts(owner)).posts[0].state === 'posted');
  assert.equal(reddit.world.posts().length, 1);
});

await Promise.all([sandbox.close(), reddit.close()]);
report();
