import { expect, test } from 'vitest';
import { DAY, MINUTE } from '../../functions/platform/clock.ts';
import { CALLBACK } from './driver.ts';
import { setUp } from './setup.ts';

const ME = '/api/v1/me';

test('the consent page connects the account that was typed, under its first spelling', async () => {
  const { send, authorizeUrl, redeem, withTokens, connect } = await setUp();
  await connect('Night_Owl');
  expect((await send(authorizeUrl())).body).toMatch(/value="practice_user".*<option value="Night_Owl"/s);

  const { location } = (await send(authorizeUrl(), { form: { decision: 'allow', account: ' u/night_owl ' } }))
    .headers;
  expect(new URL(location).searchParams.get('state')).toBe('a&b');
  expect((await withTokens((await redeem(location)).body).get(ME)).body.name).toBe('Night_Owl');
});

test('declining returns access_denied, and a bad account name stays on the page', async () => {
  const { send, authorizeUrl } = await setUp();
  const declined = await send(authorizeUrl(), { form: { decision: 'decline' } });
  expect(declined.headers.location).toBe(`${CALLBACK}?state=a%26b&error=access_denied`);
  const misspelt = await send(authorizeUrl(), { form: { decision: 'allow', account: 'a b' } });
  expect(misspelt).toMatchObject({ status: 400, body: expect.stringContaining('3 to 20 letters') });
});

test.each([
  ['client_id', 'other'],
  ['redirect_uri', `${CALLBACK}/`],
  ['scope', 'identity everything'],
  ['state', ''],
  ['response_type', 'token'],
  ['duration', 'long'],
])('a wrong %s gives a 400 page and no callback', async (name, value) => {
  const { send, authorizeUrl, world } = await setUp();
  const url = authorizeUrl({ [name]: value });
  expect(await send(url)).toMatchObject({ status: 400, body: expect.stringContaining(name) });
  expect(() => world.approve(url)).toThrow(name);
});

test('a spent, late or misdirected code is invalid_grant inside HTTP 200', async () => {
  const { world, authorizeUrl, redeem, clock } = await setUp();
  const [spent, misdirected, late] = [1, 2, 3].map(() => world.approve(authorizeUrl()));
  const invalid = { status: 200, body: { error: 'invalid_grant' } };
  clock.set(clock.now() + 10 * MINUTE - 1);
  expect((await redeem(spent)).body.token_type).toBe('bearer');
  expect(await redeem(spent)).toMatchObject(invalid);
  expect(await redeem(misdirected, `${CALLBACK}2`)).toMatchObject(invalid);
  clock.set(clock.now() + 1);
  expect(await redeem(late)).toMatchObject(invalid);
});

test('a temporary grant has no refresh token, and reaches only its scopes', async () => {
  const { connect } = await setUp();
  const user = await connect('reader', { duration: 'temporary', scope: 'identity,read' });
  expect(user.tokens).not.toHaveProperty('refresh_token');
  expect((await user.get(ME)).status).toBe(200);
  const { status, headers } = await user.get('/user/reader/submitted');
  expect([status, headers['www-authenticate']]).toEqual([403, expect.stringContaining('insufficient_scope')]);
});

test('an access token expires by the clock, and a refresh gives a new one', async () => {
  const { user, clock, refresh, withTokens, world } = await setUp();
  clock.set(clock.now() + DAY);
  expect((await user.get(ME)).headers['www-authenticate']).toContain('invalid_token');
  expect((await refresh(user.tokens.refresh_token, 'wrong')).status).toBe(401);
  const renewed = withTokens((await refresh(user.tokens.refresh_token)).body);
  expect((await renewed.get(ME)).status).toBe(200);
  world.expireAccessTokens();
  expect((await renewed.get(ME)).status).toBe(401);
});

test('refresh tokens can be left out of the reply, or be single use', async () => {
  const { user, refresh, world } = await setUp();
  const first = user.tokens.refresh_token;
  world.settings.omitRefreshToken = true;
  expect(Object.keys((await refresh(first)).body)).toEqual([
    'access_token',
    'token_type',
    'expires_in',
    'scope',
  ]);
  Object.assign(world.settings, { omitRefreshToken: false, rotateRefreshTokens: true });
  const second = (await refresh(first)).body.refresh_token;
  expect(await refresh(first)).toMatchObject({ status: 400, body: { error: 400 } });
  expect((await refresh(second)).status).toBe(200);
});

test('revoking ends one grant, or all of one account', async () => {
  const { user, connect, asClient, refresh, world } = await setUp();
  const [again, other] = [await connect(), await connect('other')];
  const statuses = () => Promise.all([user, again, other].map(async (each) => (await each.get(ME)).status));
  for (const token of ['unknown', user.tokens.refresh_token]) {
    expect(await asClient('/api/v1/revoke_token', { token })).toMatchObject({ status: 200, body: '' });
  }
  expect(await statuses()).toEqual([401, 200, 200]);
  world.revokeGrants('Practice_User');
  expect(await statuses()).toEqual([401, 401, 200]);
  expect((await refresh(again.tokens.refresh_token)).status).toBe(400);
});

test('the quota is shared by all accounts and resets on the ten-minute mark', async () => {
  const { user, connect, world, clock } = await setUp();
  world.settings.quota = 2;
  clock.set(clock.now() + 9 * MINUTE);
  await (await connect('other')).get(ME);
  expect(await user.get(ME)).toMatchObject({
    status: 200,
    headers: { 'x-ratelimit-used': '2', 'x-ratelimit-remaining': '0.0', 'x-ratelimit-reset': '60' },
  });
  expect((await user.submit()).status).toBe(429);
  expect(world.posts()).toEqual([]);
  clock.set(clock.now() + MINUTE);
  expect((await user.get(ME)).headers['x-ratelimit-remaining']).toBe('1.0');
});
