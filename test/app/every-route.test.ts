import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../../functions/app/create-app.ts';
import { routes } from '../../functions/app/routes.ts';
import { MAX_JSON_BYTES } from '../../functions/http/input.ts';
import { scopeOf } from '../../functions/http/scopes.ts';
import { DAY, HOUR, toIso } from '../../functions/platform/clock.ts';
import { outcome, schedulePost, withApiToken } from '../accounts/helpers.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { addDevice, addFeed, addImage, addRepeat, addWebhook, startFeedSite } from './belongings.ts';
import { withScope } from './tokens.ts';

/** Every route that answers without a session or an API token. Think twice before adding one. */
const OPEN = {
  'GET /api/health': 'public',
  'GET /api/openapi.json': 'public',
  'GET /api/start': 'public',
  'GET /api/reddit/callback': 'public',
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
  'POST /api/reminders/{token}/keep': 'signed',
  'POST /api/reminders/{token}/undo': 'signed',
  'POST /api/reminders/{token}/reschedule': 'signed',
  'POST /api/answers/{token}': 'signed',
  'POST /api/telegram/{token}': 'signed',
};

/** What an API token must not reach, whatever a route declares. */
const SESSION_ONLY =
  /^(\w+ \/api\/user\/(password|email|tokens|sessions|deletion)|(POST|PUT|DELETE) \/api\/admin\/)/;

/** Every route but a `GET` that a limited token may call. Think twice before adding one. */
const LIMITED_WRITES = {
  'POST /api/mcp': 'read',
  'POST /api/scheduledPosts/check': 'read',
  'POST /api/scheduledPosts': 'drafts',
  'POST /api/scheduledPosts/{id}/duplicate': 'drafts',
  'PUT /api/scheduledPosts/{id}': 'drafts',
  'DELETE /api/scheduledPosts/{id}': 'drafts',
  'POST /api/images': 'drafts',
  'POST /api/images/{id}/complete': 'drafts',
};

/** For each kind of thing that a route can name by id: makes one. A new kind fails the walk until it is here. */
const BELONGINGS = {
  '/api/scheduledPosts': (user) => schedulePost(reprise, user),
  '/api/myFeeds': (user) => addFeed(user, site),
  '/api/images': addImage,
  '/api/repeats': (user) => addRepeat(reprise, user),
  '/api/notifications/devices': (user) => addDevice(user, site),
  '/api/notifications/channels': (user) => addWebhook(user, site),
  '/api/user/sessions': async (user) => (await user.get('/api/user/sessions')).body.sessions[0],
  '/api/connections': async (user) =>
    (await user.post('/api/connections', { network: 'reddit', name: 'by_hand' })).body,
  '/api/user/tokens': (user) => withApiToken(reprise, user),
};

/** Where `{}` would be refused as input before the guard is reached. */
const BODIES = {
  'POST /api/scheduledPosts/{id}/score': { score: 1 },
  'POST /api/reminders/{token}/score': { score: 1 },
  'POST /api/scheduledPosts/{id}/reschedule': { date: '2040-01-01 12:00' },
  'POST /api/reminders/{token}/reschedule': { date: '2040-01-01 12:00' },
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
let document;
let stranger;
let adminScript;
const ids = {};

beforeAll(async () => {
  site = await startFeedSite();
  reprise = await startReprise({ allowHosts: [site.host] });
  document = (await reprise.anonymous.get('/api/openapi.json')).body;
  const owner = await reprise.signUp({ connect: true });
  for (const [base, make] of Object.entries(BELONGINGS)) ids[base] = (await make(owner)).id;
  stranger = await reprise.signUp({ connect: true });
  adminScript = await withApiToken(reprise, await reprise.signUp({ admin: true }));
});
afterAll(() => Promise.all([reprise.close(), site.close()]));

const pathOf = ({ path }, id) => path.replace(/\{\w+\}/g, (name) => PLAIN_PARAMETERS[name] ?? id);

async function call(client, spec, { id = UNKNOWN_ID, headers = {} } = {}) {
  const body = spec.method === 'GET' ? undefined : (BODIES[spec.name] ?? {});
  const reply = await client.request(spec.method, `${pathOf(spec, id)}?id=${id}&token=${id}`, body, headers);
  const documented = document.paths[spec.path][spec.method.toLowerCase()].responses;
  expect(Object.keys(documented), 'the statuses in the OpenAPI document').toContain(`${reply.status}`);
  return reply;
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

// Last of the walks, since it moves the clock on by days.
describe('a limited token', () => {
  const guarded = specs.filter(({ access }) => access === 'user' || access === 'admin');
  const SIGNED_OR_SECRET = /v1~|reprise_[\w-]{20}|whsec_|reprise-[0-9a-f]{24}|\/(hook|push)\b/;

  /** An admin with one of everything, a draft, a reminder that waits, an ntfy topic and a calendar address. */
  async function furnishedOwner() {
    const owner = await reprise.signUp({ admin: true, connect: true });
    const own = {};
    for (const [base, make] of Object.entries(BELONGINGS)) own[base] = [(await make(owner)).id];
    const draft = await schedulePost(reprise, owner, HOUR, { draft: true, title: 'Not reviewed' });
    const waiting = await schedulePost(reprise, owner, 1000, { delivery: 'reminder' });
    own['/api/scheduledPosts'].push(draft.id, waiting.id);
    await owner.put('/api/queue', { slots: [{ weekday: 'monday', time: '09:00' }] });
    await owner.post('/api/notifications/calendar');
    await succeeded(owner.post('/api/notifications/channels', { kind: 'ntfy', server: site.url('') }));
    await reprise.advance(1000);
    return { owner, own };
  }

  /** Calls every guarded route, on each of the owner's things, in each way that could get something posted. */
  async function tryEverything(script, own, chosen = guarded) {
    const post = { title: 'Not reviewed', subreddit: 'test', text: 'Sample.' };
    const date = toIso(reprise.clock.now() + HOUR);
    const rest = { ...post, targets: [post], frequency: 'daily', name: 'Sample', size: 1, days: 1 };
    const bodies = [{ date }, { postNow: true }, { queue: true }, { draft: false }, { draft: true }];
    const replies = [];
    for (const spec of chosen) {
      const base = Object.keys(own).find((start) => spec.path.startsWith(`${start}/`));
      for (const id of own[base] ?? [UNKNOWN_ID]) {
        const address = `${pathOf(spec, id)}?id=${id}&subreddit=test&fromReddit=true`;
        const isOpen = spec.method !== 'GET' && scopeOf(spec) !== 'full';
        for (const timing of isOpen ? bodies : bodies.slice(0, 1)) {
          const body = spec.method === 'GET' ? undefined : { ...rest, ...timing };
          replies.push({ spec, ...(await script.request(spec.method, address, body)) });
        }
      }
    }
    return replies;
  }

  async function dataOf(owner) {
    const { apiTokens: _, ...data } = (await owner.get('/api/user/data')).body;
    return data;
  }

  const leaksIn = (replies) =>
    replies
      .filter(({ headers, bytes }) => SIGNED_OR_SECRET.test(`${headers.get('location')} ${bytes}`))
      .map(({ spec }) => spec.name);
  const unreviewedOnReddit = ({ redditName }) =>
    reprise.reddit.world
      .posts()
      .filter(({ author, title }) => author === redditName && title === 'Not reviewed');

  test('may call, of all that is no GET, exactly the routes listed', () => {
    const open = specs.filter((spec) => spec.method !== 'GET' && scopeOf(spec) !== 'full');
    expect(Object.fromEntries(open.map((spec) => [spec.name, scopeOf(spec)]))).toEqual(LIMITED_WRITES);
    expect(specs.filter((spec) => spec.access !== 'user' && scopeOf(spec) !== 'full')).toEqual([]);
  });

  test('with `read` is refused all else, changes nothing, and is shown no signed link', async () => {
    const { owner, own } = await furnishedOwner();
    const script = await withScope(reprise, owner, 'read');
    const before = await dataOf(owner);
    const replies = await tryEverything(script, own);
    for (const reply of replies)
      expect(reply.status === 403, reply.spec.name).toBe(scopeOf(reply.spec) !== 'read');
    expect(await dataOf(owner)).toEqual(before);
    expect(leaksIn(replies)).toEqual([]);
  });

  test('with `drafts` changes only drafts, gets nothing posted, and is shown no link but to upload', async () => {
    const { owner, own } = await furnishedOwner();
    const script = await withScope(reprise, owner, 'drafts');
    const apartFromDrafts = async () => {
      const { posts, images: _, ...rest } = await dataOf(owner);
      return { ...rest, posts: posts.filter(({ state }) => state !== 'draft') };
    };
    const before = await apartFromDrafts();
    const replies = await tryEverything(script, own);
    for (const reply of replies.filter(({ spec }) => scopeOf(spec) === 'full'))
      expect(reply.status, reply.spec.name).toBe(403);
    expect(await apartFromDrafts()).toEqual(before);
    expect([...new Set(leaksIn(replies))]).toEqual(['POST /api/images']);
    expect((await owner.get('/api/scheduledPosts?state=draft')).body.length).toBeGreaterThan(1);
    await reprise.advance(8 * DAY);
    expect(unreviewedOnReddit(owner)).toEqual([]);
  });

  test('differs in that from a full token, which the same calls get posted and show links', async () => {
    const { owner, own } = await furnishedOwner();
    const chosen = guarded.filter(({ method, path }) => method === 'GET' || path === '/api/scheduledPosts');
    const replies = await tryEverything(await withScope(reprise, owner, 'full'), own, chosen);
    expect(leaksIn(replies)).toEqual(
      expect.arrayContaining([
        'GET /api/notifications',
        'GET /api/notifications/channels',
        'GET /api/reminders',
      ]),
    );
    await reprise.advance();
    expect(unreviewedOnReddit(owner)).not.toEqual([]);
  });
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

  test('gives a route its refusals and its scope, and the image upload its body', () => {
    const statusesOf = ({ responses }) => Object.keys(responses).join(' ');
    const { get, post } = document.paths['/api/scheduledPosts'];
    expect(statusesOf(get)).toBe('200 400 401 403 429 default');
    expect(statusesOf(post)).toBe('201 400 401 403 409 413 422 429 default');
    expect(post.description).toContain('`drafts`');
    const { content } = document.paths['/api/images/{id}/content'].put.requestBody;
    expect(content['image/png'].schema).toEqual({ type: 'string', format: 'binary' });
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
