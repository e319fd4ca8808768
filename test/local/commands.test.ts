import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openDataFolder } from '../../infra/local/data-folder/open.ts';
import { version } from '../../package.json';
import { png, upload } from '../images/samples.ts';
import { createClient, PASSWORD, succeeded } from '../support/client.ts';
import {
  createSandbox,
  eventually,
  startRedditForProcess,
  textPost,
  wholeSecondIn,
} from '../support/process.ts';

let sandbox;
let reddit;
beforeAll(async () => {
  [sandbox, reddit] = await Promise.all([createSandbox(), startRedditForProcess()]);
});
afterAll(() => Promise.all([sandbox.close(), reddit.close()]));

const failsWith = (line) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^.*${line}.*\n$`)),
});
const submitsOf = (title) => reddit.requests.filter(({ form }) => form.title === title);

test('--help names every command, and --version the release', async () => {
  expect((await sandbox.run(['--help'])).stdout).toMatch(/start.*demo.*backup.*restore.*reset-password/s);
  expect(await sandbox.run(['--version'])).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

test.each([
  [['strat'], {}, 'no command "strat"'],
  [['backup'], {}, 'Usage: reprise backup FILE'],
  [['demo', '--fresh'], {}, 'Usage: reprise demo'],
  [['start'], { PORT: 'eighty' }, 'PORT must be a whole number'],
  [['backup', 'b.gz'], { DATA_DIR: 'nowhere' }, 'holds no Reprise data'],
  [['restore', 'missing.gz'], { DATA_DIR: 'nowhere' }, 'no file missing.gz'],
])('%j with %j gets one clear line', async (words, env, line) => {
  expect(await sandbox.run(words, env)).toEqual(failsWith(line));
});

test('a port in use gets one clear line', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  onTestFinished(() => other.close());
  const env = { PORT: `${other.address().port}`, DATA_DIR: 'port' };
  expect(await sandbox.run(['start'], env)).toEqual(failsWith(`Port ${env.PORT} is in use`));
});

test.each([
  ['demo', 'live'],
  ['live', 'demo'],
])('%s data never opens as %s data', async (kind, other) => {
  const folder = join(sandbox.folder, kind);
  await (await openDataFolder(folder, kind)).close();
  await expect(openDataFolder(folder, other)).rejects.toThrow(`holds ${kind} data`);
  await (await openDataFolder(folder, kind)).close();
});

test('a folder with data but no key is left alone', async () => {
  const folder = join(sandbox.folder, 'keyless');
  mkdirSync(join(folder, 'media'), { recursive: true });
  await expect(openDataFolder(folder, 'demo')).rejects.toThrow('installation.json is missing');
  expect(readdirSync(folder)).toEqual(['media']);
});

test('a public server reads .env, says how it delivers, and invites its admin', async () => {
  writeFileSync(join(sandbox.folder, '.env'), 'PUBLIC_URL=https://reprise.example.com\nDATA_DIR=public\n');
  const server = await sandbox
    .serve(['start'])
    .finally(() => writeFileSync(join(sandbox.folder, '.env'), ''));
  const { code, stdout, stderr } = await server.stop();

  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(
    /go out as reminders.*public.mail.*by invitation.*example\.com\/invitation\?token=/s,
  );
  expect(statSync(join(sandbox.folder, 'public')).mode & 0o777).toBe(0o700);
});

test('LOG_LEVEL=warn leaves out the requests, and the server outlives the reader of its log', async () => {
  const server = await sandbox.serve(['start'], { DATA_DIR: 'quiet', LOG_LEVEL: 'WARNING' });
  const guess = () =>
    createClient(server.url).post('/api/session', { username: 'nobody', password: PASSWORD });
  await guess();
  await eventually('the warning', () => server.seen.stdout.includes('Sign-in failed'));
  expect(server.seen.stdout).not.toContain('"level":"info"');

  server.child.stdout.destroy();
  expect([(await guess()).status, (await guess()).status]).toEqual([401, 401]);
  expect((await server.stop()).code).toBe(0);
});

test('stopping npm stops the server that it started', async () => {
  const scripts = { start: `node "${sandbox.cli}" start` };
  writeFileSync(join(sandbox.folder, 'package.json'), JSON.stringify({ name: 'reprise', scripts }));
  const env = { PATH: process.env.PATH, PORT: '0', DATA_DIR: 'by-npm' };
  const npm = spawn('npm', ['start', '--silent', '--no-update-notifier'], { cwd: sandbox.folder, env });
  const [, url] = /ready at (\S+)/.exec(await once(npm.stdout, 'data'));

  npm.kill('SIGTERM');

  // The output closes once every process that shares it has ended.
  await once(npm, 'close');
  await expect(fetch(url)).rejects.toThrow();
});

test('an installation outlives a restart, a lost password and a restore, and sends nothing twice', async () => {
  const env = { ...reddit.env, DATA_DIR: 'first' };
  const first = await sandbox.serve(['start'], env);
  const owner = await reddit.signUp(first.url);
  const create = async (...post) =>
    (await succeeded(owner.post('/api/scheduledPosts', textPost(...post)))).body;
  const read = async ({ id }) => (await owner.get(`/api/scheduledPosts/${id}`)).body;
  expect(await sandbox.run(['start'], { DATA_DIR: 'first' })).toEqual(failsWith('Another Reprise is using'));

  const image = await upload(owner);
  const distant = await create('In the year 3000', Date.UTC(3000, 0), { text: 'One\u2028two 🎉' });
  const dueAt = wholeSecondIn(4000);
  const soon = await create('Across a restart', dueAt);

  expect((await first.stop()).stdout).toContain('before 12 January 2027 at https://developers.reddit.com');
  expect(await sandbox.run(['backup', 'backup.gz'], env)).toMatchObject({ code: 0, stderr: '' });
  const second = await sandbox.serve(['start'], env);
  await eventually('the post', async () => (await read(soon)).state === 'posted');
  expect(submitsOf(soon.title)).toHaveLength(1);
  expect(submitsOf(soon.title)[0].at).toBeGreaterThanOrEqual(dueAt);
  await second.stop();

  expect(await sandbox.run(['backup', 'backup.gz'], env)).toEqual(failsWith('exists already'));
  expect(await sandbox.run(['restore', 'backup.gz'], env)).toEqual(failsWith('holds data already'));
  const moved = { ...env, DATA_DIR: 'moved' };
  const whole = readFileSync(join(sandbox.folder, 'backup.gz'));
  writeFileSync(join(sandbox.folder, 'cut.gz'), whole.subarray(0, -4));
  expect(await sandbox.run(['restore', 'cut.gz'], moved)).toEqual(failsWith('is damaged'));
  expect(existsSync(join(sandbox.folder, 'moved/reprise.sqlite'))).toBe(false);
  expect(await sandbox.run(['restore', 'backup.gz'], moved)).toMatchObject({ code: 0, stderr: '' });

  const restored = await sandbox.serve(['start'], moved);
  await eventually('the post to be found', async () => (await read(soon)).state === 'posted');
  expect(submitsOf(soon.title)).toHaveLength(1);
  expect(await read(distant)).toEqual(distant);
  expect((await owner.get(`/api/images/${image.id}/content`)).bytes).toEqual(Buffer.from(png()));

  const [{ stdout }] = await Promise.all([
    sandbox.run(['reset-password', 'Owner'], moved),
    sandbox.run(['backup', 'while-running.gz'], moved),
  ]);
  expect(`${gunzipSync(readFileSync(join(sandbox.folder, 'while-running.gz')))}`).toContain(distant.title);
  const visitor = createClient(restored.url);
  const token = /\/reset\?token=(\S+)/.exec(stdout)[1];
  await succeeded(visitor.post('/api/users/password', { token, password: 'another long passphrase' }));
  const signIn = async (password) =>
    (await visitor.post('/api/session', { username: 'owner', password, takeOver: true })).status;
  expect([await signIn(PASSWORD), await signIn('another long passphrase')]).toEqual([401, 200]);
});
