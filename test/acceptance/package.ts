// Installs Reprise in an empty folder, as a user would, and runs the main job with it.
// Usage: npm run test:package [-- --git]   (from `npm pack`'s file, or from the last commit by a git URL)
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { dependencies, version } from '../../package.json';
import { createChecks } from '../support/checks.ts';
import { createClient, succeeded } from '../support/client.ts';
import {
  createSandbox,
  eventually,
  startRedditForProcess,
  textPost,
  wholeSecondIn,
} from '../support/process.ts';

const ROOT = resolve(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'reprise-package-'));
const installed = (path) => join(folder, 'node_modules', path);
const npm = (cwd, ...words) => execFileSync('npm', [...words, '--loglevel=error'], { cwd, encoding: 'utf8' });

function source() {
  if (process.argv.includes('--git')) return `git+${pathToFileURL(ROOT)}`;
  npm(ROOT, 'pack', '--pack-destination', folder);
  return `./reprise-${version}.tgz`;
}

writeFileSync(join(folder, 'package.json'), '{"private": true}');
npm(folder, 'install', '--no-audit', '--no-fund', '--prefer-offline', source());

const [sandbox, reddit] = await Promise.all([
  createSandbox(installed('.bin/reprise')),
  startRedditForProcess(),
]);
const { check, report } = createChecks();

async function assertServesWebApp(client) {
  const [, script] = /<script[^>]+src="([^"]+)"/.exec((await succeeded(client.get('/posts'))).body);
  assert.match((await succeeded(client.get(script))).headers.get('content-type'), /javascript/);
}

await check('the command runs', () => {
  assert.equal(execFileSync(installed('.bin/reprise'), ['--version'], { encoding: 'utf8' }), `${version}\n`);
});

await check('it brings no CDK, AWS SDK, test double or build tools', () => {
  assert.deepEqual(
    ['aws-cdk-lib', 'aws-cdk', '@aws-sdk', 'dynalite', 'vite', 'esbuild'].map(installed).filter(existsSync),
    [],
  );
});

await check('it declares every package that it loads, even lazily', () => {
  const chunks = installed('reprise/dist/chunks');
  const code = readdirSync(chunks)
    .map((file) => readFileSync(join(chunks, file), 'utf8'))
    .join('\n');
  const loaded = [...code.matchAll(/(?:^(?:import|\}).* from |\bimport\()"((?:@[\w-]+\/)?\w[\w:.-]*)/gm)].map(
    ([, name]) => name,
  );
  assert.ok(loaded.includes('libsql'));
  assert.deepEqual(
    [...new Set(loaded)].filter((name) => !isBuiltin(name) && !dependencies[name]),
    [],
  );
});

await check('reprise demo takes a post through a miss to its success', async () => {
  const client = createClient((await sandbox.serve(['demo'])).url);
  await assertServesWebApp(client);
  await succeeded(client.post('/api/demo/session'));
  const { id } = (await succeeded(client.post('/api/demo/tour'))).body;
  const read = async () => (await client.get(`/api/scheduledPosts/${id}`)).body;
  const skip = async () => succeeded(client.post('/api/demo/clock', { until: (await read()).next.at }));
  for (const _ of ['submit', 'check', 'resubmit']) await skip();
  await succeeded(client.post(`/api/demo/posts/${id}`, { score: 25 }));
  await skip();
  assert.deepEqual(
    (await read()).detailedStatus.map(({ outcome }) => outcome),
    ['deleted', 'succeeded'],
  );
});

await check('reprise start submits a post at its time', async () => {
  const owner = await reddit.signUp((await sandbox.serve(['start'], reddit.env)).url);
  await assertServesWebApp(owner);
  const dueAt = wholeSecondIn(2000);
  await succeeded(owner.post('/api/scheduledPosts', textPost('From the package', dueAt)));
  const post = await eventually('the post', () => reddit.world.posts()[0]);
  assert.ok(post.createdAt >= dueAt);
});

await Promise.all([sandbox.close(), reddit.close()]);
rmSync(folder, { recursive: true });
report();
