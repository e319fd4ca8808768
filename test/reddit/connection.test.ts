import { expect, test } from 'vitest';
import { runWakeUp } from '../../functions/app/steps.ts';
import { collect, queryAll } from '../../functions/platform/table/table.ts';
import { grants, sealTokens } from '../../functions/reddit/grant.ts';
import { markFor } from '../../functions/reddit/way-back.ts';
import { DAY, GOAL, HOUR, MINUTE, useReprise } from '../posts/setup.ts';
import { connectReddit, createClient } from '../support/client.ts';

const app = useReprise();
const TOKEN = '/api/v1/access_token';
const isValid = async (user) => (await user.get('/api/isAccessTokenValid')).body;

async function consent(user) {
  const page = new URL((await user.get('/api/reddit/connect')).headers.get('location'));
  const back = new URL(app.reddit.world.approve(page));
  return { page, back: back.pathname + back.search };
}

test('asks for a permanent grant with every scope, under our own name, and stores no token in the clear', async () => {
  const user = await app.signUp();
  expect(await isValid(user)).toBe(false);
  const { page, back } = await consent(user);
  expect(page.searchParams.get('duration')).toBe('permanent');
  expect(page.searchParams.get('scope').split(' ').sort()).toEqual([
    'edit',
    'flair',
    'history',
    'identity',
    'privatemessages',
    'read',
    'submit',
  ]);
  const tokens = { access_token: 'sample-access', refresh_token: 'sample-refresh', expires_in: 3600 };
  app.reddit.faults.add({ path: TOKEN, answer: { status: 200, body: tokens } });
  app.reddit.faults.add({ path: '/api/v1/me', answer: { status: 200, body: { name: 'sample_name' } } });
  expect((await user.get(back)).headers.get('location')).toMatch(/\?reddit=connected$/);
  expect((await user.get('/api/reddit/connection')).body).toMatchObject({
    accountName: 'sample_name',
    needsReconnect: false,
  });
  const rows = await collect(queryAll(app.services.table, { partition: `USER#${user.id}` }));
  expect(JSON.stringify([rows, app.logs])).not.toMatch(/sample-(access|refresh)/);
  expect(app.reddit.requests.find(({ path }) => path === TOKEN).userAgent).toMatch(/reprise/i);
});

test('a state works once, for the session that asked for it, and not for long', async () => {
  const [user, other] = [await app.signUp(), await app.signUp()];
  const { back } = await consent(user);
  expect((await other.get(back)).status).toBe(400);
  expect([(await user.get(back)).status, (await user.get(back)).status]).toEqual([302, 400]);
  expect([await isValid(user), await isValid(other)]).toEqual([true, false]);

  const stale = await consent(other);
  await app.advance(16 * MINUTE);
  expect((await other.get(stale.back, { accept: 'text/html' })).headers.get('location')).toMatch(/=expired$/);

  const abandoned = await consent(other);
  const elsewhere = app.newClient();
  await elsewhere.post('/api/session', {
    username: other.username,
    password: other.password,
    takeOver: true,
  });
  expect((await elsewhere.get(abandoned.back)).status).toBe(400);
});

test.each([
  ['denied', (back) => back.replace(/code=[^&]+/, 'error=access_denied')],
  ['failed', (back) => back.replace(/code=[^&]+/, 'code=spent')],
])('a consent that is %s connects nothing', async (outcome, spoil) => {
  const user = await app.signUp();
  expect((await user.get(spoil((await consent(user)).back))).headers.get('location')).toContain(
    `reddit=${outcome}`,
  );
  expect(await isValid(user)).toBe(false);
});

test.each([
  ['a 503', { status: 503, body: '<html>Down</html>' }],
  ['a 429', { status: 429, body: '<html>Slow</html>' }],
  ['a block page', { status: 403, body: '<html>Blocked</html>' }],
  ['a 401', { status: 401, body: { error: 401 } }],
  ['an answer with no token', { status: 200, body: {} }],
])('after %s from the token endpoint, the tokens are kept and the post goes out', async (_, answer) => {
  const post = await app.schedule();
  app.reddit.world.expireAccessTokens();
  app.reddit.faults.add({ path: TOKEN, answer, times: 3 });
  expect(await isValid(post.owner)).toBe(true);
  await app.advance(20 * MINUTE);
  expect([(await post.read()).state, post.onReddit().length]).toEqual(['posted', 1]);
});

test.each([
  ['temporary', { access_token: 'sample-access', expires_in: 3600 }],
  ['refused', { error: 'unauthorized_client' }],
])('a grant that is %s connects nothing, and says so', async (outcome, body) => {
  const user = await app.signUp();
  const { back } = await consent(user);
  app.reddit.faults.add({ path: TOKEN, answer: { status: 200, body } });
  expect((await user.get(back)).headers.get('location')).toBe(`${app.url}/?reddit=${outcome}`);
  expect((await user.get('/api/reddit/connection')).body.accountName).toBeNull();
});

test('a grant that was stored with no refresh token needs reconnecting', async () => {
  const user = await app.signUp({ connect: true });
  const tokens = sealTokens(app.services, user.id, { accessToken: 'a', expiresAt: app.clock.now() + DAY });
  await grants.change(app.services.table, { userId: user.id }, (stored) => ({ ...stored, tokens }));
  expect((await user.get('/api/reddit/connection')).body.needsReconnect).toBe(true);
  expect(await isValid(user)).toBe(false);
});

test('an app that is open at 127.0.0.1 connects, although Reddit leads back to localhost', async () => {
  const { username, password } = await app.signUp();
  const origin = app.url.replace('localhost', '127.0.0.1');
  const browser = createClient(origin);
  await browser.post('/api/session', { username, password, takeOver: true });
  const next = (await app.anonymous.get((await consent(browser)).back)).headers.get('location');
  expect(next.startsWith(`${origin}/api/reddit/callback?`)).toBe(true);
  expect((await browser.get(next)).headers.get('location')).toBe(`${origin}/?reddit=connected`);
  expect(await isValid(browser)).toBe(true);
});

test('at any other address, a page says which one to use', async () => {
  const { back } = await consent(await app.signUp());
  const page = await app.anonymous.get(back, { accept: 'text/html' });
  expect([page.status, page.body]).toEqual([401, expect.stringContaining(`sends you back to ${app.url}`)]);
  expect((await app.anonymous.get(back)).body.code).toBe('not_signed_in');
  expect(() => markFor('http://192.0.2.7:3000/', 'http://localhost:3000')).toThrow('http://localhost:3000');
});

test('a refresh that omits the refresh token keeps the old one', async () => {
  app.reddit.world.settings.omitRefreshToken = true;
  const post = await app.schedule({ ...GOAL, date: app.inMinutes(2000), checkAfterInterval: 3000 });
  await app.advance(4 * DAY);
  expect(post.onReddit().map(({ deleted }) => deleted)).toEqual([true, false]);
});

test('steps that refresh at the same moment do not spoil each other', async () => {
  app.reddit.world.settings.rotateRefreshTokens = true;
  const date = app.inMinutes(2000);
  const posts = [await app.schedule({ date })];
  for (let more = 0; more < 3; more++) posts.push(await app.schedule({ date }, posts[0].owner));
  app.clock.set(posts[0].dueAt);
  // Waiting for the other step must take no virtual time, or its lease would run out.
  const clock = { ...app.clock, sleep: () => app.clock.sleep(0) };
  await Promise.all(posts.map(({ wakeUp }) => runWakeUp({ ...app.services, clock }, wakeUp)));
  expect(app.reddit.requests.filter(({ path, at }) => path === TOKEN && at === posts[0].dueAt)).toHaveLength(
    1,
  );
  expect([posts[0].onReddit().length, await isValid(posts[0].owner)]).toEqual([4, true]);
});

test('a refused grant asks once to reconnect, and held posts resume when it is done', async () => {
  const first = await app.schedule(GOAL);
  const second = await app.schedule(GOAL, first.owner);
  await app.advanceTo(first.dueAt);
  app.reddit.world.revokeGrants(first.owner.redditName);
  await app.advance(3 * HOUR);
  expect(await isValid(first.owner)).toBe(false);
  expect(first.subjects().filter((subject) => /reconnect/i.test(subject))).toHaveLength(1);
  await connectReddit(first.owner, app.reddit, first.owner.redditName);
  await app.advance();
  expect([(await first.read()).state, (await second.read()).state]).toEqual(['scheduled', 'scheduled']);
});

test('validity is asked of Reddit only now and then, and a missing scope makes it false', async () => {
  const user = await app.signUp({ connect: true });
  const asks = () => app.reddit.requests.filter(({ account }) => account === user.redditName).length;
  await isValid(user);
  const before = asks();
  expect([await isValid(user), asks()]).toEqual([true, before]);
  await app.advance(5 * MINUTE);
  const headers = { 'www-authenticate': 'Bearer realm="reddit", error="insufficient_scope"' };
  app.reddit.faults.add({ path: '/api/v1/me', answer: { status: 403, headers, body: { error: 403 } } });
  expect([await isValid(user), await isValid(user)]).toEqual([false, false]);
});

test.each([true, false])(
  'disconnecting forgets the token, and says whether Reddit revoked it (%s)',
  async (isRevoked) => {
    const user = await app.signUp({ connect: true });
    if (!isRevoked) app.reddit.faults.add({ path: '/api/v1/revoke_token', answer: { status: 503 } });
    expect((await user.delete('/api/reddit/connection')).body).toEqual({ isRevoked });
    expect(app.reddit.requests.at(-1)).toMatchObject({
      path: '/api/v1/revoke_token',
      form: { token: expect.any(String) },
    });
    expect(await isValid(user)).toBe(false);
  },
);
