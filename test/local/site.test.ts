import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startReprise } from '../support/reprise.ts';

let folder;
let reprise;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'reprise-test-'));
  await mkdir(join(folder, 'web/assets'), { recursive: true });
  await writeFile(join(folder, 'web/index.html'), '<p>The app</p>');
  await writeFile(join(folder, 'web/assets/app-1a2b.js'), 'start();'.repeat(500));
  await writeFile(join(folder, 'beside.txt'), 'Private');
  reprise = await startReprise({
    web: join(folder, 'web'),
    env: { PUBLIC_URL: 'https://reprise.example.com' },
  });
});
afterAll(async () => {
  await reprise.close();
  await rm(folder, { recursive: true });
});

/** `fetch` would tidy the path and set the Host itself. */
async function rawGet(path, host = 'localhost') {
  const request = get({
    host: '127.0.0.1',
    port: new URL(reprise.url).port,
    path,
    headers: { host },
    agent: false,
  });
  const [response] = await once(request, 'response');
  return response;
}

const rawStatus = async (path, host) => (await rawGet(path, host)).resume().statusCode;

test.each(['/', '/posts/abc-123/edit', '/r/v1~abc~def', '/confirm?token=a.b'])(
  '%s is the app',
  async (path) => {
    const { status, body, headers } = await reprise.anonymous.get(path);
    expect([status, body, headers.get('cache-control')]).toEqual([200, '<p>The app</p>', 'no-cache']);
  },
);

test('an asset is compressed and cached for good, and a missing one is neither the app nor cached', async () => {
  const found = await reprise.anonymous.get('/assets/app-1a2b.js');
  expect(Object.fromEntries(found.headers)).toMatchObject({
    'content-type': expect.stringContaining('javascript'),
    'content-encoding': 'gzip',
    'cache-control': expect.stringContaining('immutable'),
  });
  const missing = await reprise.anonymous.get('/assets/app-gone.js');
  expect([missing.status, missing.headers.get('cache-control')]).toEqual([404, 'no-cache']);
});

test.each(['/../beside.txt', '/%2e%2e/beside.txt', '/assets/..%2f..%2fbeside.txt', '/%ZZ.txt'])(
  '%s reaches no file outside the web app',
  async (path) => expect(await rawStatus(path)).toBeOneOf([400, 404]),
);

test.each(['/', '/api/health', '/api/session', '/nothing.png'])(
  '%s has the security headers',
  async (path) => {
    const { headers } = await reprise.anonymous.get(path);
    expect(headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(headers.get('strict-transport-security')).toContain('max-age');
  },
);

test.each([
  ['reprise.example.com', 200],
  ['localhost:8080', 200],
  ['127.0.0.1', 200],
  ['[::1]:3000', 200],
  ['rebound.example.org', 403],
  ['localhost.example.org', 403],
])('a request that names the host %s gets %i', async (host, status) => {
  expect([await rawStatus('/api/session/status', host), await rawStatus('/', host)]).toEqual([
    status,
    status,
  ]);
  expect([await rawStatus('/api/health', host), await rawStatus('/api/health/all', host)]).toEqual([
    200, 200,
  ]);
});

test('a proxy that sends its own name for the server is told so', async () => {
  const { detail } = await json(await rawGet('/', 'reprise_upstream:3000'));
  expect(detail).toMatch(/"reprise_upstream:3000".*proxy_set_header Host/);
});

test.each(['/health', '/healthz', '/metrics', '/api/health/nothing'])(
  '%s points to the real check',
  async (path) => {
    const { status, body } = await reprise.anonymous.get(path);
    expect([status, body.detail]).toEqual([404, expect.stringContaining('/api/health/all')]);
  },
);

test.each([
  ['GET', '/api/demo'],
  ['POST', '/api/demo/session'],
  ['POST', '/api/demo/clock'],
  ['GET', '/api/demo/mails'],
])('outside the demo, %s %s does not exist', async (method, path) => {
  expect((await reprise.anonymous.request(method, path)).body).toMatchObject({
    status: 404,
    code: 'not_found',
  });
});
