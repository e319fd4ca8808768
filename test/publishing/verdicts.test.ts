import { describe, expect, test } from 'vitest';
import { DAY, GOAL, HOUR, MINUTE, useReprise } from '../posts/setup.ts';

const app = useReprise();

async function live(fields = {}) {
  const post = await app.schedule({ ...GOAL, ...fields });
  await app.advanceTo(post.dueAt);
  return post;
}

describe('keepIfHasComments', () => {
  const bot = { author: 'AutoModerator' };
  const reader = { author: 'a_reader' };

  // Each inner list is a comment and the chain of answers under it.
  test.each([
    ['AutoModerator', [[bot]], false],
    ['a stickied moderator', [[{ author: 'a_moderator', isStickied: true }]], false],
    ['a moderators’ team account', [[{ author: 'practice-ModTeam' }]], false],
    ['the owner’s answer to AutoModerator', [[bot, {}]], false],
    ['a reader beside AutoModerator', [[bot], [reader]], true],
    ['a reader who answers AutoModerator', [[bot, reader]], true],
  ])('after a comment by %s', async (_, threads, isKept) => {
    for (const firstComment of [null, 'More in the thread']) {
      const post = await live({ keepIfHasComments: true, firstComment });
      for (const thread of threads) {
        let parent = post.onReddit()[0].id;
        for (const comment of thread)
          parent = app.reddit.world.addReply(parent, {
            author: post.owner.redditName,
            body: 'Hi',
            ...comment,
          }).name;
      }
      await app.advance(HOUR);
      const outcome = isKept ? 'succeeded' : 'deleted';
      expect((await post.read()).detailedStatus).toMatchObject([{ outcome, comments: Number(isKept) }]);
    }
  });
});

describe('resubmission that is switched off and on again', () => {
  const turn = async (post, isOn) =>
    (await post.owner.put(post.path, { resubmitOptionsActivated: isOn })).body;

  test('is checked at its old time', async () => {
    const post = await live();
    const { next } = await post.read();
    expect((await turn(post, false)).state).toBe('posted');
    await app.advance(10 * MINUTE);
    expect(await turn(post, true)).toMatchObject({ state: 'watching', next });
    await app.advance(3 * HOUR);
    expect(post.onReddit().map(({ deleted }) => deleted)).toEqual([true, false]);
  });

  test('days later is checked at once, and asks before deleting', async () => {
    const post = await live();
    await turn(post, false);
    await app.advance(3 * DAY);
    await turn(post, true);
    await app.advance();
    expect([(await post.read()).attention, post.onReddit()[0].deleted]).toEqual(['notChecked', false]);
  });

  test.each([
    [MINUTE, 'scheduled', 2],
    [DAY, 'missedGoal', 1],
  ])('%d ms after a miss leaves it %s', async (pause, state, sent) => {
    const post = await live();
    await app.advance(HOUR);
    await turn(post, false);
    await app.advance(pause);
    expect((await turn(post, true)).state).toBe(state);
    await app.advance(3 * HOUR);
    expect(post.onReddit()).toHaveLength(sent);
  });
});
