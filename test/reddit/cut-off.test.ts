import { expect, test } from 'vitest';
import { DAY, GOAL, HOUR, MINUTE, useReprise } from '../posts/setup.ts';

const app = useReprise();
const TOKEN = '/api/v1/access_token';
const API = /^\/(api\/(submit|info|v1\/me)|r\/)/;
const turnAway = (path, answer) => app.reddit.faults.add({ path, answer, times: Number.POSITIVE_INFINITY });

/** The admins are told once in a month of refusals, so each test has a month, and an admin, of its own. */
async function adminAfterQuiet() {
  app.clock.set(app.clock.now() + 31 * DAY);
  const admin = await app.signUp({ admin: true, confirm: true });
  return () => app.mailsTo(admin.email).map(({ subject }) => subject);
}

test.each([
  [TOKEN, { status: 200, body: { error: 'unauthorized_client' } }],
  [TOKEN, { status: 200, body: '<html>This API has closed</html>' }],
  [TOKEN, { status: 400, body: { error: 'invalid_client' } }],
  [TOKEN, { status: 410, body: {} }],
  [API, { status: 403, body: { reason: 'SUNSET', explanation: 'No more.' } }],
  [API, { status: 404, body: { error: 404, message: 'Not Found' } }],
  [API, { status: 403, body: { error: 'unauthorized_client' } }],
  [API, { status: 410, body: {} }],
  [API, { status: 404, body: '<html>Gone</html>' }],
  ['/api/submit', { status: 200, body: { json: { errors: [['APP_NOT_APPROVED', 'Apply first', null]] } } }],
])('%s answering %j leads to a reminder, and the admin is told', async (path, answer) => {
  const toldAdmin = await adminAfterQuiet();
  const post = await app.schedule();
  if (path === TOKEN) app.reddit.world.expireAccessTokens();
  turnAway(path, answer);
  await app.advanceTo(post.dueAt + 15 * MINUTE);
  expect(await post.read()).toMatchObject({
    awaiting: 'post',
    status: expect.stringContaining('API access'),
  });
  expect(toldAdmin()).toEqual([expect.stringContaining('refuses')]);
});

test('the reminder comes before the post would be too late, also when a flair is the first call', async () => {
  const post = await app.schedule({ flairText: 'Essay' });
  await post.owner.put('/api/user/preference', { maxLateMinutes: 15 });
  turnAway(API, { status: 410, body: {} });
  app.clock.set(post.dueAt + 5 * MINUTE);
  await app.advance(10 * MINUTE);
  expect((await post.read()).awaiting).toBe('post');
});

test('a check that is turned away asks the owner for the score', async () => {
  const toldAdmin = await adminAfterQuiet();
  const post = await app.schedule(GOAL);
  await app.advanceTo(post.dueAt + 10 * MINUTE);
  turnAway(API, { status: 403, body: { error: 403 } });
  await app.advance(2 * HOUR);
  expect([(await post.read()).awaiting, toldAdmin().length]).toEqual(['score', 1]);
});

test.each([302, 202, 408])('HTTP %d everywhere does not show that a submit was not taken', async (status) => {
  const post = await app.schedule();
  app.reddit.faults.add({ path: '/api/submit', when: 'after', answer: { status, body: {} } });
  app.reddit.faults.add({ path: '/api/v1/me', answer: { status, body: {} } });
  await app.advanceTo(post.dueAt + HOUR);
  expect([(await post.read()).state, post.onReddit().length]).toEqual(['posted', 1]);
});
