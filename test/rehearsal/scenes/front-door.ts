import assert from 'node:assert/strict';
import { securityHeaders } from '../../../functions/http/security-headers.ts';
import { callHttpApi } from '../cloud/http-api.ts';
import { bodyOf, visitor } from '../people.ts';

export const frontDoor = {
  async 'The app loads at a deep link, with its caching and security headers'({ cloud }) {
    const browser = visitor(cloud);
    const page = await browser.get('/posts/new');
    assert.equal(page.status, 200);
    assert.equal(page.body, (await browser.get('/')).body);
    const [media] = cloud.template
      .all('AWS::S3::Bucket')
      .filter(({ Ref }) => Ref === cloud.template.output('MediaBucket'));
    const wanted = securityHeaders({ isHttps: true, mediaOrigin: `https://${media.RegionalDomainName}` });
    for (const [name, value] of Object.entries(wanted)) assert.equal(page.headers.get(name), value, name);

    const cachingOf = async (path) => (await browser.get(path)).headers.get('cache-control');
    assert.match(await cachingOf(/\/assets\/[^"]+\.js/.exec(page.body)[0]), /immutable/);
    for (const path of ['/', '/service-worker.js', '/manifest.webmanifest'])
      assert.equal(await cachingOf(path), 'no-cache');
    assert.equal((await browser.get('/assets/missing.js')).status, 403);
  },

  async 'The API works with no Reddit credentials, and its errors stay JSON'({ cloud }) {
    const script = visitor(cloud);
    const { hasRedditApi, signup, isDemo } = await bodyOf(script.get('/api/health'));
    assert.deepEqual(
      { hasRedditApi, signup, isDemo },
      { hasRedditApi: false, signup: 'invite', isDemo: false },
    );
    assert.equal((await script.get('/api/nothing')).body.code, 'not_found');
    assert.equal((await script.post('/api/demo/session')).status, 404);
    assert.equal((await script.get('/api/scheduledPosts')).body.status, 401);
    assert.ok((await bodyOf(script.get('/api/openapi.json'))).paths['/api/scheduledPosts']);
  },

  async 'A secret that cannot be read gives a JSON error and a readable stack, and is tried again'({
    cloud,
  }) {
    const { secrets } = cloud.secretsmanager;
    const kept = [...secrets];
    secrets.clear();
    cloud.lambda.stopAll();
    await cloud.expectingFault(/Request failed/, async () => {
      const { status, body } = await visitor(cloud).get('/api/health');
      assert.deepEqual([status, body.code], [500, 'internal_error']);
    });
    const { error } = cloud.lambda.logs.findLast(({ level }) => level === 'error');
    assert.match(error, /at functions\/platform\/aws\/[\w-]+\.ts:\d+/);
    assert.doesNotMatch(error, /\.mjs/);
    for (const [id, value] of kept) secrets.set(id, value);
    await bodyOf(visitor(cloud).get('/api/health'));
  },

  async 'A calendar that is fetched over http is redirected, and the rest of the API is refused'({ cloud }) {
    const plain = (path) => visitor(cloud).get(path, { 'x-viewer-protocol': 'http' });
    const { status, headers } = await plain('/api/calendar/token/reprise.ics');
    assert.deepEqual(
      [status, headers.get('location')],
      [301, `${cloud.template.output('SiteUrl')}/api/calendar/token/reprise.ics`],
    );
    assert.equal((await plain('/api/session')).status, 403);
  },

  async 'The execute-api address refuses direct callers'({ cloud }) {
    for (const headers of [{}, { 'x-origin-secret': 'a guess' }]) {
      const request = {
        method: 'GET',
        url: new URL('/api/health', cloud.url),
        headers,
        bytes: Buffer.alloc(0),
      };
      const { status, body } = await callHttpApi(cloud, request);
      assert.deepEqual([status, JSON.parse(body).code], [403, 'direct_call']);
    }
  },
};
