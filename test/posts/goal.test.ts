import { expect, test } from 'vitest';
import { DAY, GOAL, HOUR, iso, MINUTE, useReprise } from './setup.ts';

const app = useReprise();

async function submitted(fields, user = undefined) {
  const post = await app.schedule(fields, user);
  await app.advanceTo(post.dueAt);
  return { ...post, redditId: post.onReddit().at(-1).id };
}

test('a plain post goes out at its second, in one call, and its owner is told', async () => {
  const post = await app.schedule({ title: 'Q&A <b>', text: 'Body', nsfw: true, flairText: undefined });
  await app.advanceTo(post.dueAt - 1);
  const callsBefore = app.reddit.requests.length;
  expect(post.onReddit()).toEqual([]);
  await app.advance(1);
  expect(app.reddit.requests.length - callsBefore).toBe(1);
  const [real] = post.onReddit();
  expect(real).toMatchObject({
    title: 'Q&A <b>',
    url: post.url,
    text: 'Body',
    nsfw: true,
    sendReplies: true,
    createdAt: post.dueAt,
  });
  expect(await post.read()).toMatchObject({
    state: 'posted',
    status: 'Submitted to Reddit',
    attemptsLeft: 0,
    postRedditUrl: `https://www.reddit.com${real.permalink}`,
  });
  expect(post.subjects()).toEqual([expect.stringContaining('Your scheduled post submitted')]);
});

test('submits at T, checks at T+t1, deletes, resubmits at T+t1+t2 under its next title, and succeeds', async () => {
  const post = await submitted({ ...GOAL, laterTitles: ['A better title'] });
  await post.owner.put('/api/user/preference', { timezone: 'Asia/Kolkata' });
  await app.advance(HOUR - 1);
  expect((await post.read()).state).toBe('watching');
  await app.advance(1);
  expect(await post.read()).toMatchObject({
    state: 'scheduled',
    attemptsLeft: 1,
    submissionDate: iso(post.dueAt + 3 * HOUR),
  });
  await app.advance(2 * HOUR);
  const [first, second] = post.onReddit();
  expect([first.deleted, second.createdAt, second.title]).toEqual([
    true,
    post.dueAt + 3 * HOUR,
    'A better title',
  ]);
  app.reddit.world.setVotes(second.id, { score: 6, upvoteRatio: 0.8 });
  await app.advance(HOUR);

  const { state, detailedStatus } = await post.read();
  expect(state).toBe('succeeded');
  expect(detailedStatus).toMatchObject([
    {
      attemptNumber: 1,
      content: 'Deleted from Reddit, to be resubmitted. Failed because score 1 < minimum score 5',
      scoreCheckDate: iso(post.dueAt + HOUR),
      localSubmissionDate: iso(post.dueAt + 5.5 * HOUR)
        .slice(0, 16)
        .replace('T', ' '),
    },
    {
      attemptNumber: 2,
      title: 'A better title',
      content: 'Post reached target score successfully. Succeed because score 6 >= minimum score 5',
      score: 6,
      totalVotes: 10,
    },
  ]);
});

test.each([
  [5, 1, 0, {}, 'Succeed because score 5 >= minimum score 5'],
  [2, 0.6, 1, { minTotalVotes: 8 }, 'Succeed because total votes 10 >= minimum total votes 8'],
  [2, 0.6, 1, { keepIfHasComments: true }, 'Succeed because has comments'],
  [2, 0.6, 1, {}, 'Failed because score 2 < minimum score 5'],
  [
    2,
    0.6,
    1,
    { minTotalVotes: 15 },
    'Failed because score 2 < minimum score 5 and total votes 10 < minimum total votes 15',
  ],
  [2, 0.6, 0, { keepIfHasComments: true }, 'Failed because score 2 < minimum score 5 and has no comments'],
  [2, 0.6, 0, { keepIfHasComments: true, firstComment: 'Mine' }, 'and has no comments'],
  [2, 0.6, 1, { keepIfHasComments: true, firstComment: 'Mine' }, 'Succeed because has comments'],
  [0, 0.4, 0, { minTotalVotes: 1 }, 'Failed because score 0 < minimum score 5 and total votes are unknown'],
])('score %d at ratio %d with %d comments and %j', async (score, upvoteRatio, comments, options, reason) => {
  const post = await submitted({ ...GOAL, ...options });
  app.reddit.world.setVotes(post.redditId, { score, upvoteRatio });
  if (comments) app.reddit.world.addReply(post.redditId, { author: 'sample_reader', body: 'Nice' });
  await app.advance(HOUR);
  expect((await post.read()).status).toContain(reason);
  expect(post.onReddit()[0].deleted).toBe(!reason.startsWith('Succeed'));
});

test.each([false, true])(
  'a miss on the last attempt, with deleteAfterLastAttempt %s',
  async (deleteAfterLastAttempt) => {
    const post = await submitted({ ...GOAL, noOfAttempts: 1, deleteAfterLastAttempt });
    await app.advance(2 * DAY);
    const { state, status } = await post.read();
    expect([state, post.onReddit().map(({ deleted }) => deleted)]).toEqual([
      'missedGoal',
      [deleteAfterLastAttempt],
    ]);
    expect(status).toContain(
      `All attempts are used, and the post was ${deleteAfterLastAttempt ? '' : 'not '}deleted`,
    );
  },
);

test('a goal raised after the submission does not count against it', async () => {
  const post = await submitted(GOAL);
  app.reddit.world.setVotes(post.redditId, { score: 6 });
  await post.owner.put(post.path, { minScoreRequired: 50 });
  await app.advance(HOUR);
  expect((await post.read()).state).toBe('succeeded');
});

test.each([
  [MINUTE, 'posted', false],
  [61 * MINUTE, 'missedGoal', true],
])('switching resubmission off after %d ms stops it', async (delay, state, deleted) => {
  const post = await submitted(GOAL);
  await app.advance(delay);
  await post.owner.put(post.path, { resubmitOptionsActivated: false });
  await app.advance(DAY);
  expect([(await post.read()).state, post.onReddit().map((real) => real.deleted)]).toEqual([
    state,
    [deleted],
  ]);
});

test('a resubmission can take a queue slot', async () => {
  const post = await submitted({ ...GOAL, resubmitInQueue: true });
  await post.owner.put('/api/queue', { slots: [{ weekday: 'friday', time: '04:44' }] });
  await app.advance(HOUR);
  const next = new Date((await post.read()).submissionDate);
  expect([next.getUTCDay(), next.toISOString().slice(11, 16)]).toEqual([5, '04:44']);
});

test.each([
  ['removed', (id) => app.reddit.world.remove(id), 'Removed by a moderator'],
  ['deleted by its owner', (id) => app.reddit.world.deletePost(id), 'You deleted it'],
])('a post that is %s at the check is never deleted or resubmitted', async (_, takeDown, reason) => {
  const post = await submitted(GOAL);
  await app.advance(30 * MINUTE);
  takeDown(post.redditId);
  await app.advance(2 * DAY);
  expect(await post.read()).toMatchObject({ state: 'removed', status: expect.stringContaining(reason) });
  expect([post.callsTo('/api/del'), post.onReddit().length]).toEqual([[], 1]);
});

test.each([
  ['is missing from the reply', '/api/info', { status: 200, body: { data: { children: [], after: null } } }],
  ['cannot be read', '/api/info', { status: 503, body: 'Down' }],
  ['is not really deleted', '/api/del', { status: 200, body: {} }],
])('no verdict while the post %s', async (_, path, answer) => {
  const post = await submitted(GOAL);
  app.reddit.faults.add({ path, answer, times: Number.POSITIVE_INFINITY });
  await app.advance(5 * HOUR);
  expect(await post.read()).toMatchObject({
    state: 'watching',
    status: 'Submitted to Reddit',
    note: expect.any(String),
  });
  expect(post.onReddit()).toMatchObject([{ deleted: false }]);
  app.reddit.faults.clear();
  await app.advance(3.1 * HOUR);
  expect(post.onReddit()).toMatchObject([{ deleted: true }, { deleted: false }]);
});

test('a deletion whose answer is lost is known as ours, and one that is retried reads the score afresh', async () => {
  const lost = await submitted(GOAL);
  app.reddit.faults.add({ path: '/api/del', when: 'after', answer: 'drop' });
  await app.advance(HOUR + 5 * MINUTE);
  expect((await lost.read()).state).toBe('scheduled');

  const risen = await submitted(GOAL);
  app.reddit.faults.add({ path: '/api/del', answer: { status: 503 } });
  await app.advance(HOUR);
  app.reddit.world.setVotes(risen.redditId, { score: 9 });
  await app.advance(5 * MINUTE);
  expect([(await risen.read()).state, risen.onReddit()[0].deleted]).toEqual(['succeeded', false]);
});

test('a check that never works ends in front of the owner, who can start it again', async () => {
  const post = await submitted(GOAL);
  app.reddit.faults.add({ path: '/api/info', answer: 'drop', times: Number.POSITIVE_INFINITY });
  await app.advance(2 * DAY);
  expect(await post.read()).toMatchObject({ state: 'needsAttention', attention: 'notChecked' });
  app.reddit.faults.clear();
  await post.act('check');
  await app.advance();
  expect((await post.read()).status).toContain('Deleted from Reddit');
});

test('follow-up looks tell of a silent removal, of an approval, and of the score', async () => {
  const post = await submitted({ subreddit: 'practice_filtered' });
  await app.advance(5 * MINUTE);
  expect(await post.read()).toMatchObject({
    state: 'removed',
    status: expect.stringContaining('AutoModerator'),
  });
  expect(post.subjects().at(-1)).toMatch(/removed/i);
  app.reddit.world.remove(post.redditId, null);
  app.reddit.world.setVotes(post.redditId, { score: 12 });
  await app.advance(DAY);
  expect(await post.read()).toMatchObject({ state: 'posted', score: 12 });
});

test('a stranger’s comment keeps a post whose first comment is gone', async () => {
  app.reddit.faults.add({ path: '/api/comment', answer: { status: 200, body: { json: { errors: [] } } } });
  const post = await submitted({ ...GOAL, keepIfHasComments: true, firstComment: 'Mine' });
  app.reddit.world.addReply(post.redditId, { author: 'sample_reader', body: 'Nice' });
  await app.advance(HOUR);
  expect((await post.read()).status).toContain('Succeed because has comments');
});

test('the first comment waits for its delay, and goes on each attempt', async () => {
  const post = await submitted({ ...GOAL, firstComment: 'More here', firstCommentDelay: 10 });
  await app.advance(10 * MINUTE - 1);
  expect(post.onReddit()[0].comments).toEqual([]);
  await app.advance(4 * HOUR);
  expect(post.onReddit().map(({ comments }) => comments.map(({ body }) => body))).toEqual([
    ['More here'],
    ['More here'],
  ]);
});

test.each([
  ['unclear', 1, { when: 'after', answer: 'drop' }],
  ['unclear', 0, { answer: { status: 500 } }],
  ['failed', 0, { answer: { status: 200, body: { json: { errors: [['THREAD_LOCKED', 'locked', null]] } } } }],
  [
    'posted',
    1,
    { answer: { status: 200, body: { json: { errors: [['RATELIMIT', 'wait 2 minutes', null]] } } } },
  ],
])(
  'a first comment that ends %s is on Reddit %d times, and changes nothing for the post',
  async (state, count, fault) => {
    app.reddit.faults.add({ path: '/api/comment', ...fault });
    const post = await submitted({ ...GOAL, noOfAttempts: 1, keepIfHasComments: true, firstComment: 'Mine' });
    await app.advance(HOUR);
    expect(await post.read()).toMatchObject({
      state: 'missedGoal',
      detailedStatus: [{ firstComment: { state } }],
    });
    expect(post.onReddit().map(({ comments }) => comments.length)).toEqual([count]);
  },
);

test('mail that cannot be sent is retried, and changes nothing for the post', async () => {
  app.failMail(2);
  const post = await submitted({});
  expect([(await post.read()).state, post.subjects()]).toEqual(['posted', []]);
  await app.advance(HOUR);
  expect([post.subjects().length, post.onReddit().length]).toEqual([1, 1]);
});
