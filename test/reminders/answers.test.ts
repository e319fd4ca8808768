import { describe, expect, test } from 'vitest';
import { DAY, GOAL, HOUR, iso, MINUTE, useReprise } from '../posts/setup.ts';
import { connectReddit } from '../support/client.ts';

describe('without the API', () => {
  const app = useReprise({ reddit: false });

  async function reminded(fields = {}) {
    const post = await app.schedule(fields);
    await app.advanceTo(post.dueAt);
    return post;
  }

  test('reminder, posted, miss, second reminder, success', async () => {
    const post = await reminded(GOAL);
    expect(await post.read()).toMatchObject({
      delivery: 'reminder',
      state: 'awaitingOwner',
      awaiting: 'post',
    });
    await app.advance(20 * MINUTE);
    const posted = await post.act('posted', {
      url: 'https://www.reddit.com/r/practice/comments/abc/title/?utm_source=share',
    });
    expect(posted.body).toMatchObject({
      state: 'watching',
      postRedditUrl: 'https://www.reddit.com/r/practice/comments/abc/title/',
    });
    await app.advance(HOUR - 1);
    expect((await post.act('score', { score: 9 })).body).toMatchObject({ state: 'watching', score: 9 });
    await app.advance(1);
    const missed = await post.act('score', { score: 2, attemptNumber: 1 });
    expect(missed.body).toMatchObject({
      state: 'scheduled',
      submissionDate: iso(app.clock.now() + 2 * HOUR),
    });
    expect(missed.body.status).toContain('Failed because score 2 < minimum score 5');
    await app.advance(2 * HOUR);
    expect((await post.act('posted', { attemptNumber: 1 })).body.code).toBe('stale_attempt');
    await post.act('posted', { attemptNumber: 2 });
    await app.advance(HOUR);
    expect((await post.act('score', { score: 6 })).body).toMatchObject({
      state: 'succeeded',
      attemptsLeft: 0,
    });
    expect(app.reddit.requests).toEqual([]);
  });

  test('an unanswered reminder is repeated once, a snoozed one when asked, and neither is lost', async () => {
    const post = await reminded();
    await app.advance(5 * DAY);
    expect([(await post.read()).state, post.subjects().length]).toEqual(['awaitingOwner', 2]);
    await post.act('snooze', { minutes: 15 });
    await app.advance(15 * MINUTE - 1);
    expect(post.subjects()).toHaveLength(2);
    await app.advance(5 * DAY);
    expect(post.subjects()).toHaveLength(3);
  });

  test('a skipped post can be given a new time; "it was removed" ends one', async () => {
    const post = await reminded(GOAL);
    expect((await post.act('skip')).body).toMatchObject({ state: 'skipped', attemptsLeft: 2 });
    await post.owner.put(post.path, { date: app.inMinutes(5) });
    await app.advance(5 * MINUTE);
    await post.act('posted');
    await app.advance(HOUR);
    expect((await post.act('removed')).body).toMatchObject({ state: 'removed', next: null });
  });

  test.each([
    ['https://old.reddit.com/r/a1/comments/abc/t/c0ment/?context=3', '/r/a1/comments/abc/t/'],
    ['reddit.com/user/sample/comments/abc', '/user/sample/comments/abc'],
    ['My title https://www.reddit.com/r/a1/s/Xy12Z9', '/r/a1/s/Xy12Z9'],
    ['https://www.reddit.com/gallery/abc', '/comments/abc/'],
    ['https://reddit.com.example.com/r/a1/comments/abc/', undefined],
    ['https://www.reddit.com/r/a1/', undefined],
    ['https://i.redd.it/abc', undefined],
  ])('the link %s', async (url, path) => {
    const { body } = await (await reminded()).act('posted', { url });
    expect(body).toMatchObject(
      path ? { postRedditUrl: `https://www.reddit.com${path}` } : { errors: [{ field: 'url' }] },
    );
  });

  test('an automatic post falls back at once, and says why', async () => {
    const post = await reminded({ delivery: 'auto' });
    expect(await post.read()).toMatchObject({
      awaiting: 'post',
      status: expect.stringContaining('no access to Reddit’s API'),
    });
  });
});

describe('with the API', () => {
  const app = useReprise();

  test('a post of a user who is not connected falls back at once, and is never sent afterwards', async () => {
    const post = await app.schedule(GOAL, await app.signUp());
    await app.advanceTo(post.dueAt);
    await connectReddit(post.owner, app.reddit, 'sample_late');
    await app.advance(DAY);
    expect(await post.read()).toMatchObject({
      awaiting: 'post',
      status: expect.stringContaining('No Reddit account'),
    });
    expect(app.reddit.world.posts().filter(({ title }) => title === post.title)).toEqual([]);
  });

  test('a refused client falls back after 15 minutes, and the admin is told once', async () => {
    const admin = await app.signUp({ admin: true, confirm: true });
    const posts = [await app.schedule(), await app.schedule()];
    app.reddit.world.expireAccessTokens();
    app.reddit.faults.add({
      path: '/api/v1/access_token',
      answer: { status: 401 },
      times: Number.POSITIVE_INFINITY,
    });
    await app.advanceTo(posts[0].dueAt + 15 * MINUTE - 1);
    expect((await posts[0].read()).state).toBe('scheduled');
    await app.advance(1);
    for (const post of posts)
      expect(await post.read()).toMatchObject({ awaiting: 'post', status: expect.stringContaining('401') });
    expect(app.mailsTo(admin.email)).toHaveLength(1);
  });

  test.each([
    ['a block page', '<html>Blocked</html>', 'needsAttention'],
    ['a bare 403', { message: 'Forbidden', error: 403 }, 'awaitingOwner'],
  ])(
    'while every call gets %s, posts become reminders unless their outcome is unclear',
    async (_, body, state) => {
      const first = await app.schedule();
      const second = await app.schedule({ date: app.inMinutes(40) }, first.owner);
      app.reddit.faults.add({ path: /./, answer: { status: 403, body }, times: Number.POSITIVE_INFINITY });
      await app.advance(HOUR);
      expect([(await first.read()).state, (await second.read()).state]).toEqual([state, 'awaitingOwner']);
    },
  );

  test('an owner who posts before it is due can say so, and then nothing is sent', async () => {
    const post = await app.schedule();
    expect((await post.act('posted')).status).toBe(409);
    expect((await post.act('posted', { early: true })).body).toMatchObject({
      state: 'posted',
      attemptsLeft: 0,
    });
    await app.advance(HOUR);
    expect([post.onReddit(), post.subjects()]).toEqual([[], []]);
  });

  async function postedByHand(changes, givesLink) {
    const post = await app.schedule({ ...GOAL, delivery: 'reminder' });
    const fields = {
      author: post.owner.redditName,
      subreddit: 'practice',
      title: post.title,
      url: post.url,
      ...changes,
    };
    const early = changes.isOld && app.reddit.world.createPost(fields);
    await post.owner.put(post.path, { date: app.inMinutes(60) });
    await app.advance(HOUR);
    const real = early || app.reddit.world.createPost(fields);
    app.reddit.world.setVotes(real.id, { score: changes.score ?? 8 });
    await post.act('posted', givesLink ? { url: `https://redd.it/${real.id}` } : {});
    await app.advance(HOUR);
    return post;
  }

  test.each([
    [{}, true, 'succeeded'],
    [{}, false, 'succeeded'],
    [{ title: 'Changed in the form' }, true, 'succeeded'],
    [{ title: 'Changed in the form' }, false, 'awaitingOwner'],
    [{ author: 'sample_stranger' }, true, 'awaitingOwner'],
    [{ subreddit: 'practice_photos' }, true, 'awaitingOwner'],
    [{ isOld: true }, true, 'awaitingOwner'],
  ])('a post by hand with %j (link given: %s) ends %s', async (changes, givesLink, state) => {
    expect((await (await postedByHand(changes, givesLink)).read()).state).toBe(state);
  });

  test('a post by hand that misses is the owner’s to delete, and so its next attempt is a reminder', async () => {
    const post = await postedByHand({ score: 1 }, false);
    await post.owner.put(post.path, { delivery: 'auto' });
    await app.advance(MINUTE);
    expect((await post.read()).next.step).toBe('remind');
    await app.advance(2 * HOUR);
    expect([(await post.read()).awaiting, post.onReddit()]).toMatchObject(['post', [{ deleted: false }]]);
  });
});
