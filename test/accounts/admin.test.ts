import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { firstAdminLink, inviteFirstAdmin } from '../../functions/accounts/operator.ts';
import { DAY, HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { connectReddit } from '../support/client.ts';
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
  tokenIn,
  withApiToken,
} from './helpers.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise({ env: { SIGNUP: 'invite' } });
});
afterAll(() => reprise.close());

const change = (admin, { id }, body) => admin.put(`/api/admin/users/${id}`, body);
const invite = async (admin, body = {}) => (await admin.post('/api/admin/invitations', body)).body;
const accept = (invitation, overrides = {}) => register(reprise, newAccount({ invitation, ...overrides }));

describe('invitations', () => {
  test('are needed, and each makes one account even in a race', async () => {
    expect(outcome(await register(reprise, newAccount()))).toBe('403 invitation_required');
    expect((await reprise.anonymous.get('/api/session/status')).body.canRegister).toBe(false);
    const token = tokenIn((await invite(await reprise.signUp({ admin: true }))).url);
    const replies = await Promise.all([accept(token), accept(token), accept(token)]);
    expect(replies.filter(({ status }) => status === 201).map(({ body }) => body.isAdmin)).toEqual([false]);
    expect(outcome(await accept(token))).toBe('400 invalid_link');
  });

  test('are not spent by a name that is taken', async () => {
    const admin = await reprise.signUp({ admin: true });
    const token = tokenIn((await invite(admin, { isAdmin: true })).url);
    expect(outcome(await accept(token, { username: admin.username }))).toBe('409 username_taken');
    expect((await accept(token)).body.isAdmin).toBe(true);
  });

  test.each([
    ['mailed', 'invited', true],
    ['mailed', 'other', false],
    ['shown', 'invited', false],
  ])('by the %s link with the %s address: confirmed is %s', async (link, address, isConfirmed) => {
    const { email } = newAccount();
    const { url } = await invite(await reprise.signUp({ admin: true }), { email });
    const token = link === 'shown' ? tokenIn(url) : await mailedToken(reprise, email, '/invitation');
    expect((await reprise.anonymous.get(`/api/users/invitation?token=${token}`)).body).toEqual({
      isValid: true,
      email,
      isAdmin: false,
    });
    expect((await accept(token, address === 'invited' ? { email } : {})).body.isEmailConfirmed).toBe(
      isConfirmed,
    );
  });

  test.each([
    ['are revoked', (admin, { id }) => admin.delete(`/api/admin/invitations/${id}`)],
    ['expire', () => reprise.advance(7 * DAY)],
    [
      'lose their admin',
      async (admin) => change(await reprise.signUp({ admin: true }), admin, { isAdmin: false }),
    ],
  ])('stop working when they %s', async (_, end) => {
    const [admin, observer] = [await reprise.signUp({ admin: true }), await reprise.signUp({ admin: true })];
    const invitation = await invite(admin);
    const openIds = async () => (await observer.get('/api/admin/invitations')).body.map(({ id }) => id);
    expect(await openIds()).toContain(invitation.id);
    await end(admin, invitation);
    expect(await openIds()).not.toContain(invitation.id);
    expect(outcome(await accept(tokenIn(invitation.url)))).toBe('400 invalid_link');
  });
});

describe('an admin', () => {
  test('lists users by name, in pages, with their numbers of posts', async () => {
    const admin = await reprise.signUp({ admin: true });
    const [, , busy] = await Promise.all(
      ['List-b', 'list-a', 'list-c'].map((username) => reprise.signUp({ username })),
    );
    await Promise.all([1, 2].map(() => schedulePost(reprise, busy)));
    const page = (number) => admin.get(`/api/admin/users?name=LIST&size=2&page=${number}`);
    expect((await page(0)).body.map(({ username }) => username)).toEqual(['list-a', 'List-b']);
    const { body, headers } = await page(1);
    expect(body).toMatchObject([{ id: busy.id, postCount: 2, isDisabled: false }]);
    expect(headers.get('x-total-count')).toBe('3');
  });

  test('promotes and demotes others, but cannot lock themselves out', async () => {
    const [admin, user] = [await reprise.signUp({ admin: true }), await reprise.signUp()];
    for (const isAdmin of [true, false]) {
      await change(admin, user, { isAdmin });
      expect((await user.get('/api/admin/users')).status).toBe(isAdmin ? 200 : 403);
    }
    expect(
      await outcomes([{ isAdmin: false }, { isDisabled: true }].map((body) => change(admin, admin, body))),
    ).toEqual(['409 own_account', '409 own_account']);
    expect((await change(admin, { id: 'f'.repeat(16) }, {})).status).toBe(404);
  });

  test('stops the session, tokens and posts of a user, until enabled again', async () => {
    const [admin, user] = [await reprise.signUp({ admin: true }), await reprise.signUp({ connect: true })];
    const script = await withApiToken(reprise, user);
    const [missed, later] = [
      await schedulePost(reprise, user, HOUR),
      await schedulePost(reprise, user, 2 * DAY),
    ];
    const stateOf = async ({ id }) => (await script.get(`/api/scheduledPosts/${id}`)).body.state;
    await change(admin, user, { isDisabled: true });
    expect(
      await outcomes([user.get('/api/session'), script.get('/api/session'), signIn(reprise, user)]),
    ).toEqual(['401 invalid_token', '401 not_signed_in', '403 account_disabled']);
    await reprise.advance(DAY);
    await change(admin, user, { isDisabled: false });
    expect((await user.get('/api/session')).status).toBe(401);
    await reprise.advance(DAY);
    expect([await stateOf(missed), await stateOf(later)]).toEqual(['needsAttention', 'posted']);
  });

  test('sees a step that is overdue, until it has run', async () => {
    const [admin, user] = [await reprise.signUp({ admin: true }), await reprise.signUp({ connect: true })];
    await reprise.advance();
    const post = await schedulePost(reprise, user, MINUTE);
    const overdue = async () => (await admin.get('/api/admin/trouble')).body.overdue;
    expect((await overdue()).total).toBe(0);
    reprise.clock.set(reprise.clock.now() + 10 * MINUTE);
    expect((await overdue()).entries).toContainEqual(
      expect.objectContaining({
        kind: 'post',
        id: post.id,
        username: user.username,
        since: post.submissionDate,
      }),
    );
    await reprise.advance();
    expect((await overdue()).total).toBe(0);
  });

  test('sees posts and mails that fail, without the words of either', async () => {
    const [admin, user] = [await reprise.signUp({ admin: true }), await reprise.signUp()];
    const failing = async () =>
      (await admin.get('/api/admin/trouble')).body.failing.entries.filter(
        ({ ownerId }) => ownerId === user.id,
      );
    await connectReddit(user, reprise.reddit, 'failing_user');
    await reprise.advance();
    const post = await schedulePost(reprise, user, MINUTE, { subreddit: 'practice_missing' });
    reprise.failMail(2);
    await user.post('/api/user/email/confirmation');
    await reprise.advance(2 * MINUTE);
    expect((await failing()).map(({ kind }) => kind).sort()).toEqual(['accountmail', 'post']);
    expect(JSON.stringify(await failing())).not.toContain(post.title);
    await user.delete(`/api/scheduledPosts/${post.id}`);
    await reprise.advance(HOUR);
    expect(await failing()).toEqual([]);
  });
});

describe('the first admin', () => {
  const email = 'operator@example.com';

  async function freshServer(options) {
    const fresh = await startReprise(options);
    onTestFinished(() => fresh.close());
    return fresh;
  }

  test.each(['open', 'invite'])('on loopback is the first account (sign-up: %s)', async (SIGNUP) => {
    const fresh = await freshServer({ env: { SIGNUP }, settings: { firstAccountIsAdmin: true } });
    expect(await firstAdminLink(fresh.services)).toBeUndefined();
    const replies = await Promise.all([1, 2, 3].map(() => register(fresh, newAccount())));
    expect(replies.filter(({ body }) => body.isAdmin)).toHaveLength(1);
    expect((await register(fresh, newAccount())).status).toBe(SIGNUP === 'open' ? 201 : 403);
  });

  test('elsewhere is whoever has the mailed link, even if a stranger took the address', async () => {
    const fresh = await freshServer();
    const stranger = newAccount({ email });
    expect((await register(fresh, stranger)).body.isAdmin).toBe(false);
    await fresh.anonymous.post('/api/users/confirmation', {
      token: await mailedToken(fresh, email, '/confirm'),
    });

    fresh.failMail(1);
    await expect(inviteFirstAdmin(fresh.services, email)).rejects.toThrow('down');
    for (const _ of [1, 2]) await inviteFirstAdmin(fresh.services, email);
    const links = await mailedLinks(fresh, email, '/invitation');
    expect(links).toHaveLength(1);

    const admin = await register(fresh, newAccount({ email, invitation: tokenIn(links[0]) }));
    expect(admin.body).toMatchObject({ isAdmin: true, isEmailConfirmed: true });
    expect((await signIn(fresh, stranger)).body).toMatchObject({ isAdmin: false, isEmailConfirmed: false });
    await fresh.advance(8 * DAY);
    await inviteFirstAdmin(fresh.services, email);
    expect(await mailedLinks(fresh, email, '/invitation')).toEqual(links);
  });

  test('gets a new link when the sender changes', async () => {
    const fresh = await freshServer({ env: { SIGNUP: 'invite' } });
    for (const sender of ['a@example.com', 'a@example.com', 'b@example.com'])
      await inviteFirstAdmin(fresh.services, email, sender);
    expect(fresh.mailsTo(email)).toHaveLength(2);
  });

  test('gets a new link when the last has expired or went elsewhere, and only the newest works', async () => {
    const fresh = await freshServer({ env: { SIGNUP: 'invite' } });
    await inviteFirstAdmin(fresh.services, 'mistyped@example.com');
    await inviteFirstAdmin(fresh.services, email);
    await fresh.advance(7 * DAY);
    await inviteFirstAdmin(fresh.services, email);
    const mailed = [
      ...(await mailedLinks(fresh, 'mistyped@example.com', '/invitation')),
      ...(await mailedLinks(fresh, email, '/invitation')),
    ];
    const statuses = [];
    for (const link of [...mailed, await firstAdminLink(fresh.services)])
      statuses.push((await register(fresh, newAccount({ invitation: tokenIn(link) }))).status);
    expect(statuses).toEqual([400, 400, 400, 201]);
    expect(await firstAdminLink(fresh.services)).toBeUndefined();
  });

  test('may leave only with a successor or as the last user, and only then is the place open again', async () => {
    const fresh = await freshServer();
    const [first, second] = [await fresh.signUp({ admin: true }), await fresh.signUp()];
    const leave = (user) => user.post('/api/user/deletion', { password: user.password });
    expect(outcome(await leave(first))).toBe('409 last_admin');
    await change(first, second, { isAdmin: true });
    expect((await leave(first)).status).toBe(204);
    expect(await firstAdminLink(fresh.services)).toBeUndefined();
    expect((await leave(second)).status).toBe(204);
    expect(await firstAdminLink(fresh.services)).toContain('/invitation?token=');
  });
});
