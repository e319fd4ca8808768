import { describe, expect, test } from 'vitest';
import { runWakeUp, sweep } from '../../functions/app/steps.ts';
import { DAY, GOAL, HOUR, iso, MINUTE, useReprise } from '../posts/setup.ts';
import { connectReddit } from '../support/client.ts';

const app = useReprise();
const SUBMIT = '/api/submit';
const refuse = (code, words, more = {}) =>
  app.reddit.faults.add({
    path: SUBMIT,
    answer: { status: 200, body: { json: { errors: [[code, words, null]], ...more } } },
  });

/** Posts of one account, due at these minutes from the first. */
async function plan(minutes, fields = {}) {
  const posts = [];
  for (const minute of minutes)
    posts.push(await app.schedule({ ...fields, date: app.inMinutes(10 + minute) }, posts[0]?.owner));
  const [{ dueAt, owner, onReddit }] = posts;
  const minutesOf = ({ title }) =>
    onReddit().flatMap((real) => (real.title === title ? Math.round((real.createdAt - dueAt) / MINUTE) : []));
  return {
    posts,
    owner,
    runTo: (minute) => app.advanceTo(dueAt + minute * MINUTE),
    /** All that is overdue starts at once, as when a lid is opened. */
    async wakeAt(minute) {
      app.clock.set(dueAt + minute * MINUTE);
      await sweep(app.services);
      await app.advance();
    },
    sentAt: () => posts.flatMap(minutesOf),
  };
}

describe('late posts of one account', () => {
  test.each([
    ['keep their gaps', [0, 60, 120], 140, [140, 200, 260]],
    ['keep them up to an hour', [0, 10, 130], 140, [140, 150, 210]],
    ['move one that is not due yet', [0, 60, 120, 400], 90, [90, 150, 210, 400]],
    ['go together if planned together', [0, 0, 30, 30], 100, [100, 100, 130, 130]],
    ['are not moved by a few minutes', [0, 2, 30], 4, [4, 4, 30]],
    ['do not wait for one that is too late', [0, 60, 120], 200, [200, 260]],
  ])('%s', async (_, planned, wake, sent) => {
    const { wakeAt, runTo, sentAt } = await plan(planned);
    await wakeAt(wake);
    await runTo(420);
    expect(sentAt()).toEqual(sent);
  });

  test('show their new times at once, and move no other account’s', async () => {
    const { posts, wakeAt } = await plan([0, 60, 120]);
    const stranger = await app.schedule({ date: app.inMinutes(40) });
    await wakeAt(140);
    expect(await posts[2].read()).toMatchObject({
      submissionDate: iso(posts[0].dueAt + 260 * MINUTE),
      note: expect.stringContaining(posts[1].title),
    });
    expect(stranger.onReddit()).toHaveLength(1);
  });

  test('wait for their owner where the gap makes them too late', async () => {
    const { posts, wakeAt, runTo, sentAt } = await plan([0, 60]);
    refuse('SUBREDDIT_RATELIMIT', 'Slow down', { ratelimit: 170 * 60 });
    await runTo(1);
    await wakeAt(150);
    await runTo(400);
    expect(sentAt()).toEqual([150]);
    expect(await posts[0].read()).toMatchObject({
      attention: 'notSent',
      note: expect.stringMatching(/would be 3 hours late.*keeps its distance/),
    });
  });

  test('keep their gaps after a rate limit', async () => {
    const { runTo, sentAt } = await plan([0, 20, 40]);
    refuse('RATELIMIT', 'Take a break for 49 minutes');
    await runTo(200);
    expect(sentAt()).toEqual([50, 70, 90]);
  });

  test('keep their order and gaps after an outage of Reddit', async () => {
    const { runTo, sentAt } = await plan([0, 10, 20]);
    app.reddit.world.expireAccessTokens();
    app.reddit.faults.add({ path: '/api/v1/access_token', answer: { status: 503 }, times: 1000 });
    await runTo(45);
    app.reddit.faults.clear();
    await runTo(180);
    const [first, second, third] = sentAt();
    expect([first > 45, second - first >= 10, third - second >= 10]).toEqual([true, true, true]);
  });

  test('do not wait behind one that only its own subreddit holds up', async () => {
    const { runTo, sentAt } = await plan([0, 20]);
    refuse('SUBREDDIT_RATELIMIT', 'Slow down', { ratelimit: 30 * 60 });
    await runTo(200);
    expect(sentAt()).toEqual([40, 20]);
  });

  test('are resubmitted with their gaps when a reconnect lets all their checks run at once', async () => {
    const { owner, runTo, sentAt } = await plan([0, 20, 40], GOAL);
    await runTo(50);
    app.reddit.world.revokeGrants(owner.redditName);
    await runTo(300);
    await connectReddit(owner, app.reddit, owner.redditName);
    await runTo(600);
    expect(sentAt()).toEqual([0, 420, 20, 440, 40, 460]);
  });

  test('keep their gaps after a new time is undone', async () => {
    const { posts, wakeAt, runTo, sentAt } = await plan([0, 60, 180]);
    await wakeAt(125);
    await posts[2].act('reschedule', { date: app.inMinutes(2000) });
    await posts[2].act('undo');
    await runTo(420);
    expect(sentAt()).toEqual([125, 185, 245]);
  });

  test('stay behind a repeat’s missed day that has no post yet', async () => {
    const date = app.inMinutes(10);
    const dueAt = Date.parse(date) + 2 * DAY;
    const post = await app.schedule({ date: iso(dueAt + HOUR) });
    const repeat = { title: 'Daily', subreddit: 'test', frequency: 'daily' };
    const { body } = await post.owner.post('/api/repeats', { ...repeat, date: date.slice(0, 16) });
    app.clock.set(dueAt + 140 * MINUTE);
    await runWakeUp(app.services, post.wakeUp);
    await app.advance(4 * HOUR);
    await post.owner.delete(`/api/repeats/${body.id}`);
    expect(post.onReddit().map(({ title, createdAt }) => [title, (createdAt - dueAt) / MINUTE])).toEqual([
      ['Daily', 140],
      [post.title, 200],
    ]);
  });

  test('give way to a time that their owner picks afterwards', async () => {
    const { posts, owner, wakeAt, runTo, sentAt } = await plan([0, 60, 120]);
    await wakeAt(140);
    const fresh = await app.schedule({}, owner);
    await posts[2].act('send');
    await runTo(300);
    expect([sentAt(), (await fresh.read()).submissionDate]).toEqual([[140, 200, 140], iso(fresh.dueAt)]);
  });
});

test('a rate limit that outlasts maxLateMinutes holds the post, and says so at once', async () => {
  const { posts, owner, runTo, sentAt } = await plan([0]);
  await owner.put('/api/user/preference', { maxLateMinutes: 15 });
  refuse('RATELIMIT', 'Take a break for 19 hours');
  await runTo(0);
  expect(await posts[0].read()).toMatchObject({ note: expect.stringContaining('would be 20 hours late') });
  await runTo(25 * 60);
  expect(sentAt()).toEqual([]);
});

test('several short rate limits add up', async () => {
  const { posts, owner, runTo } = await plan([0]);
  await owner.put('/api/user/preference', { maxLateMinutes: 15 });
  for (const _ of [1, 2]) refuse('RATELIMIT', 'Take a break for 9 minutes');
  await runTo(60);
  expect((await posts[0].read()).attention).toBe('notSent');
});

test('late reminders all come, and say what else is due or was just posted', async () => {
  const { posts, owner, wakeAt, runTo } = await plan([0, 60, 150, 400], { delivery: 'reminder' });
  const noteOf = async (post) => (await post.read()).detailedStatus[0].note;
  await wakeAt(140);
  expect(await noteOf(posts[0])).toBe('This reminder is 2 hours late.');
  const warning = `“${posts[0].title}” in r/practice was planned 60 minutes before it`;
  expect(app.mailsTo(owner.email).filter(({ text }) => text.includes(warning))).toHaveLength(1);
  await posts[0].act('skip');
  await posts[1].act('posted');
  await runTo(400);
  const clockAt = (minute) => iso(posts[0].dueAt + minute * MINUTE).slice(11, 16);
  expect(await noteOf(posts[2])).toBe(
    `“${posts[1].title}” in r/practice was just posted, at ${clockAt(140)}. To keep the gap that you planned, wait until ${clockAt(200)}.`,
  );
  expect(await noteOf(posts[3])).toBeNull();
});

describe('a check that is late', () => {
  async function checkAfter(lateness, fields = {}) {
    const post = await app.schedule({ ...GOAL, ...fields });
    await app.advanceTo(post.dueAt);
    app.clock.set(post.dueAt + HOUR + lateness);
    await app.advance(3 * HOUR);
    return post;
  }
  const deletions = (post) => post.onReddit().map(({ deleted }) => deleted);

  test('by a night goes ahead', async () => {
    expect(deletions(await checkAfter(12 * HOUR))).toEqual([true, false]);
  });

  test('by 13 days records the score, and deletes only when asked to', async () => {
    const post = await checkAfter(13 * DAY);
    expect(await post.read()).toMatchObject({
      attention: 'notChecked',
      note: expect.stringMatching(/13 days late.*score 1 < minimum score 5/),
      detailedStatus: [{ score: 1, scoreCheckDate: expect.any(String) }],
    });
    expect([deletions(post), post.subjects().at(-1)]).toEqual([
      [false],
      expect.stringContaining('attention'),
    ]);
    await post.act('check');
    await app.advance(2 * HOUR);
    expect(deletions(post)).toEqual([true, false]);
  });

  test('because Reddit was not connected asks too', async () => {
    const post = await app.schedule(GOAL);
    await app.advanceTo(post.dueAt);
    app.reddit.world.revokeGrants(post.owner.redditName);
    await app.advance(2 * DAY);
    await connectReddit(post.owner, app.reddit, post.owner.redditName);
    await app.advance(HOUR);
    expect([(await post.read()).note, deletions(post)]).toEqual([expect.stringContaining('late'), [false]]);
  });

  test('and would delete nothing asks nothing', async () => {
    expect((await (await checkAfter(2 * DAY, { noOfAttempts: 1 })).read()).state).toBe('missedGoal');
  });
});

test('a first comment that is days late is left to the owner', async () => {
  const post = await app.schedule({ firstComment: 'Ask me anything', firstCommentDelay: 10 });
  await app.advanceTo(post.dueAt);
  app.clock.set(post.dueAt + 3 * DAY);
  await app.advance();
  expect(post.onReddit()[0].comments).toEqual([]);
  expect(post.subjects().at(-1)).toContain('first comment was not added');
});

test('a resubmission for which the notes rule out every slot waits for its owner', async () => {
  const owner = await app.signUp({ connect: true });
  await owner.put('/api/queue', { slots: [{ weekday: 'monday', time: '09:00' }] });
  const post = await app.schedule({ ...GOAL, resubmitInQueue: true }, owner);
  await owner.put('/api/subreddits/practice/notes', { weekdays: ['saturday'] });
  await app.advance(8 * DAY);
  expect(post.onReddit()).toHaveLength(1);
  expect(await post.read()).toMatchObject({
    attention: 'notSent',
    note: expect.stringContaining('your notes'),
  });
});

test('a post that no look could read is asked about, and one that was read is not', async () => {
  const [read, unread] = [await app.schedule(), await app.schedule()];
  await app.advanceTo(read.dueAt);
  await unread.owner.delete('/api/reddit/connection');
  await app.advance(2 * DAY);
  expect([read, unread].map((post) => post.subjects().includes('How did your post do?'))).toEqual([
    false,
    true,
  ]);
});
