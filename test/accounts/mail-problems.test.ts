import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { DAY, HOUR } from '../../functions/platform/clock.ts';
import { markAddress } from '../../functions/users/mail-problems.ts';
import { PASSWORD, succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
beforeAll(async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  reprise = await startReprise({ reddit: false });
});
afterAll(() => reprise.close());

const problemsOf = async (user) => (await succeeded(user.get('/api/user/email/problems'))).body;

test('a refused invitation is one error, shows the refusal, and goes out once mail works', async () => {
  const admin = await reprise.signUp({ admin: true });
  const problem = async () => {
    await succeeded(admin.post('/api/session', { ...admin, takeOver: true }));
    return (await admin.get('/api/admin/invitations')).body[0].mailProblem;
  };
  reprise.failMail();
  await succeeded(admin.post('/api/admin/invitations', { email: 'guest@example.com' }));
  await reprise.advance(6 * HOUR);
  expect(reprise.logs.filter(({ level }) => level === 'error')).toHaveLength(1);
  expect(await problem()).toMatchObject({ kind: 'refusal', cause: 'Error: The mail server is down.' });

  reprise.failMail(0);
  await reprise.advance(HOUR);
  expect(reprise.mailsTo('guest@example.com')).toHaveLength(1);
  expect(await problem()).toBeNull();
});

test('a user sees a refusal of their new address, but not the mail service’s words', async () => {
  const user = await reprise.signUp();
  reprise.failMail(1);
  await succeeded(user.put('/api/user/email', { email: 'new@example.com', password: PASSWORD }));
  await reprise.advance();
  expect(await problemsOf(user)).toEqual([
    { email: 'new@example.com', kind: 'refusal', at: expect.any(String), message: expect.any(String) },
  ]);
});

test('a complaint outlasts later bounces and a mail that was taken, until its owner tries again', async () => {
  const user = await reprise.signUp({ confirm: true });
  await markAddress(reprise.services, user.email.toUpperCase(), 'complaint');
  await markAddress(reprise.services, user.email, 'bounce');
  await succeeded(reprise.anonymous.post('/api/users/passwordReset', { username: user.username }));
  await reprise.advance();
  expect(reprise.mailsTo(user.email)).toHaveLength(1);
  expect(await problemsOf(user)).toMatchObject([{ kind: 'complaint' }]);
  await succeeded(user.delete('/api/user/email/problems'));
  expect(await problemsOf(user)).toEqual([]);
});

test('a bounce cannot be cleared by someone who has only typed the address, and lapses in time', async () => {
  const user = await reprise.signUp();
  await markAddress(reprise.services, user.email, 'bounce');
  await succeeded(user.delete('/api/user/email/problems'));
  expect(await problemsOf(user)).toMatchObject([{ kind: 'bounce' }]);
  await reprise.advance(90 * DAY);
  await succeeded(user.post('/api/session', user));
  expect(await problemsOf(user)).toEqual([]);
});
