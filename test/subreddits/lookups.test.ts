import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { MINUTE } from '../../functions/platform/clock.ts';
import { connectReddit, succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise();
});
afterEach(async () => {
  reprise.reddit.faults.clear();
  await reprise.advance(11 * MINUTE);
});
afterAll(() => reprise.close());

const POST = { title: 'Short', subreddit: 'practice_projects' };
const connected = () => reprise.signUp({ connect: true });
const check = async (user, post = POST, query = '') =>
  (await succeeded(user.post(`/api/scheduledPosts/check${query}`, post))).body;
const callsBy = (user) => reprise.reddit.requests.filter(({ account }) => account === user.redditName).length;
const draftIn = (user, subreddit, more = {}) =>
  succeeded(user.post('/api/scheduledPosts', { title: 'x', subreddit, draft: true, ...more }));
const suggested = async (user, query) =>
  (await user.get(`/api/subreddits?${new URLSearchParams({ query })}`)).body.map(({ name }) => name);

test('offers the flairs that a poster may choose, and none where Reddit withholds them', async () => {
  const user = await connected();
  expect((await user.get('/api/subreddits/practice/flairs')).body.flairs).toMatchObject([
    { text: 'Discussion', isEditable: false },
    { text: 'Question' },
    { text: 'Other', isEditable: true },
  ]);
  reprise.reddit.world.configureSubreddit('withheld', {
    flairs: [{ id: 'a', text: 'A' }],
    usersChooseFlair: false,
  });
  for (const name of ['withheld', 'practice_missing', 'practice_private']) {
    expect((await user.get(`/api/subreddits/${name}/flairs`)).body).toEqual({ flairs: [], notChecked: null });
  }
});

test('a moderator is offered the moderators’ flairs too', async () => {
  const body = { kind: 't5', data: { user_is_moderator: true } };
  reprise.reddit.faults.add({ path: '/r/practice/about', answer: { status: 200, body } });
  const { flairs } = (await (await connected()).get('/api/subreddits/practice/flairs')).body;
  expect(flairs.at(-1).text).toBe('Announcement');
});

test('describes a subreddit with its rules, however its name is written', async () => {
  const user = await connected();
  const { subreddit } = (await user.get('/api/subreddits/r%2FPractice_Projects')).body;
  expect(subreddit).toMatchObject({
    name: 'practice_projects',
    access: 'open',
    guidelines: ['Pick a flair, and give your post a title that says what you made.'],
    rules: [{ title: 'Be kind' }, { title: 'Your own work only' }, { title: 'No reposts within 30 days' }],
  });
  expect((await user.get('/api/subreddits/practice_banned')).body.subreddit.access).toBe('banned');
  expect((await user.get('/api/subreddits/..%2Fapi%2Fv1%2Fme')).body.errors).toMatchObject([
    { field: 'name' },
  ]);
});

test('suggests the user’s own subreddits first, then Reddit’s', async () => {
  const user = await connected();
  for (const name of ['my_practice_pen', 'practice_photos', 'cooking', 'Cooking']) await draftIn(user, name);
  expect((await suggested(user, '')).map((name) => name.toLowerCase())[0]).toBe('cooking');
  for (const typed of ['practice_p', ' R/Practice_P', 'https://www.reddit.com/r/practice_p/new']) {
    expect(await suggested(user, typed)).toEqual([
      'practice_photos',
      'my_practice_pen',
      'practice_projects',
      'practice_private',
    ]);
  }
  expect((await user.get('/api/subreddits?query=practice_ph')).body).toEqual([
    { name: 'practice_photos', subscribers: 96_500, isNsfw: false, yourPosts: 1 },
  ]);
  expect(await suggested(user, 'x'.repeat(40))).toEqual([]);
});

test('asks Reddit once in 15 minutes, unless told to ask again', async () => {
  const user = await connected();
  const before = callsBy(user);
  const callsAfter = async (...input) => (await check(user, ...input)) && callsBy(user) - before;
  expect(await callsAfter()).toBe(3);
  await user.get('/api/subreddits/practice_projects/flairs');
  await reprise.advance(14 * MINUTE);
  expect(await callsAfter({ title: 'Another', subreddit: 'r/PRACTICE_projects' })).toBe(3);
  await reprise.advance(MINUTE);
  expect(await callsAfter()).toBe(6);
  expect(await callsAfter(POST, '?refresh=true')).toBe(9);
});

test('what one Reddit account was shown is not shown to another', async () => {
  const [member, outsider] = [await connected(), await connected()];
  reprise.reddit.world.configureSubreddit('club', { access: 'private', contributors: [member.redditName] });
  const accessOf = async (user) => (await user.get('/api/subreddits/club')).body.subreddit.access;
  expect([await accessOf(member), await accessOf(outsider)]).toEqual(['open', 'private']);
  await member.delete('/api/reddit/connection');
  await connectReddit(member, reprise.reddit, 'second_account');
  expect(await accessOf(member)).toBe('private');
});

test.each([
  ['an outage', { status: 503, body: '<html>Down</html>' }],
  ['a block page', { status: 403, body: '<html>Blocked</html>' }],
  ['a dropped connection', 'drop'],
  ['a listing in place of a subreddit', { status: 200, body: { kind: 'Listing', data: { children: [] } } }],
])('%s is "not checked", never a verdict, and is not remembered', async (_, answer) => {
  const user = await connected();
  reprise.reddit.faults.add({ path: /^\/r\//, answer, times: 2 });
  const notChecked = { reason: 'unavailable' };
  expect(await check(user)).toMatchObject({ isChecked: false, notChecked, findings: [] });
  expect((await user.get('/api/subreddits/practice_projects/flairs')).body).toMatchObject({ notChecked });
  expect((await check(user)).findings).toHaveLength(2);
});

test('what was found before Reddit failed is still told', async () => {
  const user = await connected();
  reprise.reddit.faults.add({ path: /link_flair/, answer: { status: 500 } });
  expect(await check(user)).toMatchObject({ isChecked: false, findings: [{ code: 'too_short' }] });
});

test('look-ups give way when the shared quota is low, while a post still goes out', async () => {
  const user = await connected();
  const headers = { 'x-ratelimit-used': '900', 'x-ratelimit-remaining': '100', 'x-ratelimit-reset': '300' };
  reprise.reddit.faults.add({ path: /link_flair/, answer: { status: 200, headers, body: [] } });
  await user.get('/api/subreddits/practice/flairs');
  const before = callsBy(user);
  expect((await check(user)).notChecked.reason).toBe('rateLimited');
  expect(callsBy(user)).toBe(before);
  const { body: post } = await draftIn(user, 'practice', { draft: false, postNow: true });
  await reprise.advance();
  expect((await user.get(`/api/scheduledPosts/${post.id}`)).body.state).toBe('posted');
});

test('one user gets 120 look-ups in 10 minutes, and remembered answers after that', async () => {
  const user = await connected();
  const before = callsBy(user);
  const lookUp = async (index) => (await user.get(`/api/subreddits/sub_${index}/flairs`)).body.notChecked;
  await Promise.all(Array.from({ length: 120 }, (_, index) => lookUp(index)));
  expect(await lookUp(120)).toMatchObject({
    reason: 'rateLimited',
    message: expect.stringContaining('10 minutes'),
  });
  expect(await lookUp(0)).toBeNull();
  expect(callsBy(user) - before).toBe(120);
});

test('saving checks only when asked to, and works when Reddit is down', async () => {
  const user = await connected();
  const before = callsBy(user);
  const { body: plain } = await draftIn(user, POST.subreddit);
  expect([plain.checks, callsBy(user)]).toEqual([undefined, before]);

  reprise.reddit.faults.add({ path: /about/, answer: { status: 503 } });
  const created = await user.post('/api/scheduledPosts?check=true', { ...POST, draft: true });
  expect(created).toMatchObject({ status: 201, body: { checks: { isChecked: false } } });
  const edited = await user.put(`/api/scheduledPosts/${plain.id}?check=true`, { flairText: 'Showcase' });
  expect(edited.body.checks).toMatchObject({ isChecked: true, findings: [{ code: 'too_short' }] });
});

test('says so when no Reddit account is connected', async () => {
  expect((await check(await reprise.signUp())).notChecked.reason).toBe('notConnected');
});

test('with no API, suggestions and the same-link warning come from the user’s own posts', async () => {
  const plain = await startReprise({ reddit: false });
  try {
    const user = await plain.signUp();
    await draftIn(user, 'practice_projects', { url: 'example.com/a' });
    expect(await suggested(user, 'pra')).toEqual(['practice_projects']);
    expect(await check(user, { ...POST, url: 'https://example.com/a' })).toMatchObject({
      isChecked: false,
      notChecked: { reason: 'noApi' },
      findings: [{ message: 'You have already drafted this link for r/practice_projects.' }],
    });
    expect(plain.reddit.requests).toEqual([]);
  } finally {
    await plain.close();
  }
});
