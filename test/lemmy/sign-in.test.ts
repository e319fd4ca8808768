import { describe, expect, test } from 'vitest';
import { PRACTICE_PASSWORD } from '../../infra/practice-lemmy/world.ts';
import { DAY, GOAL, HOUR, MINUTE } from '../posts/setup.ts';
import { CONNECTIONS, connectLemmy } from './connect.ts';
import { DIALECTS, SUBMIT, useRepriseWithLemmy } from './setup.ts';

const app = useRepriseWithLemmy({ reddit: false });
const reconnectMails = (post) => post.subjects().filter((subject) => subject.startsWith('Reconnect'));

async function stranger(dialect, account = {}) {
  const server = app.servers[dialect];
  const user = await app.signUp({ confirm: true });
  server.world.person(user.username, account);
  const usual = { server: server.url, username: user.username, password: PRACTICE_PASSWORD };
  return { server, user, connect: (typed = {}) => user.post(CONNECTIONS, { ...usual, ...typed }) };
}

describe.each(DIALECTS)('connecting to %s', (dialect) => {
  test('finds out the software, and keeps neither the password nor a readable token', async () => {
    const { server, user, connect } = await stranger(dialect);
    const { status, body } = await connect();
    expect([status, body]).toMatchObject([
      201,
      {
        network: dialect === 'piefed' ? 'piefed' : 'lemmy',
        name: user.username,
        server: server.url,
        isDefault: true,
        needsReconnect: false,
      },
    ]);
    const [token] = server.world.tokensOf(user.username);
    const everything = JSON.stringify([
      await app.rows(),
      app.logs,
      body,
      (await user.get('/api/user/data')).body,
    ]);
    expect([everything.includes(token), everything.includes(PRACTICE_PASSWORD)]).toEqual([false, false]);
  });

  test('takes the server and the name as people write them, and makes one connection of them', async () => {
    const { server, user, connect } = await stranger(dialect);
    const handle = `@${user.username}@${server.host}`;
    for (const typed of [
      { server: server.host },
      { server: ` ${server.url}/c/practice?sort=New ` },
      { server: handle, username: handle },
      { username: `${user.username.toUpperCase()}\u200b ` },
    ])
      expect((await connect(typed)).status, JSON.stringify(typed)).toBe(201);
    expect((await user.get(CONNECTIONS)).body).toMatchObject([{ name: user.username }]);
  });

  test('names the field of a wrong password', async () => {
    const { user, connect } = await stranger(dialect);
    const { status, body } = await connect({ password: 'another' });
    expect([status, body.errors]).toMatchObject([400, [{ field: 'password' }]]);
    expect((await user.get(CONNECTIONS)).body).toEqual([]);
  });

  test('an ended token turns posts into reminders, asks once to reconnect, and judges nothing', async () => {
    const { world } = app.servers[dialect];
    const watched = await app.scheduleOn(dialect, GOAL);
    const { owner } = watched;
    const later = await app.scheduleOn(dialect, { date: app.inMinutes(30) }, owner);
    await app.advanceTo(watched.dueAt);
    world.signOut(owner.username);
    await app.advance(2 * HOUR);
    expect(await later.read()).toMatchObject({ state: 'awaitingOwner', awaiting: 'post' });
    expect(watched.copies()).toMatchObject([{ isDeleted: false }]);
    expect(reconnectMails(watched)).toHaveLength(1);
    expect((await owner.get(CONNECTIONS)).body).toMatchObject([{ needsReconnect: true }]);

    world.setScore(watched.copies()[0].id, 8);
    expect((await connectLemmy(owner, app.servers[dialect], owner.username)).id).toBe(owner.connection.id);
    await app.advance(HOUR);
    expect([(await watched.read()).state, later.copies().length]).toEqual(['succeeded', 1]);
  });

  test('removing the connection revokes its token, or says that it could not', async () => {
    const { world } = app.servers[dialect];
    const post = await app.scheduleOn(dialect);
    const { owner } = post;
    const { status, headers } = await owner.delete(`${CONNECTIONS}/${owner.connection.id}`);
    const isKept = dialect === 'piefed';
    expect([status, headers.has('reprise-warning'), world.tokensOf(owner.username).length]).toEqual([
      204,
      isKept,
      Number(isKept),
    ]);
    await app.advanceTo(post.dueAt);
    expect([(await post.read()).awaiting, post.copies()]).toEqual(['post', []]);
  });
});

test.each(['lemmy0', 'lemmy1'])(
  '%s asks for a two-factor code, and takes it with a space',
  async (dialect) => {
    const { connect } = await stranger(dialect, { code: '123456' });
    expect((await connect()).body).toMatchObject({ code: 'totp_required', errors: [{ field: 'totp' }] });
    expect((await connect({ totp: '654321' })).body).toMatchObject({ code: 'wrong_totp' });
    expect((await connect({ totp: '123 456' })).status).toBe(201);
  },
);

test('a server that the address guard refuses gets no request', async () => {
  const user = await app.signUp();
  const before = app.reddit.requests.length;
  const { status, body } = await user.post(CONNECTIONS, {
    server: app.reddit.url,
    username: 'name',
    password: 'secret',
  });
  expect([status, body.errors, app.reddit.requests.length]).toMatchObject([
    400,
    [{ field: 'server' }],
    before,
  ]);
});

test.each([
  ['other software', /nodeinfo\/2/, { software: { name: 'mastodon', version: '4.3.0' } }, /runs mastodon/],
  ['an old Lemmy', /nodeinfo\/2/, { software: { name: 'lemmy', version: '0.18.5' } }, /0\.18\.5/],
  ['a web page', /well-known/, '<h1>Hello</h1>', /does not answer as a Lemmy/],
])('%s is named, and gets no password', async (_, path, body, message) => {
  const { server, connect } = await stranger('lemmy0');
  server.faults.add({ path, answer: { status: 200, body } });
  expect((await connect()).body.errors).toEqual([
    { field: 'server', message: expect.stringMatching(message) },
  ]);
  expect(server.requests.at(-1).method).toBe('GET');
});

test('a password follows no redirect', async () => {
  const { server, connect } = await stranger('lemmy0');
  const other = app.servers.lemmy1;
  const before = other.requests.length;
  const headers = { location: `${other.url}/api/v4/account/auth/login` };
  server.faults.add({ path: /login$/, answer: { status: 307, headers } });
  expect([(await connect()).status, other.requests.length]).toEqual([400, before]);
});

test('the owner is warned two weeks before a token runs out', async () => {
  app.servers.piefed.world.settings.tokenLifetime = 30 * DAY;
  const owner = await app.signUpOn('piefed');
  await app.advance(16 * DAY - MINUTE);
  expect(app.mailsTo(owner.email)).toEqual([]);
  await app.advance(2 * MINUTE);
  expect(app.mailsTo(owner.email)).toMatchObject([{ text: expect.stringContaining('runs out in 14 days') }]);
});

describe('when Lemmy 0.19 becomes 1.0', () => {
  const upgrading = async (options, work) => {
    const { world } = app.servers.lemmy0;
    const post = await app.scheduleOn('lemmy0', GOAL);
    await work(post, () => world.upgrade('lemmy1', options)).finally(() => world.upgrade('lemmy0'));
  };

  test('a token that still holds goes on in the new dialect', () =>
    upgrading({ keepsTokens: true }, async (post, upgrade) => {
      upgrade();
      app.servers.lemmy0.faults.add({ path: SUBMIT, when: 'after', answer: 'drop' });
      await app.advanceTo(post.dueAt + 3 * HOUR + MINUTE);
      expect(post.copies()).toMatchObject([{ isDeleted: true }, { isDeleted: false }]);
      expect(app.servers.lemmy0.requests.at(-1).path).toMatch(/^\/api\/v4\//);
    }));

  test('a token that does not hold leads to a reminder, and connecting again finds 1.0', () =>
    upgrading({}, async (post, upgrade) => {
      upgrade();
      await app.advanceTo(post.dueAt + MINUTE);
      expect([(await post.read()).awaiting, reconnectMails(post).length]).toEqual(['post', 1]);
      await connectLemmy(post.owner, app.servers.lemmy0, post.owner.username);
      await post.act('send');
      await app.advance(MINUTE);
      expect(post.copies()).toHaveLength(1);
    }));
});

test('an account whose new token PieFed refuses is named as the trouble', async () => {
  const { server, connect } = await stranger('piefed');
  server.faults.add({ path: /user\/me$/, answer: { status: 400, body: { message: 'incorrect_login' } } });
  expect((await connect()).body).toMatchObject({ code: 'account_unusable', errors: [{ field: 'username' }] });
});
