// Runs the real Reprise against the real ntfy server, in real time, killing and restarting it on the way.
// Usage: npm run test:ntfy, with `ntfy` 2.16 or later on PATH or named in NTFY_PATH.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Webhook } from 'standardwebhooks';
import { SECOND } from '../../functions/platform/clock.ts';
import { startSite } from '../feeds/web-site.ts';
import { firstLine, tap, throughFirebase } from '../notifications/ntfy-server.ts';
import { createChecks } from '../support/checks.ts';
import { localClient, registerAndSignIn, succeeded } from '../support/client.ts';
import { createSandbox, eventually, freePort, textPost, wholeSecondIn } from '../support/process.ts';

const NTFY = process.env.NTFY_PATH ?? 'ntfy';
const CHANNELS = '/api/notifications/channels';
/** ntfy sends what it holds every ten seconds. */
const CYCLE = 11 * SECOND;

const [sandbox, site] = await Promise.all([createSandbox(), startSite()]);
const { check, report } = createChecks();
const children = [];

/** With `isPrivate`, it serves nobody without a token. */
async function startNtfy(name, isPrivate = false) {
  const host = `127.0.0.1:${await freePort()}`;
  const config = join(sandbox.folder, `${name}.yml`);
  const auth = `auth-file: ${join(sandbox.folder, `${name}.db`)}\nauth-default-access: deny-all\n`;
  writeFileSync(
    config,
    `listen-http: "${host}"\nvisitor-request-limit-burst: 1000\n${isPrivate ? auth : ''}`,
  );
  const child = spawn(NTFY, ['serve', '--config', config], { stdio: ['ignore', 'ignore', 'pipe'] });
  children.push(child);
  let said = '';
  child.stderr.on('data', (words) => {
    said += words;
  });
  await once(child, 'spawn');
  await eventually('ntfy to listen', () => said.includes(`Listening on ${host}`));
  await eventually('ntfy to answer', () => fetch(`http://${host}/v1/health`).catch(() => undefined));
  const run = (...words) =>
    execFileSync(NTFY, [words[0], '--config', config, ...words.slice(1)], {
      env: { ...process.env, NTFY_PASSWORD: 'sample' },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  return { host, url: `http://${host}`, run };
}

/** One user on a Reprise of their own, with a phone that listens as the app does. */
async function setUp(name, ntfy, token = undefined) {
  const env = {
    PORT: `${await freePort()}`,
    DATA_DIR: join(sandbox.folder, name),
    FETCH_ALLOW_HOSTS: `${ntfy.host},${site.host}`,
  };
  let server = await sandbox.serve(['start'], env);
  const user = localClient(server.url);
  await registerAndSignIn(user, name);
  const { topicUrl } = (await succeeded(user.post(CHANNELS, { kind: 'ntfy', server: ntfy.url, token }))).body;
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const messagesIn = (lines) =>
    lines
      .split('\n')
      .filter((line) => line.endsWith('}'))
      .map((line) => JSON.parse(line))
      .filter(({ event }) => event === 'message');
  const kept = async () =>
    messagesIn(await (await fetch(`${topicUrl}/json?poll=1&sched=1`, { headers })).text());
  const [test] = await kept();
  let heard = '';
  const { body: stream } = await fetch(`${topicUrl}/json`, { headers });
  void (async () => {
    for await (const words of stream.pipeThrough(new TextDecoderStream())) heard += words;
  })().catch(() => {});
  return {
    user,
    test,
    rung: () => messagesIn(heard),
    held: async () =>
      (await kept())
        .filter(({ time }) => time * SECOND > Date.now())
        .map(firstLine)
        .sort(),
    schedule: async (title, at, more = {}) =>
      `/api/scheduledPosts/${(await succeeded(user.post('/api/scheduledPosts', textPost(title, at, more)))).body.id}`,
    stop: (signal) => server.stop(signal),
    async start() {
      server = await sandbox.serve(['start'], env);
    },
  };
}

const until = (at) => sleep(Math.max(at - Date.now(), 0));
const holds = (reprise, titles) =>
  eventually(`${titles} to be held`, async () => `${await reprise.held()}` === `${titles}`, 15 * SECOND);

async function whileKilled(ntfy) {
  const reprise = await setUp('killed', ntfy);
  const { user } = reprise;
  const at = wholeSecondIn(25 * SECOND);
  const [first, second, third] = [
    await reprise.schedule('First', at, { text: 'A few words. '.repeat(10) }),
    await reprise.schedule('Second', at),
    await reprise.schedule('Third', at),
  ];
  await holds(reprise, ['First', 'Second', 'Third']);
  await user.put(second, { title: 'Second, edited', text: 'A & B 🎉 '.repeat(3000) });
  await user.delete(third);
  await holds(reprise, ['First', 'Second, edited']);
  await reprise.stop('SIGKILL');

  await until(at + CYCLE);
  const rung = () => reprise.rung().map(firstLine).sort();
  await check('with Reprise killed, two of three reminders ring, as last edited', () =>
    assert.deepEqual(rung(), ['First', 'Second, edited']),
  );
  await check('each would reach a phone whole, one of them by the filling that the server has kept', () => {
    for (const { cut, forApple } of reprise.rung().map(throughFirebase))
      assert.ok(cut === 0 && forApple < 3950);
    assert.ok(reprise.rung().some(({ actions }) => actions[0].extras?.fill));
  });
  const tappedAt = Date.now();
  await tap(
    reprise.rung().find((message) => firstLine(message) === 'First'),
    'I posted it',
  );
  await sleep(4 * SECOND);
  await reprise.start();
  await check('after the start, the tapped post is posted, at the time of the tap', async () => {
    const post = await eventually('the answer', async () =>
      [(await user.get(first)).body].find(({ state }) => state === 'posted'),
    );
    assert.ok(Math.abs(Date.parse(post.submissionDate) - tappedAt) < 2 * SECOND, post.submissionDate);
  });
  await check('the other waits, is known to have rung, and neither rings again', async () => {
    await eventually('the reminder', async () => (await user.get(second)).body.status === 'Reminder sent');
    await sleep(2 * SECOND);
    assert.deepEqual(rung(), ['First', 'Second, edited']);
  });
}

async function whileUp(ntfy) {
  ntfy.run('user', 'add', 'owner');
  ntfy.run('access', 'owner', 'reprise-*', 'read-write');
  const [token] = /tk_\w+/.exec(ntfy.run('token', 'add', 'owner'));
  const reprise = await setUp('running', ntfy, token);
  const { user } = reprise;
  await check('a private server asks for a token, and the test’s button works with it', async () => {
    assert.equal(
      (await user.post(CHANNELS, { kind: 'ntfy', server: ntfy.url })).body.errors[0].field,
      'token',
    );
    assert.equal((await tap(reprise.test, 'It arrived')).status, 200);
    await eventually('the tap', async () => (await user.get('/api/home')).body.reach.reachesPhone);
  });

  const calls = [];
  const url = site.serve('/hook', async (request, response) => {
    calls.push([await text(request), request.headers]);
    response.end();
  });
  const { secret } = (await succeeded(user.post(CHANNELS, { kind: 'webhook', url }))).body;
  const at = wholeSecondIn(16 * SECOND);
  await reprise.schedule('While up', at);
  await reprise.schedule('During a restart', at + 3 * SECOND);
  await holds(reprise, ['During a restart', 'While up']);
  await until(at + 3 * SECOND);
  await reprise.stop('SIGKILL');
  await reprise.start();
  await until(at + 3 * SECOND + CYCLE);
  await check('a reminder rings once when Reprise is up, or restarted, at its second', () =>
    assert.deepEqual(reprise.rung().map(firstLine).sort(), ['During a restart', 'While up']),
  );
  await check('the standardwebhooks library accepts a webhook, and no altered one', () => {
    const [body, headers] = calls[0];
    assert.equal(new Webhook(secret).verify(body, headers).type, 'post.reminder');
    assert.throws(() => new Webhook(secret).verify(`${body} `, headers));
  });

  await reprise.schedule('Just before Ctrl-C', wholeSecondIn(3600 * SECOND));
  await reprise.stop('SIGINT');
  await check('a post scheduled just before Ctrl-C is held', async () =>
    assert.deepEqual(await reprise.held(), ['Just before Ctrl-C']),
  );
  await reprise.start();
  await user.delete(`${CHANNELS}/${(await user.get(CHANNELS)).body[0].id}`);
  await check('removing the channel takes it back', () => holds(reprise, []));
}

try {
  const [open, locked] = await Promise.all([startNtfy('open'), startNtfy('private', true)]);
  await Promise.all([whileKilled(open), whileUp(locked)]);
  report();
} finally {
  for (const child of children) child.kill();
  await Promise.all([sandbox.close(), site.close()]);
}
