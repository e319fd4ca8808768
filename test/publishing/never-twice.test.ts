import { describe, expect, test } from 'vitest';
import { runWakeUp, sweep } from '../../functions/app/steps.ts';
import { markRestored } from '../../functions/publishing/restore.ts';
import { DAY, GOAL, HOUR, iso, MINUTE, SECOND, useReprise } from '../posts/setup.ts';
import { connectReddit } from '../support/client.ts';

const app = useReprise();
const SUBMIT = '/api/submit';
const LISTING = /\/submitted$/;
const FOREVER = Number.POSITIVE_INFINITY;
const fault = (path, answer, more = {}) => app.reddit.faults.add({ path, answer, ...more });
const errors = (list, more = {}) => ({ status: 200, body: { json: { errors: list, ...more } } });
const deliver = (post, changes = {}, options = {}) =>
  runWakeUp({ ...app.services, ...changes }, post.wakeUp, options);

describe('wake-ups', () => {
  test('early, at once and repeated, they make one submit', async () => {
    const post = await app.schedule();
    await deliver(post);
    expect(post.onReddit()).toEqual([]);
    app.clock.set(post.dueAt);
    await Promise.all([deliver(post), deliver(post), deliver(post), sweep(app.services)]);
    await deliver(post);
    expect([post.callsTo(SUBMIT).length, post.subjects().length]).toEqual([1, 1]);
  });

  test('after an edit, the current text goes out at the current time; after a cancel, nothing', async () => {
    const edited = await app.schedule();
    const cancelled = await app.schedule({}, edited.owner);
    await edited.owner.put(edited.path, { title: 'Current', date: app.inMinutes(30) });
    await edited.owner.delete(cancelled.path);
    app.clock.set(edited.dueAt);
    await Promise.all([deliver(edited), deliver(cancelled)]);
    await app.advance(HOUR);
    expect(edited.onReddit()).toMatchObject([{ title: 'Current', createdAt: edited.dueAt + 20 * MINUTE }]);
  });

  test('an edit counts even while an early step waits for its second', async () => {
    const post = await app.schedule();
    app.clock.set(post.dueAt - MINUTE);
    const sleep = async (duration) => {
      await post.owner.put(post.path, { title: 'Just in time' });
      await app.clock.sleep(duration);
    };
    await deliver(post, { clock: { ...app.clock, sleep } }, { waits: true });
    expect(post.onReddit()).toMatchObject([{ title: 'Just in time', createdAt: post.dueAt }]);
  });

  test('one of a crowd is claimed a moment ahead, and sent at its time', async () => {
    const post = await app.schedule();
    app.clock.set(post.dueAt - MINUTE);
    const seen = [];
    const sleep = async (duration) => {
      seen.push([post.dueAt - app.clock.now(), (await post.read()).state]);
      await app.clock.sleep(duration);
    };
    await deliver(post, { clock: { ...app.clock, sleep } }, { waits: true, crowd: () => 101 });
    expect(seen.slice(-2)).toEqual([
      [500, 'scheduled'],
      [300, 'submitting'],
    ]);
    expect(post.onReddit()).toMatchObject([{ createdAt: post.dueAt }]);
  });

  test('while submitting, an edit and a cancel get 409', async () => {
    const post = await app.schedule();
    const statuses = [];
    fault(SUBMIT, async () => {
      statuses.push(
        (await post.owner.put(post.path, { title: 'Late' })).status,
        (await post.owner.delete(post.path)).status,
      );
    });
    await app.advanceTo(post.dueAt);
    expect([statuses, post.onReddit()[0].title]).toEqual([[409, 409], post.title]);
  });

  test('the sweep runs a step whose schedule never fires', async () => {
    const post = await app.schedule();
    await app.timers.cancel(post.wakeUp);
    await app.advance(14 * MINUTE);
    expect(post.onReddit()).toEqual([]);
    await sweep(app.services);
    expect(post.onReddit()).toHaveLength(1);
  });

  test('a writer whose reply was lost recognises its own claim', async () => {
    const post = await app.schedule();
    const { table } = app.services;
    const put = async (row, version) => (await table.put(row, version)) && table.put(row, version);
    app.clock.set(post.dueAt);
    await deliver(post, { table: { ...table, put } });
    expect([(await post.read()).state, post.onReddit().length]).toEqual(['posted', 1]);
  });

  test.each([
    [{}, 181, 'needsAttention'],
    [{}, 179, 'posted'],
    [{ maxLateMinutes: 600 }, 500, 'posted'],
  ])('with %j, a post that is %d minutes late ends %s', async (preferences, minutes, state) => {
    const post = await app.schedule();
    await post.owner.put('/api/user/preference', preferences);
    app.clock.set(post.dueAt + minutes * MINUTE);
    await app.advance();
    expect([(await post.read()).state, post.onReddit().length]).toEqual([state, Number(state === 'posted')]);
    expect(post.subjects()).toHaveLength(1);
  });
});

describe('an unclear outcome', () => {
  test.each([
    ['a 503', { status: 503, body: '<html>Down</html>' }],
    ['a page', { status: 200, body: '<html>Hello</html>' }],
    ['a block page', { status: 403, body: '<html>Blocked</html>' }],
    ['an empty result', errors([], { data: {} })],
    ['a dropped connection', 'drop'],
  ])('after %s, the post is found within seconds, in the same step', async (_, answer) => {
    const post = await app.schedule({ title: 'Q&A:  "doubled"  spaces <3 🎉' });
    fault(SUBMIT, answer, { when: 'after' });
    app.clock.set(post.dueAt);
    await deliver(post);
    expect(app.clock.now() - post.dueAt).toBeLessThan(5 * SECOND);
    expect(await post.read()).toMatchObject({
      state: 'posted',
      postRedditUrl: expect.stringContaining(post.onReddit()[0].id),
    });
    expect(post.callsTo(SUBMIT)).toHaveLength(1);
  });

  test('after a crash, the post is found within three minutes', async () => {
    const post = await app.schedule();
    const { table } = app.services;
    const put = (row, version) =>
      post.onReddit().length > 0 ? Promise.reject(new Error('Killed')) : table.put(row, version);
    app.clock.set(post.dueAt);
    await expect(deliver(post, { table: { ...table, put } })).rejects.toThrow('Killed');
    await app.advance(3 * MINUTE);
    expect([(await post.read()).state, post.callsTo(SUBMIT).length]).toEqual(['posted', 1]);
  });

  test('a listing that lags and fails is waited for', async () => {
    const post = await app.schedule();
    app.reddit.world.settings.listingLag = 8 * MINUTE;
    fault(SUBMIT, 'drop', { when: 'after' });
    fault(LISTING, { status: 500 }, { times: 3 });
    await app.advanceTo(post.dueAt + 7 * MINUTE);
    expect((await post.read()).state).toBe('submitting');
    await app.advance(3 * MINUTE);
    expect([(await post.read()).state, post.onReddit().length]).toEqual(['posted', 1]);
  });

  test('a post of another entry, or an older one, is not adopted', async () => {
    const first = await app.schedule();
    const twin = await app.schedule(
      { title: first.title, url: first.url, date: iso(first.dueAt + 20 * SECOND) },
      first.owner,
    );
    app.reddit.world.createPost({
      author: first.owner.redditName,
      subreddit: 'practice',
      title: first.title,
      url: first.url,
    });
    await app.advanceTo(first.dueAt);
    fault(SUBMIT, { status: 500 });
    await app.advance(HOUR);
    expect(await twin.read()).toMatchObject({
      state: 'needsAttention',
      attention: 'unclear',
      postRedditUrl: null,
    });
  });

  test('of two like posts, neither is adopted while Reddit has yet to answer the other entry', async () => {
    const first = await app.schedule();
    const twin = await app.schedule({ title: first.title, url: first.url }, first.owner);
    let meanwhile;
    async function sendTwin() {
      await deliver(twin);
      meanwhile = await twin.read();
    }
    fault(SUBMIT, sendTwin, { when: 'after' });
    fault(SUBMIT, { status: 502 }, { when: 'after' });
    app.clock.set(first.dueAt);
    await deliver(first);
    expect(meanwhile).toMatchObject({ state: 'submitting', postRedditUrl: null });

    await app.advance(5 * MINUTE);
    const links = [(await first.read()).postRedditUrl, (await twin.read()).postRedditUrl];
    expect(links).toEqual(first.onReddit().map(({ id }) => expect.stringContaining(id)));
  });

  async function neverFound(preferences = {}, fields = {}) {
    const post = await app.schedule(fields);
    await post.owner.put('/api/user/preference', preferences);
    fault(SUBMIT, { status: 500 });
    await app.advanceTo(post.dueAt + 10 * MINUTE - SECOND);
    expect((await post.read()).state).toBe('submitting');
    await app.advance(MINUTE);
    return post;
  }

  test('after ten minutes the owner decides: send again', async () => {
    const post = await neverFound();
    await app.advance(DAY);
    expect(await post.read()).toMatchObject({
      state: 'needsAttention',
      actions: ['posted', 'send', 'skip'],
      attemptsLeft: 1,
    });
    expect([post.callsTo(SUBMIT).length, post.subjects().length]).toEqual([1, 1]);
    await post.act('send');
    await app.advance();
    expect([(await post.read()).state, post.onReddit().length]).toEqual(['posted', 1]);
  });

  test('or: it is there, and then its first comment is the owner’s to add', async () => {
    const post = await neverFound({}, { firstComment: 'Mine' });
    const { body } = await post.act('posted', { url: 'https://redd.it/abc123' });
    expect(body).toMatchObject({
      state: 'posted',
      postRedditUrl: 'https://www.reddit.com/comments/abc123/',
      detailedStatus: [{ firstComment: { state: 'failed' } }],
    });
  });

  test('an opted-in resend that cannot go on stays unclear', async () => {
    const post = await app.schedule();
    await post.owner.put('/api/user/preference', { resendIfNotFound: true });
    fault(SUBMIT, { status: 500 });
    fault(LISTING, async () => ((await post.read()).state === 'scheduled' ? { status: 503 } : undefined), {
      times: FOREVER,
    });
    await app.advance(DAY);
    expect(await post.read()).toMatchObject({
      attention: 'unclear',
      detailedStatus: [{ outcome: 'unclear' }],
    });
  });

  test('an opted-in resend does not happen after an outage', async () => {
    const post = await app.schedule();
    await post.owner.put('/api/user/preference', { resendIfNotFound: true });
    fault(SUBMIT, { status: 500 });
    await app.advanceTo(post.dueAt + MINUTE);
    app.clock.set(post.dueAt + 3 * DAY);
    await app.advance(HOUR);
    expect([(await post.read()).attention, post.onReddit()]).toEqual(['unclear', []]);
  });

  test('a deletion that was under way in a backup leads to no resubmission, even after a reconnect', async () => {
    const post = await app.schedule(GOAL);
    fault('/api/del', 'drop', { when: 'after' });
    await app.advanceTo(post.dueAt + HOUR);
    await markRestored(app.services);
    app.reddit.world.revokeGrants(post.owner.redditName);
    await app.advance(HOUR);
    await connectReddit(post.owner, app.reddit, post.owner.redditName);
    await app.advance(DAY);
    expect([(await post.read()).state, post.onReddit().length]).toEqual(['removed', 1]);
  });

  test('"send again" looks once more first', async () => {
    const post = await neverFound();
    app.reddit.world.createPost({
      author: post.owner.redditName,
      subreddit: 'practice',
      title: post.title,
      url: post.url,
    });
    await post.act('send');
    await app.advance();
    expect([(await post.read()).state, post.callsTo(SUBMIT).length]).toEqual(['posted', 1]);
  });

  test.each([
    [0, 'posted'],
    [1, 'needsAttention'],
  ])('for an owner who opted in to resending, %d failed looks end %s', async (times, state) => {
    fault(LISTING, { status: 503 }, { times });
    expect((await (await neverFound({ resendIfNotFound: true })).read()).state).toBe(state);
  });

  test('after a restore, a post that fell due since is looked for and not sent', async () => {
    const sent = await app.schedule();
    const unsent = await app.schedule({}, sent.owner);
    const byHand = await app.schedule({ delivery: 'reminder' }, sent.owner);
    const future = await app.schedule({ date: app.inMinutes(60) }, sent.owner);
    await sent.owner.put('/api/user/preference', { resendIfNotFound: true });
    app.clock.set(sent.dueAt);
    app.reddit.world.createPost({
      author: sent.owner.redditName,
      subreddit: 'practice',
      title: sent.title,
      url: sent.url,
    });
    app.clock.set(sent.dueAt + 20 * MINUTE);
    await markRestored(app.services);
    await app.advance(HOUR);
    const states = await Promise.all(
      [sent, unsent, byHand, future].map(async (post) => (await post.read()).state),
    );
    expect([states, sent.callsTo(SUBMIT).length]).toEqual([
      ['posted', 'needsAttention', 'needsAttention', 'posted'],
      1,
    ]);
  });
});

test('an attempt is only looked for, scored and deleted as the account that made it', async () => {
  const watched = await app.schedule(GOAL);
  const unclear = await app.schedule({ date: app.inMinutes(20) }, watched.owner);
  await app.advanceTo(watched.dueAt);
  const switchAccounts = async () => {
    await watched.owner.delete('/api/reddit/connection');
    await connectReddit(watched.owner, app.reddit, 'sample_second');
    return 'drop';
  };
  fault(SUBMIT, switchAccounts, { when: 'after' });
  await app.advance(5 * HOUR);
  expect(
    app.reddit.requests.filter(({ account }) => account === 'sample_second').map(({ path }) => path),
  ).toEqual(['/api/v1/me']);
  expect((await unclear.read()).state).toBe('needsAttention');
  expect(await watched.read()).toMatchObject({
    state: 'watching',
    note: expect.stringContaining(`u/${watched.owner.redditName}`),
  });
  await connectReddit(watched.owner, app.reddit, watched.owner.redditName);
  await app.advance();
  expect((await watched.read()).status).toContain('Deleted from Reddit');
});
