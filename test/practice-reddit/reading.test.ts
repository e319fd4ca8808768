import { expect, test } from 'vitest';
import { MINUTE } from '../../functions/platform/clock.ts';
import { children } from './driver.ts';
import { setUp } from './setup.ts';

const hello = { subreddit: 'test', title: 'Hello', text: 'Body' };
const SUBMITTED = '/user/Practice_User/submitted';

test('strings are escaped unless raw_json=1 is given', async () => {
  const { user, world } = await setUp();
  world.createPost({ ...hello, title: 'Q&A <b> "x"' });
  expect(children(await user.getEscaped(SUBMITTED))[0].title).toBe('Q&amp;A &lt;b&gt; "x"');
  expect(children(await user.get(SUBMITTED))[0].title).toBe('Q&A <b> "x"');
});

test('info leaves out unknown ids, and gives nothing for more than 100', async () => {
  const { user, world } = await setUp();
  const { id, name } = world.createPost(hello);
  world.setVotes(id, { score: -4, upvoteRatio: 0.333 });
  const info = async (unknown) => children(await user.get(`/api/info/?id=${name}${',t3_0'.repeat(unknown)}`));
  expect(await info(99)).toMatchObject([{ name, score: 0, upvote_ratio: 0.33 }]);
  expect(await info(100)).toEqual([]);
});

test('deleting answers the same for any post, and takes only your own', async () => {
  const { user, world } = await setUp();
  const [mine, theirs] = [world.createPost(hello), world.createPost({ ...hello, author: 'other' })];
  for (const id of [mine.name, theirs.name, 't3_0']) {
    expect(await user.post('/api/del', { id })).toMatchObject({ status: 200, body: {} });
  }
  expect(children(await user.get(`/api/info?id=${mine.name},${theirs.name}`))).toMatchObject([
    { author: 'other', removed_by_category: null },
    { author: '[deleted]', selftext: '[deleted]', removed_by_category: 'deleted' },
  ]);
  expect(children(await user.get(SUBMITTED))).toEqual([]);
});

test('a removed post keeps its text, and approval brings it back', async () => {
  const { user, world } = await setUp();
  const { name } = (await user.submit({ sr: 'practice_filtered', text: 'Body' })).body.json.data;
  const read = async () => children(await user.get(`/api/info?id=${name}`))[0];
  expect(await read()).toMatchObject({ selftext: 'Body', removed_by_category: 'automod_filtered' });
  world.remove(name, null);
  expect(await read()).toMatchObject({ removed_by_category: null, is_robot_indexable: true });
});

test('the submitted listing lags, and pages newest first', async () => {
  const { user, world, clock } = await setUp();
  world.settings.listingLag = MINUTE;
  const names = Array.from({ length: 130 }, () => world.createPost(hello).name).reverse();
  expect(children(await user.get(SUBMITTED))).toEqual([]);
  clock.set(clock.now() + MINUTE);
  expect(children(await user.get(SUBMITTED))).toHaveLength(25);
  const first = await user.get(`${SUBMITTED}?limit=500`);
  const second = await user.get(`${SUBMITTED}?limit=500&after=${first.body.data.after}`);
  expect([...children(first), ...children(second)].map((post) => post.name)).toEqual(names);
  expect(second.body.data.after).toBeNull();
});

test('a comment counts, even where the reply withholds it', async () => {
  const { user, world } = await setUp();
  const { name } = world.createPost(hello);
  const comment = (thing_id = name) => user.post('/api/comment', { thing_id, text: 'First' });
  expect((await comment()).body.json.data.things).toMatchObject([{ data: { body: 'First', link_id: name } }]);
  world.configureSubreddit('test', { access: 'quarantined' });
  expect((await comment()).body.json.data.things).toEqual([]);
  expect(children(await user.get(`/api/info?id=${name}`))[0].num_comments).toBe(2);
  expect((await comment('t3_0')).status).toBe(403);
  world.deletePost(name);
  expect((await comment()).body.json.errors[0][0]).toBe('DELETED_LINK');
});

test('the inbox mixes kinds, and only read_message marks an item read', async () => {
  const { user, world } = await setUp();
  const words = { author: 'reader', body: 'Nice' };
  const post = world.createPost(hello);
  const own = world.addReply(post.id, { ...words, author: 'practice_user' });
  const reply = world.addReply(post.id, words);
  world.addReply(own.name, words);
  world.sendMessage('practice_user', { ...words, subject: 'post reply' });
  world.addReply(world.createPost({ ...hello, sendReplies: false }).id, words);
  const unread = async () => children(await user.get('/message/unread?mark=true')).map((item) => item.type);
  const count = async () => (await user.get('/api/v1/me')).body.inbox_count;

  expect(await count()).toBe(3);
  await unread();
  expect([await count(), await unread()]).toEqual([0, ['unknown', 'comment_reply', 'post_reply']]);
  await user.post('/api/read_message', { id: reply.name });
  expect(await unread()).toEqual(['unknown', 'comment_reply']);
  expect(children(await user.get('/message/selfreply'))).toMatchObject([
    { new: false, parent_id: post.name },
  ]);
  world.readInbox('practice_user');
  expect(await unread()).toEqual([]);
});

test.each([
  ['/r/anything_at_all/about', 200, { kind: 't5' }],
  ['/r/constructor/about', 200, { data: { display_name: 'constructor' } }],
  [
    '/r/practice_restricted/about',
    200,
    { data: { subreddit_type: 'restricted', user_is_contributor: false } },
  ],
  ['/r/practice_private/about', 403, { reason: 'private' }],
  ['/r/practice_banned/about/rules', 404, { reason: 'banned' }],
  ['/r/not-a-name/about', 404, expect.stringContaining('<html')],
  ['/api/v1/practice_missing/post_requirements', 404, { reason: 'SUBREDDIT_NOEXIST' }],
  ['/api/v1/practice_private/post_requirements', 403, { reason: 'SUBREDDIT_NO_ACCESS' }],
  ['/api/v1/practice_projects/post_requirements', 200, { is_flair_required: true }],
])('%s answers %i', async (path, status, body) => {
  const { user } = await setUp();
  expect(await user.get(path)).toMatchObject({ status, body });
});

test('a missing subreddit redirects to a search, which is a 200 listing', async () => {
  const { user, url } = await setUp();
  const { status, headers } = await user.get('/r/practice_missing/about');
  expect([status, headers.location]).toEqual([302, `${url}/subreddits/search?q=practice_missing`]);
  expect(await user.get(headers.location)).toMatchObject({ status: 200, body: { kind: 'Listing' } });
});

test('flairs are a bare array, withheld where users may not choose', async () => {
  const { user, world } = await setUp();
  const flairs = () => user.get('/r/practice/api/link_flair_v2');
  expect((await flairs()).body.map((flair) => flair.mod_only)).toEqual([false, false, false, true]);
  world.configureSubreddit('practice', { usersChooseFlair: false });
  expect((await flairs()).status).toBe(403);
});

test('top posts are sorted, within the period and the same on every server', async () => {
  const [one, two] = [await setUp(), await setUp()];
  const top = async ({ user }) =>
    children(await user.get('/r/practice/top?t=week&limit=50')).map((post) => [post.score, post.created_utc]);
  const posts = await top(one);
  expect(posts).toHaveLength(50);
  expect(posts).toEqual((await top(two)).toSorted((a, b) => b[0] - a[0]));
  expect(posts.filter(([, at]) => Math.abs(one.clock.now() / 1000 - 302_400 - at) > 302_400)).toEqual([]);
});

test('autocomplete mixes in profiles unless told not to', async () => {
  const { user } = await setUp();
  const search = (query) => user.get(`/api/subreddit_autocomplete_v2?${query}`);
  expect((await search('query=Prac&limit=2')).body.data.children).toMatchObject([
    { kind: 't2' },
    { kind: 't5' },
  ]);
  expect(children(await search('query=practice_u&include_profiles=false'))).toEqual([]);
});

test('a thread and a user’s posts are JSON with a token, and pages without one', async () => {
  const { user, world, send } = await setUp();
  const post = world.createPost({ subreddit: 'test', title: 'On both hosts' });
  const comment = world.addReply(post.id, { author: 'practice_reader', body: 'Top' });
  world.addReply(comment.name, { author: 'practice_user', body: 'Nested' });

  const [posts, comments] = (await user.get(`/comments/${post.id}`)).body;
  expect(posts.data.children).toMatchObject([{ data: { id: post.id } }]);
  expect(comments.data.children).toMatchObject([{ data: { body: 'Top' } }]);
  for (const path of [`/comments/${post.id}`, '/user/me/submitted/', '/user/practice_user/submitted']) {
    expect((await send(path)).body).toContain('On both hosts');
  }
});
