// Runs the first release for real, kills it, and moves its data and its backup to this one through more kills.
// Usage: npm run test:upgrade
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { png, upload } from '../images/samples.ts';
import { createChecks } from '../support/checks.ts';
import { succeeded } from '../support/client.ts';
import { buildFirstRelease, hasFirstRelease } from '../support/first-release.ts';
import { allPosts, createSandbox, eventually, startRedditForProcess, textPost } from '../support/process.ts';

if (!hasFirstRelease()) {
  console.log('Skipped: this copy has no history, and so no first release to upgrade from.');
  process.exit();
}

const release = await buildFirstRelease();
const [old, current, reddit] = await Promise.all([
  createSandbox(release.cli),
  createSandbox(),
  startRedditForProcess(),
]);
const at = (name) => join(current.folder, name);
const env = (name) => ({ ...reddit.env, DATA_DIR: at(name) });
const { check, report } = createChecks();
const create = async (...post) =>
  (await succeeded(owner.post('/api/scheduledPosts', textPost(...post)))).body;

const first = await old.serve(['start'], env('data'));
const owner = await reddit.signUp(first.url);
const image = await upload(owner);
const text = 'Grüße 🎉 '.repeat(500);
await Promise.all(Array.from({ length: 200 }, (_, n) => create(`Post ${n}`, Date.UTC(2999, 0, n), { text })));
const factsOf = ({ posts }) =>
  posts.filter(({ title }) => title !== 'Soon').map(({ id, title, text, date }) => [id, title, text, date]);
const before = factsOf(await allPosts(owner));
await old.run(['backup', at('backup')], env('data'));

await check('this release leaves a folder alone while the first runs on it', async () => {
  assert.match((await current.run(['start'], { DATA_DIR: at('data') })).stderr, /Another Reprise is using/);
  assert.equal((await owner.get('/api/scheduledPosts')).status, 200);
});
await create('Soon', Date.now() + 3000);
await first.stop('SIGKILL');
cpSync(at('data'), at('left'), { recursive: true });

async function assertWhole(name, more = async () => {}) {
  const server = await current.serve(['start'], env(name));
  try {
    assert.deepEqual(factsOf(await allPosts(owner)), before);
    assert.deepEqual((await owner.get(`/api/images/${image.id}/content`)).bytes, Buffer.from(png()));
    await more();
  } finally {
    await server.stop();
  }
}

await check('a folder left by a kill opens whole, and its pending post goes out once', () =>
  assertWhole('data', async () => {
    await eventually('the post', () => reddit.world.posts().length > 0);
    assert.deepEqual(
      reddit.world.posts().map(({ title }) => title),
      ['Soon'],
    );
  }),
);
await check('the first release then refuses that folder', async () => {
  assert.match((await old.run(['start'], env('data'))).stderr, /cannot be opened/);
});
await check('its backup restores', async () => {
  assert.equal((await current.run(['restore', at('backup')], env('restored'))).code, 0);
  await assertWhole('restored');
});

const MOMENTS = [/\.partial$/, /^reprise\.sqlite\.new$/, /^database-before-sqlite$/, /^reprise\.sqlite$/];
let unfinished = 0;
for (const [index, moment] of MOMENTS.entries()) {
  await check(`a kill as ${moment} appears loses nothing`, async () => {
    const name = `killed-${index}`;
    cpSync(at('left'), at(name), { recursive: true });
    const { child, ended } = current.launch(['start'], env(name));
    const watcher = watch(at(name), (_, file) => moment.test(file) && child.kill('SIGKILL'));
    await ended.finally(() => watcher.close());
    unfinished += !existsSync(at(`${name}/reprise.sqlite`));
    await assertWhole(name);
    assert.deepEqual(
      readdirSync(at(name)).filter((file) => file.startsWith('reprise.sqlite.new')),
      [],
    );
  });
}
await check('some of those kills came in the middle', () => assert.ok(unfinished > 0));

await Promise.all([old.close(), current.close(), reddit.close()]);
release.remove();
report();
