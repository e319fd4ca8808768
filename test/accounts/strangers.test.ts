import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { passwordResetLink } from '../../functions/accounts/operator.ts';
import { HOUR } from '../../functions/platform/clock.ts';
import { createClient, localClient, succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { mailedToken, newAccount, outcome, register, signIn, tokenIn } from './helpers.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise();
});
afterAll(() => reprise.close());

const NEW_PASSWORD = 'another long passphrase';
const repeat = (count, act) => Promise.all(Array.from({ length: count }, (_, index) => act(index)));
const askForReset = (username) => reprise.newClient().post('/api/users/passwordReset', { username });

describe('a stranger’s wrong passwords', () => {
  const lockOut = ({ username }) =>
    repeat(10, () => signIn(reprise, { username, password: 'a wrong guess' }));
  const newBrowser = () => reprise.newClient({ 'sec-fetch-site': 'same-origin' });
  const enter = async (client, { username, password }) =>
    (await client.post('/api/session', { username, password, takeOver: true })).status;

  test('keep out only browsers that the account does not know', async () => {
    const user = await reprise.signUp();
    const [phone, othersPhone] = [newBrowser(), newBrowser()];
    await enter(othersPhone, await reprise.signUp());
    await user.delete('/api/session');
    await enter(phone, user);
    await lockOut(user);
    const statuses = [];
    for (const client of [user, phone, newBrowser(), othersPhone]) statuses.push(await enter(client, user));
    expect(statuses).toEqual([200, 200, 429, 429]);
  });

  test('do not stop the signed-in owner from signing in again or changing the password', async () => {
    const user = await reprise.signUp();
    await lockOut(user);
    expect(await enter(user, user)).toBe(200);
    const change = { currentPassword: user.password, newPassword: NEW_PASSWORD };
    expect((await user.put('/api/user/password', change)).status).toBe(204);
  });

  test('a known browser has ten guesses of its own, and is forgotten at a new password', async () => {
    const user = await reprise.signUp();
    const [shared, other] = [newBrowser(), newBrowser()];
    for (const client of [shared, other, user]) await enter(client, user);
    const guesses = await repeat(11, () => enter(shared, { ...user, password: 'a wrong guess' }));
    expect(guesses.sort()).toEqual([...Array(10).fill(401), 429]);
    await succeeded(
      user.put('/api/user/password', { currentPassword: user.password, newPassword: NEW_PASSWORD }),
    );
    await lockOut(user);
    expect(await enter(other, { ...user, password: NEW_PASSWORD })).toBe(429);
  });

  test('are logged with the client’s address, and not with what was typed', async () => {
    const stranger = reprise.newClient();
    await enter(stranger, { username: 'typed-by-mistake', password: 'a wrong guess' });
    expect(reprise.logs).toContainEqual(
      expect.objectContaining({ level: 'warn', message: 'Sign-in failed', clientAddress: stranger.address }),
    );
    expect(JSON.stringify(reprise.logs)).not.toContain('typed-by-mistake');
  });
});

test('the operator’s link outlives a request for a reset, and using it ends both', async () => {
  const user = await reprise.signUp({ confirm: true });
  const token = tokenIn(await passwordResetLink(reprise.services, user.username));
  await askForReset(user.username);
  const mailed = await mailedToken(reprise, user.email, '/reset');
  const statuses = [];
  for (const each of [token, token, mailed])
    statuses.push(
      (await reprise.anonymous.post('/api/users/password', { token: each, password: NEW_PASSWORD })).status,
    );
  expect(statuses).toEqual([200, 400, 400]);
});

test('an unconfirmed address gets ten mails an hour, whatever asks for them', async () => {
  const victim = 'victim@example.com';
  const received = () => reprise.mails.filter(({ to }) => to.startsWith('victim')).length;
  const answers = new Set();
  const send = async (request) => {
    answers.add(outcome(await request));
    await reprise.advance();
  };
  for (const email of [victim, victim, 'victim+1@example.com', victim]) {
    const [client, account] = [reprise.newClient(), newAccount({ email })];
    await send(register(reprise, account));
    await client.post('/api/session', account);
    await send(client.post('/api/user/email/confirmation'));
    await send(askForReset(account.username));
    await send(client.put('/api/user/email', { email: victim, password: account.password }));
  }
  expect(received()).toBe(10);
  expect([...answers].sort()).toEqual(['200', '201', '204', '429 too_many_requests']);

  await reprise.advance(HOUR);
  await send(register(reprise, newAccount({ email: victim })));
  expect(received()).toBe(11);
});

test.each([{}, { SIGNUP: 'open' }])('a forwarded request makes no admin, with %j', async (env) => {
  const server = await startReprise({
    env: { TRUST_PROXY: '', SIGNUP: '', ...env },
    settings: { firstAccountIsAdmin: true },
  });
  onTestFinished(() => server.close());
  const join = async (client) => {
    const { body } = await client.post('/api/users/registration', newAccount());
    return body.code ?? body.isAdmin;
  };
  expect(await join(createClient(server.url))).toBe(env.SIGNUP ? false : 'invitation_required');
  expect(await join(localClient(server.url))).toBe(true);
});
