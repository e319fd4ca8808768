import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { passwordResetLink } from '../../functions/accounts/operator.ts';
import { changeSettings } from '../../functions/notifications/settings.ts';
import { DAY, HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { startReprise } from '../support/reprise.ts';
import {
  mailedLinks,
  mailedToken,
  newAccount,
  outcome,
  outcomes,
  register,
  schedulePost,
  signIn,
  tableText,
  tokenIn,
  withApiToken,
} from './helpers.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise();
});
afterAll(() => reprise.close());

const NEW_PASSWORD = 'another sample passphrase';
const confirm = (token) => reprise.anonymous.post('/api/users/confirmation', { token });
const askForReset = (username) => reprise.newClient().post('/api/users/passwordReset', { username });
const reset = (token) => reprise.anonymous.post('/api/users/password', { token, password: NEW_PASSWORD });
const moveTo = (user, email) => user.put('/api/user/email', { email, password: user.password });

async function resetToken({ username, email }) {
  await askForReset(username);
  return mailedToken(reprise, email, '/reset');
}

describe('confirming an address', () => {
  test('works once', async () => {
    const account = newAccount();
    await register(reprise, account);
    const token = await mailedToken(reprise, account.email, '/confirm');
    expect(await outcomes([confirm(token), confirm(token)])).toEqual(['200', '400 invalid_link']);
    expect((await signIn(reprise, account)).body.isEmailConfirmed).toBe(true);
  });

  test('expires after three days, and a new link can be had', async () => {
    const user = await reprise.signUp();
    const mailAgain = () => user.post('/api/user/email/confirmation');
    await mailAgain();
    const old = await mailedToken(reprise, user.email, '/confirm');
    await reprise.advance(3 * DAY);
    expect(outcome(await confirm(old))).toBe('400 invalid_link');
    await mailAgain();
    expect((await confirm(await mailedToken(reprise, user.email, '/confirm'))).status).toBe(200);
    expect(outcome(await mailAgain())).toBe('409 already_confirmed');
  });

  test('is mailed at most five times an hour', async () => {
    const user = await reprise.signUp();
    for (let count = 0; count < 5; count++) await moveTo(user, `target${count}@example.com`);
    expect((await user.post('/api/user/email/confirmation')).status).toBe(429);
  });

  test('gives an address that two accounts named to only one of them', async () => {
    const email = 'shared@example.com';
    expect(await outcomes([1, 2].map(() => register(reprise, newAccount({ email }))))).toEqual([
      '201',
      '201',
    ]);
    const links = await mailedLinks(reprise, email, '/confirm');
    expect(await outcomes(links.map(tokenIn).map(confirm))).toEqual(['200', '409 email_taken']);
  });

  test('survives a mail server that is down', async () => {
    await reprise.advance();
    const account = newAccount();
    reprise.failMail(1);
    expect((await register(reprise, account)).status).toBe(201);
    await reprise.advance(5 * MINUTE);
    expect((await confirm(await mailedToken(reprise, account.email, '/confirm'))).status).toBe(200);
  });

  test.each(['nonsense', '0'.repeat(59), 'é'.repeat(59)])('refuses the token %s', async (token) => {
    expect(await outcomes([confirm(token), reset(token)])).toEqual(['400 invalid_link', '400 invalid_link']);
  });
});

describe('changing the address', () => {
  test('keeps the confirmed one, and warns it, until the new one is confirmed', async () => {
    const user = await reprise.signUp({ confirm: true });
    const staleReset = await resetToken(user);
    const email = 'moved@example.com';
    expect((await moveTo(user, email)).body).toMatchObject({ email: user.email, pendingEmail: email });
    const token = await mailedToken(reprise, email, '/confirm');
    expect(reprise.mailsTo(user.email).at(-1).text).toContain(`move it to ${email}`);
    await confirm(token);
    expect((await user.get('/api/session')).body).toMatchObject({ email, pendingEmail: null });
    expect((await reset(staleReset)).status).toBe(400);
    expect((await register(reprise, newAccount({ email: user.email }))).status).toBe(201);
    expect((await register(reprise, newAccount({ email }))).status).toBe(409);
  });

  test('replaces a mistyped one at once, with the links that went there', async () => {
    const user = await reprise.signUp();
    await user.post('/api/user/email/confirmation');
    const stale = [await mailedToken(reprise, user.email, '/confirm'), await resetToken(user)];
    expect((await moveTo(user, 'mended@example.com')).body.email).toBe('mended@example.com');
    expect(await outcomes([confirm(stale[0]), reset(stale[1])])).toEqual([
      '400 invalid_link',
      '400 invalid_link',
    ]);
  });

  test('can be called off', async () => {
    const user = await reprise.signUp({ confirm: true });
    await moveTo(user, 'regretted@example.com');
    const token = await mailedToken(reprise, 'regretted@example.com', '/confirm');
    await user.delete('/api/user/email/pending');
    expect((await confirm(token)).status).toBe(400);
  });

  test('needs the password and a free address', async () => {
    const [user, other] = [await reprise.signUp(), await reprise.signUp({ confirm: true })];
    expect(outcome(await moveTo({ ...user, password: 'a guess' }, 'free@example.com'))).toBe(
      '400 wrong_password',
    );
    expect(outcome(await moveTo(user, other.email))).toBe('409 email_taken');
  });
});

describe('changing the password', () => {
  const change = (user, currentPassword) =>
    user.put('/api/user/password', { currentPassword, newPassword: NEW_PASSWORD });

  test('keeps this browser signed in, ends copies of its cookie and open links, and tells the owner', async () => {
    const user = await reprise.signUp({ confirm: true });
    const cookie = `reprise_session=${user.cookies.get('reprise_session')}`;
    const token = await resetToken(user);
    expect((await change(user, user.password)).status).toBe(204);
    expect((await user.get('/api/session')).status).toBe(200);
    expect((await reprise.anonymous.get('/api/session', { cookie })).status).toBe(401);
    expect((await reset(token)).status).toBe(400);
    expect((await signIn(reprise, user)).status).toBe(401);
    await reprise.advance();
    expect(reprise.mailsTo(user.email).at(-1).subject).toBe('Your Reprise password was changed');
  });

  test('is no way round the limit on guesses', async () => {
    const user = await reprise.signUp();
    await Promise.all(Array.from({ length: 10 }, () => change(user, 'a guess')));
    expect((await change(user, user.password)).status).toBe(429);
  });
});

describe('resetting the password', () => {
  test('answers the same whether or not there is an account', async () => {
    const user = await reprise.signUp({ confirm: true });
    const replies = await Promise.all([user.email, 'nobody@example.com', 'nobody'].map(askForReset));
    expect(replies.map(({ status, body }) => [status, body])).toEqual(Array(3).fill([204, '']));
    expect(await mailedLinks(reprise, user.email, '/reset')).toHaveLength(1);
    expect(reprise.mailsTo('nobody@example.com')).toEqual([]);
  });

  test('works once, ends the session and the API tokens, and lifts the throttle', async () => {
    const user = await reprise.signUp({ confirm: true });
    const script = await withApiToken(reprise, user);
    await Promise.all(Array.from({ length: 10 }, () => signIn(reprise, { ...user, password: 'a guess' })));
    const token = await resetToken(user);
    expect(await outcomes([reset(token), reset(token)])).toEqual(['200', '400 invalid_link']);
    expect(await outcomes([user, script].map((client) => client.get('/api/session')))).toEqual([
      '401 invalid_token',
      '401 not_signed_in',
    ]);
    expect((await signIn(reprise, { ...user, password: NEW_PASSWORD })).status).toBe(200);
  });

  test('ends the calendar address, the push devices and the reminder links', async () => {
    const user = await reprise.signUp({ confirm: true });
    const { id } = await schedulePost(reprise, user, DAY);
    const device = { id: 'device', name: 'Phone', addedAt: 0, sealed: '' };
    await changeSettings(reprise.services.table, user.id, () => ({ devices: [device] }));
    const reminderOf = async (client) =>
      `/api/reminders/${(await client.get(`/api/scheduledPosts/${id}/reminder`)).body.token}`;
    const addresses = [(await user.post('/api/notifications/calendar')).body.url, await reminderOf(user)];
    const open = () => outcomes(addresses.map((address) => reprise.anonymous.get(address)));
    expect(await open()).toEqual(['200', '200']);

    await reset(await resetToken(user));
    const owner = reprise.newClient();
    await owner.post('/api/session', { username: user.username, password: NEW_PASSWORD });
    addresses.push(await reminderOf(owner));
    expect(await open()).toEqual(['200', '404 not_found', '410 link_expired']);
    expect((await owner.get('/api/user/data')).body.notifications.devices).toEqual([]);
  });

  test('works by an unconfirmed address that others gave too, as does signing in', async () => {
    const email = 'contested@example.com';
    const accounts = [0, 1, 2, 3].map((number) =>
      newAccount({ email, password: `sample passphrase ${number}` }),
    );
    for (const account of accounts) expect((await register(reprise, account)).status).toBe(201);
    const [first, second, , latest] = accounts;
    const opened = async ({ password }) =>
      (await signIn(reprise, { username: email, password }, { takeOver: true })).body.username;
    expect([await opened(first), await opened(latest)]).toEqual([first.username, latest.username]);
    await Promise.all(Array.from({ length: 10 }, () => signIn(reprise, { ...first, password: 'a guess' })));
    expect([await opened(first), await opened(second)]).toEqual([undefined, second.username]);
    expect(await passwordResetLink(reprise.services, email)).toBeUndefined();

    await askForReset(email);
    const tokens = (await mailedLinks(reprise, email, '/reset')).map(tokenIn);
    const names = (await Promise.all(tokens.map(reset))).map(({ body }) => body.username);
    expect(names.sort()).toEqual([first, second, latest].map(({ username }) => username).sort());
  });

  test('expires after an hour, and cannot be done with a confirmation link', async () => {
    const account = newAccount();
    await register(reprise, account);
    const token = await resetToken(account);
    expect((await reset(await mailedToken(reprise, account.email, '/confirm'))).status).toBe(400);
    await reprise.advance(HOUR);
    expect((await reset(token)).status).toBe(400);
  });

  test('works by an unconfirmed address, and so confirms it', async () => {
    const user = await reprise.signUp();
    await reset(await resetToken({ username: user.email, email: user.email }));
    expect((await signIn(reprise, { ...user, password: NEW_PASSWORD })).body.isEmailConfirmed).toBe(true);
  });

  test('works by a link from the operator, which confirms nothing', async () => {
    const user = await reprise.signUp();
    expect(await passwordResetLink(reprise.services, 'nobody')).toBeUndefined();
    await reset(tokenIn(await passwordResetLink(reprise.services, user.username)));
    expect((await signIn(reprise, { ...user, password: NEW_PASSWORD })).body.isEmailConfirmed).toBe(false);
  });
});

test('no password, cookie or token reaches the table or the log', async () => {
  const user = await reprise.signUp({ admin: true });
  await user.post('/api/user/email/confirmation');
  const invitation = await user.post('/api/admin/invitations', { email: 'guest@example.com' });
  const secrets = [
    user.password,
    user.cookies.get('reprise_session'),
    (await withApiToken(reprise, user)).token,
    await mailedToken(reprise, user.email, '/confirm'),
    await resetToken(user),
    tokenIn(invitation.body.url),
    await mailedToken(reprise, 'guest@example.com', '/invitation'),
  ];
  const kept = (await tableText(reprise)) + JSON.stringify(reprise.logs);
  expect(kept).toContain(user.email);
  expect(secrets.filter((secret) => kept.includes(secret.slice(-20)))).toEqual([]);
});
