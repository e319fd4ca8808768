import { describe, expect, test } from 'vitest';
import { upload } from '../images/samples.ts';
import { HOUR, MINUTE } from '../posts/setup.ts';
import { DIALECTS, SUBMIT, useRepriseWithLemmy } from './setup.ts';

const app = useRepriseWithLemmy({ reddit: false });
const FOREVER = Number.POSITIVE_INFINITY;

describe.each(DIALECTS)('on %s', (dialect) => {
  const server = () => app.servers[dialect];
  const loseReply = (answer = 'drop') => server().faults.add({ path: SUBMIT, when: 'after', answer });
  const submitsOf = ({ owner }) =>
    server().requests.filter(
      ({ method, path, account }) => account === owner.username && SUBMIT.test(`${method} ${path}`),
    );

  /** Resending is switched on, which makes a post that is overlooked go out twice. */
  async function eagerPost(fields = {}, account = {}) {
    const owner = await app.signUpOn(dialect);
    server().world.person(owner.username, account);
    await owner.put('/api/user/preference', { resendIfNotFound: true });
    return app.scheduleOn(dialect, typeof fields === 'function' ? await fields(owner) : fields, owner);
  }

  test.each([
    ['a dropped connection', 'drop'],
    ['a gateway’s timeout', { status: 504, body: '<h1>Gateway Time-out</h1>' }],
    ['a late error', { status: 400, body: { error: 'unknown', message: 'Could not fetch the preview' } }],
    ['an empty success', { status: 200, body: {} }],
  ])('after %s the post is found, though the server rewrote its link', async (_, answer) => {
    const url = 'https://youtu.be/abcdefghijk?utm_source=feed';
    const post = await eagerPost({ title: 'Q&A:  two  spaces <3', url });
    loseReply(answer);
    await app.advanceTo(post.dueAt + HOUR);
    expect(post.copies().map((copy) => copy.url === url)).toEqual([false]);
    expect(await post.read()).toMatchObject({
      state: 'posted',
      postRedditUrl: expect.stringContaining(`/${post.copies()[0].id}`),
    });
  });

  test.each([
    ['it is NSFW', { nsfw: true }, {}],
    ['its author hides what they have read', {}, { hidesRead: true }],
    ['its author is a bot who hides bots', {}, { isBot: true, hidesBots: true }],
    ['it is an image', async (owner) => ({ url: null, images: [await upload(owner)] }), {}],
  ])('an unclear post is not sent again when %s', async (_, fields, account) => {
    const post = await eagerPost(fields, account);
    loseReply();
    await app.advanceTo(post.dueAt + HOUR);
    expect(submitsOf(post)).toHaveLength(1);
    expect((await post.read()).state).toBe(
      account.isBot && dialect !== 'lemmy1' ? 'needsAttention' : 'posted',
    );
  });

  test('an unclear post is not sent again when its author has blocked its community’s server', async () => {
    server().world.community('far@other.example');
    const post = await eagerPost({ subreddit: '!far@other.example' }, { blockedServer: 'other.example' });
    loseReply();
    await app.advanceTo(post.dueAt + HOUR);
    expect(submitsOf(post)).toHaveLength(1);
    expect((await post.read()).state).toBe(dialect === 'lemmy0' ? 'needsAttention' : 'posted');
  });

  test('an unclear post that a moderator removed at once is not sent again', async () => {
    const post = await eagerPost();
    loseReply(() => {
      server().world.remove(post.copies()[0].id);
      return 'drop';
    });
    await app.advanceTo(post.dueAt + 2 * HOUR);
    expect(submitsOf(post)).toHaveLength(1);
    expect((await post.read()).state).toBe(dialect === 'piefed' ? 'needsAttention' : 'removed');
  });

  test('an unclear post is not sent again when the token ends meanwhile', async () => {
    const post = await eagerPost();
    loseReply(() => {
      server().world.signOut(post.owner.username);
      return 'drop';
    });
    await app.advanceTo(post.dueAt + HOUR);
    expect([submitsOf(post).length, (await post.read()).state]).toEqual([1, 'needsAttention']);
  });

  test('an unclear post is found on a server whose clock is five minutes behind', async () => {
    server().world.settings.clockLag = 5 * MINUTE;
    const post = await eagerPost();
    loseReply();
    await app.advanceTo(post.dueAt + HOUR);
    expect([submitsOf(post).length, (await post.read()).state]).toEqual([1, 'posted']);
  });

  test('a post that never arrived takes no other of the same title for its own', async () => {
    const { world, faults } = server();
    const post = await app.scheduleOn(dialect);
    faults.add({
      path: SUBMIT,
      answer() {
        world.addPost('somebody_else', 'practice', { title: post.title });
        world.addPost(post.owner.username, 'another', { title: post.title });
        return 'drop';
      },
    });
    await app.advanceTo(post.dueAt + HOUR);
    expect(await post.read()).toMatchObject({ state: 'needsAttention', postRedditUrl: null });
    await post.act('send');
    await app.advance(MINUTE);
    expect([(await post.read()).state, post.copies().length]).toEqual(['posted', 2]);
  });

  test('a first comment whose reply is lost is made once', async () => {
    const post = await app.scheduleOn(dialect, { firstComment: 'Sources are at the end.' });
    server().faults.add({ path: /^POST .*\/comment$/, when: 'after', answer: 'drop' });
    await app.advanceTo(post.dueAt + HOUR);
    const comments = server().world.comments();
    expect(comments.filter(({ author }) => author === post.owner.username)).toHaveLength(1);
    expect((await post.read()).detailedStatus[0].firstComment.state).toBe('posted');
  });

  test('a throttle holds every user of the server, and each post still goes out once', async () => {
    server().world.settings.isLimited = true;
    const date = app.inMinutes(10);
    const posts = [];
    for (let count = 0; count < 8; count++) posts.push(await app.scheduleOn(dialect, { date }));
    await app.advanceTo(posts[0].dueAt);
    expect(posts.flatMap((post) => post.copies())).toHaveLength(dialect === 'piefed' ? 3 : 6);
    await app.advance(HOUR);
    for (const post of posts)
      expect([(await post.read()).state, post.copies().length]).toEqual(['posted', 1]);
  });

  test('once the server has throttled one user, another’s post does not knock', async () => {
    const first = await app.scheduleOn(dialect);
    const second = await app.scheduleOn(dialect, { date: app.inMinutes(11) });
    server().faults.add({ path: SUBMIT, answer: { status: 400, body: { error: 'rate_limit_error' } } });
    await app.advanceTo(second.dueAt);
    expect(submitsOf(second)).toEqual([]);
    await app.advance(2 * MINUTE);
    expect([first, second].map((post) => post.copies().length)).toEqual([1, 1]);
  });

  test('a server that lets only browsers in leads to a reminder', async () => {
    const post = await app.scheduleOn(dialect);
    const answer = { status: 403, headers: { 'cf-mitigated': 'challenge' }, body: '<h1>Just a moment</h1>' };
    server().faults.add({ path: /./, times: FOREVER, answer });
    await app.advanceTo(post.dueAt + MINUTE);
    expect(await post.read()).toMatchObject({ state: 'awaitingOwner', awaiting: 'post' });
  });
});
