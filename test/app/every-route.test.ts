import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../functions/app/create-app.ts';
import { routes } from '../../functions/app/routes.ts';
import { MAX_JSON_BYTES } from '../../functions/http/input.ts';
import { outcome, schedulePost, withApiToken } from '../accounts/helpers.ts';
import { startReprise } from '../support/reprise.ts';
import { addDevice, addFeed, addImage, addRepeat, startFeedSite } from './belongings.ts';

/** Every route that answers without a session or an API token. Think twice before adding one. */
const OPEN = {
  'GET /api/health': 'public',
  'GET /api/openapi.json': 'public',
  'POST /api/session': 'public',
  'GET /api/session/status': 'public',
  'POST /api/users/registration': 'public',
  'GET /api/users/invitation': 'public',
  'POST /api/users/confirmation': 'public',
  'POST /api/users/passwordReset': 'public',
  'POST /api/users/password': 'public',
  'PUT /api/images/{id}/content': 'signed',
  'GET /api/unsubscribe/{token}': 'signed',
  'GET /api/unsubscribe/{token}/topic': 'signed',
  'POST /api/unsubscribe/{token}': 'signed',
  'GET /api/calendar/{token}/reprise.ics': 'signed',
  'GET /api/reminders/{token}': 'signed',
  'GET /api/reminders/{token}/images': 'signed',
  'GET /api/reminders/{token}/images/{id}': 'signed',
  'POST /api/reminders/{token}/posted': 'signed',
  'POST /api/reminders/{token}/score': 'signed',
  'POST /api/reminders/{token}/snooze': 'signed',
  'POST /api/reminders/{token}/skip': 'signed',
  'POST /api/reminders/{token}/removed': 'signed',
};

/** What an API token must not reach, whatever a route declares. */
const SESSION_ONLY = /^(\w+ \/api\/user\/(password|email|tokens|deletion)|(POST|PUT|DELETE) \/api\/admin\/)/;

/** For each kind of thing that a route can name by id: makes one. A new kind fails the walk until it is here. */
const BELONGINGS = {
  '/api/scheduledPosts': (user) => schedulePost(reprise, user),
  '/api/myFeeds': (user) => addFeed(user, site),
  '/api/images': addImage,
  '/api/repeats': (user) => addRepeat(reprise, user),
  '/api/notifications/devices': (user) => addDevice(user, site),
  '/api/user/tokens': (user) => withApiToken(reprise, user),
};

/** Where `{}` would be refused as input before the guard is reached. */
const BODIES = {
  'POST /api/scheduledPosts/{id}/score': { score: 1 },
  'POST /api/reminders/{token}/score': { score: 1 },
  'POST /api/reminders/{token}/snooze': { minutes: 5 },
  'PUT /api/repeats/{id}/occurrences/{day}': { isSkipped: true },
};

/** Parameters that name nothing of a user's. Any other is taken for an id. */
const PLAIN_PARAMETERS = { '{name}': 'test', '{day}': '2030-01-01' };

const specs = routes.map(({ spec }) => ({ ...spec, name: `${spec.method} ${spec.path}` }));
const each = (isChosen) => test.each(specs.filter(isChosen).map((spec) => [spec.name, spec]));
const UNKNOWN_ID = `${'0'.repeat(16)}-${'0'.repeat(16)}`;

let reprise;
let site;
let stranger;
let adminScript;
const ids = {};

beforeAll(async () => {
  site = await startFeedSite();
  reprise = await startReprise({ allowHosts: [site.host] });
  const owner = await reprise.signUp({ connect: true });
  for (const [base, make] of Object.entries(BELONGINGS)) ids[base] = (await make(owner)).id;
  stranger = await reprise.signUp({ connect: true });
  adminScript = await withApiToken(reprise, await reprise.signUp({ admin: true }));
});
afterAll(() => Promise.all([reprise.close(), site.close()]));

function call(client, spec, { id = UNKNOWN_ID, headers = {} } = {}) {
  const path = spec.path.replace(/\{\w+\}/g, (name) => PLAIN_PARAMETERS[name] ?? id);
  const body = spec.method === 'GET' ? undefined : (BODIES[spec.name] ?? {});
  return client.request(spec.method, `${path}?id=${id}&token=${id}`, body, headers);
}

test('the app registers the declared routes and no others', () => {
  const registered = createApp(routes, {}).routes.filter(({ method }) => method !== 'ALL');
  expect(registered.map(({ method, path }) => `${method} ${path.replace(/:(\w+)/g, '{$1}')}`).sort()).toEqual(
    [...new Set(specs.map(({ name }) => name))].sort(),
  );
});

test('the open routes are exactly those listed', () => {
  const open = specs.filter(({ access }) => access === 'public' || access === 'signed');
  expect(Object.fromEntries(open.map(({ name, access }) => [name, access]))).toEqual(OPEN);
});

describe('nobody gets 401 from', () => {
  each(({ name }) => !OPEN[name])('%s', async (_, spec) => {
    expect(outcome(await call(reprise.anonymous, spec))).toBe('401 not_signed_in');
  });
});

describe('a token that is not signed opens nothing at', () => {
  each(({ name }) => OPEN[name] === 'signed')('%s', async (_, spec) => {
    const id = `v1~${Buffer.from(stranger.id).toString('base64url')}~${'A'.repeat(43)}`;
    expect([401, 403, 404, 410]).toContain((await call(stranger, spec, { id })).status);
  });
});

describe('a user who is no admin gets 403 from', () => {
  each(({ path, access }) => path.startsWith('/api/admin/') || access === 'admin')('%s', async (_, spec) => {
    expect(outcome(await call(stranger, spec))).toBe('403 forbidden');
  });
});

describe('an API token, even an admin’s, gets 403 from', () => {
  each(({ name, access }) => SESSION_ONLY.test(name) || access === 'session')('%s', async (_, spec) => {
    expect(outcome(await call(adminScript, spec))).toBe('403 session_required');
  });
});

describe('another site gets 403 from', () => {
  each(({ method, name }) => method !== 'GET' && OPEN[name] !== 'signed')('%s', async (_, spec) => {
    for (const headers of [{ origin: 'https://example.com' }, { 'sec-fetch-site': 'same-site' }])
      expect(outcome(await call(stranger, spec, { headers }))).toBe('403 cross_site');
  });
});

describe('another user gets 403, and an unknown id 404, from', () => {
  const namesSomething = ({ path, query }) =>
    query?.shape.id || path.match(/\{\w+\}/g)?.some((name) => !PLAIN_PARAMETERS[name]);
  each((spec) => namesSomething(spec) && !OPEN[spec.name] && spec.access !== 'admin')(
    '%s',
    async (_, spec) => {
      const base = Object.keys(BELONGINGS).find((start) => spec.path.startsWith(`${start}/`));
      expect(outcome(await call(stranger, spec, { id: ids[base] }))).toBe('403 forbidden');
      expect(outcome(await call(stranger, spec))).toBe('404 not_found');
    },
  );
});

describe('a body over the limit gets 413 from', () => {
  const tooLarge = ' '.repeat(MAX_JSON_BYTES + 1);
  each(({ name, body }) => OPEN[name] && body)('%s', async (_, { method, path }) => {
    const reply = await reprise.anonymous.request(method, path, tooLarge, { connection: 'close' });
    expect(outcome(reply)).toBe('413 too_large');
  });
});

test('every answer carries the security headers, and under https the cookie is Secure', async () => {
  const secure = await startReprise({ env: { PUBLIC_URL: 'https://reprise.example.com' } });
  onTestFinished(() => secure.close());
  const user = await secure.signUp();
  const signedIn = await user.post('/api/session', user);
  expect(signedIn.headers.get('set-cookie')).toMatch(
    /^__Host-reprise_session=.*; HttpOnly; Secure; SameSite=Lax$/,
  );
  for (const { headers } of [signedIn, await user.get('/api/unknown'), await user.get('/unknown')]) {
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
    expect(headers.get('content-security-policy')).not.toContain('unsafe');
    expect(headers.get('strict-transport-security')).toBe('max-age=63072000');
    expect(headers.get('x-content-type-options')).toBe('nosniff');
  }
});

describe('the OpenAPI document', () => {
  let document;
  beforeAll(async () => {
    document = (await reprise.anonymous.get('/api/openapi.json')).body;
  });

  test('passes a validator, which can tell a broken one', async () => {
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    const broken = { ...document, paths: { '/api/x': { get: { parameters: [{ in: 'nowhere' }] } } } };
    expect((await new Validator().validate(broken)).valid).toBe(false);
  });

  test('has every route, each with an id of its own', () => {
    const operationIds = specs.map(
      ({ path, method }) => document.paths[path][method.toLowerCase()].operationId,
    );
    expect(new Set(operationIds).size).toBe(specs.length);
  });

  test('says what the validation asks and who may call', () => {
    const { requestBody, security } = document.paths['/api/users/registration'].post;
    expect(requestBody.content['application/json'].schema).toMatchObject({
      required: ['username', 'email', 'password'],
      properties: { password: { type: 'string', minLength: 8 } },
    });
    expect(security).toEqual([]);
    const list = document.paths['/api/scheduledPosts'].get.responses[200].content['application/json'];
    expect(list.schema.items).toEqual({ $ref: '#/components/schemas/Post' });
    for (const path of ['/api/scheduledPosts', '/api/admin/users', '/api/user/tokens'])
      expect(document.paths[path].get.responses[200].headers).toHaveProperty('PAGING_INFO');
    expect(document.components.schemas.Post.required).toContain('detailedStatus');
    expect(document.paths['/api/user/password'].put.security).toEqual([{ session: [] }]);
    expect(document.paths['/api/scheduledPosts'].get.parameters).toContainEqual({
      name: 'size',
      in: 'query',
      required: false,
      schema: { type: 'integer', default: 10, minimum: 1, maximum: 100 },
    });
  });
});
