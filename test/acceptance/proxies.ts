// Puts the real nginx and Caddy, with the sample files, in front of a real server, all on loopback.
// Usage: npm run test:proxies   (needs nginx, caddy and openssl on PATH)
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { createChecks } from '../support/checks.ts';
import { PASSWORD } from '../support/client.ts';
import { createSandbox, eventually, freePort } from '../support/process.ts';

const NAME = 'reprise.example.com';
const VISITOR = '127.0.0.9';
const sandbox = await createSandbox();
const at = (name) => join(sandbox.folder, name);
const sample = (name) => readFileSync(join(import.meta.dirname, '../../infra/self-hosting', name), 'utf8');
const { check, report } = createChecks();

// Started by root, nginx's workers become another user, who must reach their folders.
chmodSync(sandbox.folder, 0o711);
const certificate = `req -x509 -newkey rsa:2048 -nodes -keyout privkey.pem -out fullchain.pem -subj /CN=${NAME} -addext subjectAltName=DNS:${NAME}`;
execFileSync('openssl', certificate.split(' '), { cwd: sandbox.folder, stdio: 'ignore' });

/** Each changes only the ports and the certificate of its sample, and answers with its command. */
const PROXIES = {
  async nginx(port, upstream, edit = (site) => site) {
    const site = edit(sample('nginx.conf'))
      .replace('listen 80', `listen 127.0.0.1:${await freePort()}`)
      .replace('listen 443', `listen 127.0.0.1:${port}`)
      .replaceAll(`/etc/letsencrypt/live/${NAME}`, sandbox.folder)
      .replace(':3000', `:${upstream}`);
    const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (kind) => `${kind}_temp_path ${at(kind)};`,
    );
    writeFileSync(
      at('nginx.conf'),
      `daemon off; pid ${at('pid')}; events {} http { access_log off; ${folders.join('')}\n${site} }`,
    );
    return ['nginx', '-e', 'stderr', '-c', at('nginx.conf')];
  },
  async caddy(port, upstream) {
    const site = sample('Caddyfile')
      .replace(
        `${NAME} {`,
        `${NAME}:${port} {\nbind 127.0.0.1\ntls ${at('fullchain.pem')} ${at('privkey.pem')}`,
      )
      .replace(':3000', `:${upstream}`);
    writeFileSync(at('Caddyfile'), `{\nadmin off\nauto_https off\n}\n${site}`);
    return ['caddy', 'run', '--config', at('Caddyfile')];
  },
};

const bareNginx = (port, upstream) =>
  PROXIES.nginx(port, upstream, (site) => site.replace(/^\s*proxy_(set_header|http_version) .*$/gm, ''));

for (const [name, configure] of Object.entries({ ...PROXIES, 'bare-nginx': bareNginx })) {
  const [port, upstream] = [await freePort(), await freePort()];
  const origin = `https://${NAME}:${port}`;
  const [command, ...words] = await configure(port, upstream);
  const proxy = spawn(command, words, {
    env: { PATH: process.env.PATH, HOME: sandbox.folder },
    stdio: 'ignore',
  });
  const start = (env) => sandbox.serve(['start'], { PORT: `${upstream}`, DATA_DIR: `${name}-data`, ...env });
  let cookie = '';

  async function call(method, path, body = undefined) {
    const isJson = body && !Buffer.isBuffer(body);
    const type = isJson ? 'application/json' : 'application/octet-stream';
    const headers = {
      host: `${NAME}:${port}`,
      origin,
      cookie,
      'content-type': type,
      ...(configure === bareNginx ? { 'sec-fetch-site': 'same-origin' } : { 'x-forwarded-for': '192.0.2.1' }),
    };
    const tls = { servername: NAME, ca: readFileSync(at('fullchain.pem')) };
    const sent = request({
      host: '127.0.0.1',
      localAddress: VISITOR,
      port,
      method,
      path,
      headers,
      agent: false,
      ...tls,
    });
    const [reply] = await once(sent.end(isJson ? JSON.stringify(body) : body), 'response');
    return { status: reply.statusCode, headers: reply.headers, text: await text(reply) };
  }

  const account = { username: 'owner', email: 'owner@example.com', password: PASSWORD };
  const stop = (server) => Promise.all([once(proxy, 'close'), proxy.kill(), server.stop()]);
  const forgetful = await start(configure === bareNginx ? {} : { TRUST_PROXY: 'true' });
  await eventually(name, () => call('GET', '/api/health').catch(() => {}), 20_000);
  if (configure === bareNginx) {
    await check(`${name}: with no settings at all, the first visitor does not become the admin`, async () => {
      const { text } = await call('POST', '/api/users/registration', account);
      assert.equal(JSON.parse(text).code, 'invitation_required');
    });
    await stop(forgetful);
    continue;
  }
  await check(`${name}: without PUBLIC_URL, a visitor is told to set it`, async () => {
    const { status, text } = await call('GET', '/api/session/status');
    assert.deepEqual([status, text.includes('set PUBLIC_URL')], [403, true]);
  });
  await forgetful.stop();

  const server = await start({ TRUST_PROXY: 'true', PUBLIC_URL: origin });
  await check(`${name}: the invitation makes an admin, who gets a secure cookie`, async () => {
    assert.equal((await call('POST', '/api/users/registration', account)).status, 403);
    const [, invitation] = /invitation\?token=(\S+)/.exec(server.seen.stdout);
    assert.equal((await call('POST', '/api/users/registration', { ...account, invitation })).status, 201);
    const [session] = (await call('POST', '/api/session', account)).headers['set-cookie'];
    assert.match(session, /^__Host-.*Secure/);
    [cookie] = session.split(';');
    assert.equal((await call('GET', '/api/admin/users')).status, 200);
  });
  await check(`${name}: the log has the visitor's address, and not the one that they claim`, async () => {
    await call('POST', '/api/session', { username: 'nobody', password: PASSWORD });
    await eventually('the log', () => server.seen.stdout.includes(`"clientAddress":"${VISITOR}"`), 2000);
  });
  await check(`${name}: an image of nearly 20 MB gets through`, async () => {
    const size = 19_900_000;
    const { uploadUrl } = JSON.parse((await call('POST', '/api/images', { name: 'large.png', size })).text);
    const { pathname, search } = new URL(uploadUrl);
    const { status } = await call('PUT', pathname + search, Buffer.alloc(size));
    assert.ok(status < 300, `${status}`);
  });

  await stop(server);
}

await sandbox.close();
report();
