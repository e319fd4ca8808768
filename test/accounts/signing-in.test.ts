import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { createAccount } from '../../functions/accounts/create-account.ts';
import { DAY, MINUTE } from '../../functions/platform/clock.ts';
import { users } from '../../functions/users/user.ts';
import { startReprise } from '../support/reprise.ts';
import { newAccount, outcome, outcomes, register, signIn, withApiToken } from './helpers.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise();
});
afterAll(() => reprise.close());

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('registration', () => {
  test('gives an account that works at once, in the zone of the device', async () => {
    const account = newAccount({ timezone: 'asia/tokyo', isAdmin: true });
    const created = await register(reprise, { ...account, username: ` ${account.username} ` });
    expect(created.status).toBe(201);
    expect(created.body).toMatchObject({
      username: account.username,
      isEmailConfirmed: false,
      isAdmin: false,
    });
    const client = reprise.newClient();
    expect((await client.post('/api/session', account)).status).toBe(200);
    expect((await client.get('/api/user/preference')).body.timezone).toBe('Asia/Tokyo');
  });

  test('is not held up by a device that does not know its zone', async () => {
    expect((await register(reprise, newAccount({ timezone: 'Etc/Unknown' }))).status).toBe(201);
  });

  test.each([
    ['username', ''],
    ['username', 'two words'],
    ['username', 'name@example.com'],
    ['username', 'аdmin'],
    ['email', 'example.com'],
    ['email', 'a@example.com, b@example.com'],
    ['email', 'a@example.com\nBcc: b@example.com'],
    ['password', 'short'],
    ['password', 'x'.repeat(257)],
    ['password', 12345678],
  ])('refuses the %s %j and names the field', async (field, value) => {
    const { status, body } = await register(reprise, newAccount({ [field]: value }));
    expect([status, body.errors[0].field]).toEqual([400, field]);
  });

  test('gives a name to one of several who race for it, whatever its case', async () => {
    const racers = ['Racer', 'racer', 'RACER', 'racer'].map((username) => newAccount({ username }));
    expect(await outcomes(racers.map((account) => register(reprise, account)))).toEqual([
      '201',
      ...times(3, () => '409 username_taken'),
    ]);
  });

  test('refuses a confirmed address in any case, and leaves the name free', async () => {
    const { email } = await reprise.signUp({ confirm: true });
    const account = newAccount();
    expect(outcome(await register(reprise, { ...account, email: email.toUpperCase() }))).toBe(
      '409 email_taken',
    );
    expect((await register(reprise, account)).status).toBe(201);
  });

  test('lets someone try more than ten names with one address', async () => {
    const { username } = await reprise.signUp();
    const account = newAccount();
    await Promise.all(times(10, () => register(reprise, { ...account, username })));
    expect((await register(reprise, account)).status).toBe(201);
  });

  test('frees a name that was claimed just before a crash', async () => {
    const account = newAccount();
    const { table } = reprise.services;
    const put = (row, version) =>
      row.sk === 'USER' ? Promise.reject(new Error('Crash')) : table.put(row, version);
    await expect(createAccount({ ...reprise.services, table: { ...table, put } }, account)).rejects.toThrow(
      'Crash',
    );
    await reprise.advance(2 * MINUTE);
    expect((await register(reprise, account)).status).toBe(201);
  });
});

describe('a session', () => {
  test('starts with the name or the address in any case, and the password however it is composed', async () => {
    const account = newAccount({ password: 'crème brûlée'.normalize('NFC') });
    await register(reprise, account);
    for (const username of [account.username.toUpperCase(), ` ${account.email.toUpperCase()}`]) {
      const reply = await signIn(
        reprise,
        { username, password: account.password.normalize('NFD') },
        { takeOver: true },
      );
      expect(reply.body.username).toBe(account.username);
      expect(reply.headers.get('set-cookie')).toMatch(
        /^reprise_session=\S+; Max-Age=\d+; Path=\/; HttpOnly; SameSite=Lax$/,
      );
    }
  });

  test('is refused in the same words for a wrong password and an unknown name', async () => {
    const { username } = await reprise.signUp();
    const wrong = await signIn(reprise, { username, password: 'a wrong guess' }, { takeOver: true });
    expect(outcome(wrong)).toBe('401 wrong_credentials');
    expect((await signIn(reprise, { username: 'nobody', password: 'a wrong guess' })).body).toEqual(
      wrong.body,
    );
  });

  test('is the only one, until another takes over', async () => {
    const user = await reprise.signUp();
    expect(outcome(await signIn(reprise, user))).toBe('409 session_active');
    expect((await user.post('/api/session', user)).status).toBe(200);
    expect((await user.get('/api/session')).body.id).toBe(user.id);
    expect((await signIn(reprise, user, { takeOver: true })).status).toBe(200);
    expect((await user.get('/api/session')).status).toBe(401);
    expect((await user.get('/api/session/status')).body).toEqual({ user: null, canRegister: true });
  });

  test('goes to one of two devices that sign in at once', async () => {
    const account = newAccount();
    await register(reprise, account);
    expect(await outcomes(times(2, () => signIn(reprise, account)))).toEqual(['200', '409 session_active']);
  });

  test('ends on the server when signed out', async () => {
    const user = await reprise.signUp();
    const copy = reprise.newClient({ cookie: `reprise_session=${user.cookies.get('reprise_session')}` });
    expect((await copy.get('/api/session')).status).toBe(200);
    expect((await user.delete('/api/session')).status).toBe(204);
    expect((await copy.get('/api/session')).status).toBe(401);
    expect((await signIn(reprise, user)).status).toBe(200);
  });

  test('lasts while it is used, and ends after 14 idle days', async () => {
    const user = await reprise.signUp();
    for (const _ of [1, 2]) {
      await reprise.advance(13 * DAY);
      const { status, headers } = await user.get('/api/session');
      expect([status, headers.has('set-cookie')]).toEqual([200, true]);
    }
    await reprise.advance(14 * DAY);
    expect((await user.get('/api/session')).status).toBe(401);
    expect((await signIn(reprise, user)).status).toBe(200);
  });

  test('costs one read a request', async () => {
    const user = await reprise.signUp();
    const { table } = reprise.services;
    const spies = Object.keys(table).map((name) => [name, vi.spyOn(table, name)]);
    await user.get('/api/user/preference');
    const calls = spies.flatMap(([name, spy]) => spy.mock.calls.map(() => name));
    vi.restoreAllMocks();
    expect(calls).toEqual(['get']);
  });

  test('brings a hash of another cost up to date', async () => {
    const { services } = reprise;
    const account = newAccount();
    const user = await createAccount(
      { ...services, settings: { ...services.settings, passwordCost: undefined } },
      account,
    );
    expect(user.passwordHash).toMatch(/^scrypt:15:8:3\$/);
    expect((await signIn(reprise, account)).status).toBe(200);
    expect((await users.get(services.table, user)).passwordHash).toMatch(/^scrypt:4:8:3\$/);
  });
});

describe('throttles', () => {
  const guess = (username) => signIn(reprise, { username, password: 'a wrong guess' });

  test.each([true, false])('allow 10 guesses, even at once (the account exists: %s)', async (exists) => {
    const { username } = exists ? await reprise.signUp() : newAccount();
    expect(await outcomes(times(14, () => guess(username)))).toEqual([
      ...times(10, () => '401 wrong_credentials'),
      ...times(4, () => '429 too_many_requests'),
    ]);
  });

  test('refuse even the right password for 15 minutes after the tenth failure, and spare the session', async () => {
    const user = await reprise.signUp({ admin: true });
    await Promise.all(times(9, () => guess(user.username)));
    await reprise.advance(14 * MINUTE);
    await guess(user.email);
    await reprise.advance(14 * MINUTE);
    const refused = await signIn(reprise, user, { takeOver: true });
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '60']);
    expect((await user.get('/api/session')).status).toBe(200);
    await reprise.advance(MINUTE);
    expect((await signIn(reprise, user, { takeOver: true })).status).toBe(200);
  });

  test('forget failures after a success', async () => {
    const user = await reprise.signUp();
    await Promise.all(times(9, () => guess(user.username)));
    await signIn(reprise, user, { takeOver: true });
    expect((await guess(user.username)).status).toBe(401);
  });

  test('count only the failed sign-ins of one client address', async () => {
    const user = await reprise.signUp();
    const tryName = (username) => user.post('/api/session', { username, password: user.password });
    await Promise.all(times(49, (index) => tryName(`stranger${index}`)));
    const statuses = [];
    for (const name of [user.username, user.username, 'one', 'more'])
      statuses.push((await tryName(name)).status);
    expect(statuses).toEqual([200, 200, 401, 429]);
  });

  test.each([
    ['/api/users/registration', 'one IPv6 network', 20, (index) => [newAccount(), `2001:db8::${index + 1}`]],
    ['/api/users/registration', 'one address', 10, () => [newAccount({ email: 'flooded@example.com' })]],
    ['/api/users/passwordReset', 'one client', 20, () => [newAccount(), '192.0.2.1']],
    ['/api/users/passwordReset', 'one account', 5, () => [{ username: 'flooded' }]],
  ])('limit %s for %s to %i', async (path, _, limit, make) => {
    const replies = await Promise.all(
      times(limit + 1, make).map(([body, from]) =>
        reprise.newClient(from ? { 'x-forwarded-for': from } : {}).post(path, body),
      ),
    );
    expect(replies.map(({ status }) => status).filter((status) => status >= 400)).toEqual([429]);
  });
});

describe('an API token', () => {
  test('works without a session, is shown once, and stops when revoked', async () => {
    const user = await reprise.signUp();
    const script = await withApiToken(reprise, user, ' Nightly import ');
    await user.delete('/api/session');
    expect((await script.put('/api/user/preference', { subreddit: 'writing' })).status).toBe(200);
    expect((await user.post('/api/session', user)).status).toBe(200);
    const now = new Date(reprise.clock.now()).toISOString();
    expect((await user.get('/api/user/tokens')).body).toEqual([
      { id: script.id, name: 'Nightly import', scope: 'full', createdAt: now, lastUsedAt: now },
    ]);
    expect((await user.delete(`/api/user/tokens/${script.id}`)).status).toBe(204);
    expect(outcome(await script.get('/api/session'))).toBe('401 invalid_token');
  });

  test('is not a session cookie, nor the other way round', async () => {
    const user = await reprise.signUp();
    const { token } = await withApiToken(reprise, user);
    const cookie = `reprise_session=${token.replace('reprise_', '')}`;
    const authorization = `Bearer reprise_${user.cookies.get('reprise_session')}`;
    for (const headers of [{ cookie }, { authorization }])
      expect((await reprise.anonymous.get('/api/session', headers)).status).toBe(401);
  });

  test('is one of at most 20', async () => {
    const user = await reprise.signUp();
    for (let count = 0; count < 20; count++) await withApiToken(reprise, user);
    expect(outcome(await user.post('/api/user/tokens', { name: 'extra' }))).toBe('400 token_limit');
  });
});

describe('preferences', () => {
  const path = '/api/user/preference';

  test('keep what is left out, clear what is null or empty, and can be sent back as read', async () => {
    const user = await reprise.signUp();
    const defaults = (await user.get(path)).body;
    expect(defaults).toMatchObject({ timezone: 'UTC', subreddit: null, resubmitOptionsActivated: false });
    await user.put(path, { timezone: 'europe/berlin', subreddit: '/r/writing/' });
    const { body } = await user.put(path, { sendReplies: false });
    expect(body).toEqual({
      ...defaults,
      timezone: 'Europe/Berlin',
      subreddit: 'writing',
      sendReplies: false,
    });
    expect((await user.put(path, body)).body).toEqual(body);
    expect((await user.put(path, { timezone: null, subreddit: '', sendReplies: null })).body).toEqual(
      defaults,
    );
  });

  test.each([
    [{ timezone: 'Berlin' }, 'Europe/Berlin'],
    [{ resubmitOptionsActivated: true, noOfAttempts: 2 }, 'Invalid Resubmit Options'],
  ])('refuse %j and stay as they were', async (change, advice) => {
    const user = await reprise.signUp();
    const { status, body } = await user.put(path, { ...change, sendReplies: false });
    expect([status, body.detail]).toEqual([400, expect.stringContaining(advice)]);
    expect((await user.get(path)).body.sendReplies).toBe(true);
  });
});
