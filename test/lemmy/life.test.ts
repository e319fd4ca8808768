import { describe, expect, test } from 'vitest';
import { GOAL, HOUR, MINUTE } from '../posts/setup.ts';
import { DIALECTS, useRepriseWithLemmy } from './setup.ts';

const app = useRepriseWithLemmy({ reddit: false });

describe.each(DIALECTS)('a post on %s', (dialect) => {
  test('is submitted, misses, is deleted and resubmitted, and succeeds', async () => {
    const { world, host, url } = app.servers[dialect];
    const post = await app.scheduleOn(dialect, { ...GOAL, firstComment: 'I wrote this.' });
    expect(post).toMatchObject({ subreddit: `practice@${host}`, delivery: 'auto' });
    await app.advanceTo(post.dueAt + 3 * HOUR + MINUTE);
    expect(post.copies()).toMatchObject([
      { title: post.title, url: post.url, isDeleted: true },
      { title: post.title, isDeleted: false },
    ]);
    const { id } = post.copies()[1];
    expect(world.comments().at(-1)).toMatchObject({ postId: id, text: 'I wrote this.' });
    world.setScore(id, 9);
    await app.advance(HOUR);
    const ended = await post.read();
    expect(ended.state).toBe('succeeded');
    expect(ended.postRedditUrl).toMatch(new RegExp(`^${url}/(post|c/practice/p)/${id}\\b`));
  });
});
