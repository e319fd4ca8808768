import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { succeeded } from '../support/client.ts';
import { RESUBMIT, usePosters } from './poster.ts';

const app = usePosters();
const advance = (duration) => app.reprise.advance(duration);
const commentsOf = (user) => user.onReddit().map(({ comments }) => comments.map(({ body }) => body));

describe('the first comment', () => {
  test('waits for its delay, comes once on each attempt, and does not count as a comment', async () => {
    const user = await app.poster();
    const options = { ...RESUBMIT, noOfAttempts: 2, keepIfHasComments: true };
    const post = await user.publish({ ...options, firstComment: '**Source**', firstCommentDelay: 10 });
    await advance(9 * MINUTE);
    expect(commentsOf(user)).toEqual([[]]);
    await advance(2 * HOUR);
    app.reprise.reddit.world.addReply(user.onReddit()[1].id, { author: 'reader', body: 'Nice' });
    await advance(HOUR);
    expect(commentsOf(user)).toEqual([['**Source**'], ['Nice', '**Source**']]);
    expect((await user.read(post)).detailedStatus).toMatchObject([
      { comments: 0, content: expect.stringContaining('has no comments') },
      { comments: 1, content: expect.stringContaining('Succeed because has comments') },
    ]);
  });

  const refusal = (code, words) => ({ status: 200, body: { json: { errors: [[code, words, null]] } } });
  test.each([
    ['posted', 1, { answer: refusal('RATELIMIT', 'try again in 3 minutes.') }],
    ['failed', 0, { answer: refusal('THREAD_LOCKED', 'comments are locked') }],
    ['unclear', 1, { when: 'after', answer: 'drop' }],
    ['unclear', 0, { answer: { status: 503 } }],
  ])('ends as %s with %i on Reddit after %j, and leaves the post alone', async (state, comments, fault) => {
    const user = await app.poster();
    app.reprise.reddit.faults.add({ path: '/api/comment', ...fault });
    const post = await user.publish({ firstComment: 'Hello' });
    await advance(6 * HOUR);
    expect(commentsOf(user)).toEqual([Array(comments).fill('Hello')]);
    expect(await user.read(post)).toMatchObject({
      state: 'posted',
      detailedStatus: [{ firstComment: { state } }],
    });
    expect(user.mails().some(({ subject }) => /comment/i.test(subject))).toBe(state !== 'posted');
  });

  test('does not count either when it is unclear whether it was sent', async () => {
    const user = await app.poster();
    app.reprise.reddit.faults.add({ path: '/api/comment', when: 'after', answer: 'drop' });
    const post = await user.publish({
      ...RESUBMIT,
      noOfAttempts: 1,
      keepIfHasComments: true,
      firstComment: 'Hi',
    });
    await advance(2 * HOUR);
    expect((await user.read(post)).state).toBe('missedGoal');
  });

  test('is not put on an attempt that has been deleted meanwhile', async () => {
    const user = await app.poster();
    await user.publish({ ...RESUBMIT, noOfAttempts: 2, firstComment: 'Late', firstCommentDelay: 90 });
    await advance(5 * HOUR);
    expect(commentsOf(user)).toEqual([[], ['Late']]);
    expect(user.callsTo('/api/comment')).toHaveLength(1);
  });
});

test('each attempt has its own title, and the history shows which got which score', async () => {
  const user = await app.poster();
  const post = await user.publish({ ...RESUBMIT, title: 'First', laterTitles: ['Second'] });
  for (const score of [2, 3, 40]) {
    app.reprise.reddit.world.setVotes(user.onReddit().at(-1).id, { score });
    await advance(2 * HOUR + MINUTE);
  }
  expect(user.onReddit().map(({ title }) => title)).toEqual(['First', 'Second', 'First']);
  expect((await user.read(post)).detailedStatus.map(({ title, score }) => `${title} ${score}`)).toEqual([
    'First 2',
    'Second 3',
    'First 40',
  ]);
});

describe('looks at a post', () => {
  const removalMails = (user) => user.mails().filter(({ subject }) => /removed/i.test(subject));

  test.each([{}, RESUBMIT])('a silent removal is told once, and never resubmitted: %j', async (options) => {
    const user = await app.poster();
    const post = await user.publish({ subreddit: 'practice_filtered', ...options });
    await advance(30 * MINUTE);
    expect((await user.read(post)).state).toBe('removed');
    await advance(2 * DAY);
    expect([removalMails(user).length, user.onReddit().length]).toEqual([1, 1]);
  });

  test('the list shows the score of a post with no goal, soon and again after a day', async () => {
    const user = await app.poster();
    await user.publish({});
    const listedAfter = async (score, duration) => {
      app.reprise.reddit.world.setVotes(user.onReddit()[0].id, { score });
      await advance(duration);
      return (await user.get('/api/scheduledPosts')).body[0].score;
    };
    expect([await listedAfter(4, 30 * MINUTE), await listedAfter(90, DAY)]).toEqual([4, 90]);
  });

  test('a removal after the goal was met is still told', async () => {
    const user = await app.poster();
    await user.publish({ ...RESUBMIT, minScoreRequired: 1 });
    await advance(2 * HOUR);
    app.reprise.reddit.world.remove(user.onReddit()[0].id);
    await advance(DAY);
    expect(removalMails(user)).toHaveLength(1);
  });
});

describe('several subreddits', () => {
  const several = (user, targets, more = {}) =>
    user.post('/api/scheduledPosts/several', {
      title: 'A title that is long enough',
      date: user.inMinutes(1),
      targets,
      ...more,
    });

  test('go out an hour apart; when the second is refused the others stand, and only it is retried', async () => {
    const user = await app.poster();
    const { body: posts } = await succeeded(
      several(user, [
        { subreddit: 'practice', flairText: 'Question' },
        { subreddit: 'practice_projects' },
        { subreddit: 'third', title: 'Its own title' },
      ]),
    );
    const states = () => Promise.all(posts.map(async (post) => (await user.read(post)).state));
    await advance(3 * HOUR);
    expect(await states()).toEqual(['posted', 'failed', 'posted']);
    const [first, third] = user.onReddit();
    expect([first.flair.text, third.title, third.createdAt - first.createdAt]).toEqual([
      'Question',
      'Its own title',
      2 * HOUR,
    ]);

    await succeeded(user.put(`/api/scheduledPosts/${posts[1].id}`, { flairText: 'Showcase', postNow: true }));
    await advance(HOUR);
    expect(await states()).toEqual(['posted', 'posted', 'posted']);
    expect(user.onReddit().map(({ subreddit }) => subreddit)).toEqual([
      'practice',
      'third',
      'practice_projects',
    ]);
  });

  test.each([
    ['targets', Array.from({ length: 11 }, (_, index) => ({ subreddit: `sub_${index}` }))],
    ['targets.1.subreddit', [{ subreddit: 'one' }, { subreddit: 'r/One' }]],
    ['targets.1.date', [{ subreddit: 'one' }, { subreddit: 'two', date: '2001-01-01 10:00' }]],
  ])('a mistake in %s saves none of them', async (field, targets) => {
    const user = await app.poster();
    expect((await several(user, targets)).body.errors).toMatchObject([{ field }]);
    expect((await user.get('/api/scheduledPosts')).body).toEqual([]);
  });

  test('what one of them leaves blank is taken from the post', async () => {
    const reply = await several(await app.poster(), [
      { subreddit: 'one', title: null, date: '', flairText: '' },
    ]);
    expect(reply.body).toMatchObject([{ title: 'A title that is long enough' }]);
  });
});
