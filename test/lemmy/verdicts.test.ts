import { describe, expect, test } from 'vitest';
import { DAY, GOAL, HOUR, POSTS } from '../posts/setup.ts';
import { DIALECTS, useRepriseWithLemmy } from './setup.ts';

const app = useRepriseWithLemmy({ reddit: false });

describe.each(DIALECTS)('on %s', (dialect) => {
  const server = () => app.servers[dialect];

  async function watched(fields = {}, owner = undefined) {
    const post = await app.scheduleOn(dialect, { ...GOAL, ...fields }, owner);
    await app.advanceTo(post.dueAt);
    return { ...post, number: post.copies()[0].id };
  }

  test('a score below zero is recorded as it is', async () => {
    const post = await watched({ noOfAttempts: 1 });
    server().world.setScore(post.number, -3);
    await app.advance(HOUR);
    expect(await post.read()).toMatchObject({ state: 'missedGoal', score: -3 });
  });

  test.each([
    ['a moderator removed', { isRemoved: true }, 'removed'],
    ['its author deleted', { isDeleted: true }, 'removed'],
    ['an admin purged', { isPurged: true }, 'needsAttention'],
  ])('a post that %s is left alone', async (_, change, state) => {
    const post = await watched();
    server().world.changePost(post.number, change);
    await app.advance(2 * DAY);
    expect([(await post.read()).state, post.copies()]).toMatchObject([
      state,
      [{ isDeleted: false, ...change }],
    ]);
  });

  test('a post that is removed between its check and its deletion is not resubmitted', async () => {
    const post = await watched();
    const answer = () => void server().world.remove(post.number);
    await app.advance(HOUR - 1);
    server().faults.add({ path: /^GET .*\/post$/, answer: () => undefined });
    server().faults.add({ path: /^GET .*\/post$/, answer });
    await app.advance(DAY);
    expect([(await post.read()).state, post.copies()]).toMatchObject(['removed', [{ isRemoved: true }]]);
  });

  test('a deletion whose reply is lost is read back', async () => {
    const post = await watched();
    server().faults.add({ path: /^DELETE|delete$/, when: 'after', answer: 'drop' });
    await app.advance(3.5 * HOUR);
    expect(post.copies()).toMatchObject([{ isDeleted: true }, { isDeleted: false }]);
  });

  test.each([
    ['a reader’s comment keeps a post', {}, 1],
    ['a moderator’s notice does not', { isDistinguished: true }, 2],
  ])('%s', async (_, comment, copies) => {
    const post = await watched({ keepIfHasComments: true, firstComment: 'Mine does not count.' });
    server().world.addComment(post.number, 'reader', comment);
    await app.advance(3.5 * HOUR);
    expect(post.copies()).toHaveLength(copies);
  });

  test('a remote community that the author does not follow is never judged, and the form says so', async () => {
    server().world.community('far@other.example', { isUnknown: true });
    const owner = await app.signUpOn(dialect);
    const fields = { ...GOAL, subreddit: '!far@other.example' };
    const review = await owner.post(
      `${POSTS}/check`,
      app.body({ ...fields, connectionId: owner.connection.id }),
    );
    expect(review.body.findings).toMatchObject([{ field: 'subreddit', code: 'score_unreliable' }]);
    const post = await watched(fields, owner);
    await app.advance(3 * DAY);
    expect(post.copies()).toMatchObject([{ isDeleted: false }]);
    const { score, status, note } = await post.read();
    expect([score, `${status} ${note}`]).toEqual([null, expect.stringContaining('not subscribed')]);
  });

  test('subscribing after the post went up does not make its score count', async () => {
    const { followers } = server().world.community('late@other.example');
    followers.length = 0;
    const post = await watched({ subreddit: 'late@other.example' });
    await app.advance(HOUR / 2);
    followers.push(post.owner.username);
    await app.advance(DAY);
    expect(post.copies()).toMatchObject([{ isDeleted: false }]);
  });

  test('a remote community that the author follows is judged like any other', async () => {
    const owner = await app.signUpOn(dialect);
    server().world.community('near@other.example', { followers: [owner.username] });
    const post = await watched({ subreddit: 'https://other.example/c/Near' }, owner);
    await app.advance(3.5 * HOUR);
    expect(post.copies()).toMatchObject([{ isDeleted: true }, { isDeleted: false }]);
  });
});

test('a post that Lemmy 1.0 has not delivered to its community is not judged', async () => {
  const { world } = app.servers.lemmy1;
  const owner = await app.signUpOn('lemmy1');
  world.community('slow@other.example', { followers: [owner.username] });
  const post = await app.scheduleOn('lemmy1', { ...GOAL, subreddit: 'slow@other.example' }, owner);
  await app.advanceTo(post.dueAt);
  world.changePost(post.copies()[0].id, { isPending: true });
  await app.advance(DAY);
  expect(post.copies()).toMatchObject([{ isDeleted: false }]);
});

test('a bot’s post with one reader’s comment is kept on PieFed, also while its thread cannot be read', async () => {
  const { world, faults } = app.servers.piefed;
  const post = await app.scheduleOn('piefed', { ...GOAL, keepIfHasComments: true, firstComment: 'Sources' });
  world.person(post.owner.username, { isBot: true });
  await app.advanceTo(post.dueAt + HOUR / 2);
  world.addComment(post.copies()[0].id, 'reader');
  faults.add({ path: /comment\/list$/, answer: { status: 503, body: 'Down' } });
  await app.advance(2 * HOUR);
  expect([(await post.read()).state, post.copies()]).toMatchObject(['succeeded', [{ isDeleted: false }]]);
});
