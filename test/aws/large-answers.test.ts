import { randomBytes } from 'node:crypto';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { fitAnswer } from '../../functions/platform/aws/large-answers.ts';

const MEGABYTE = 2 ** 20;

it('compresses an answer that Lambda could not return as it is', async () => {
  const text = 'title,subreddit\n'.repeat(MEGABYTE / 2);
  const answer = await fitAnswer(new Response(text, { status: 201 }), 'br, gzip');
  expect([answer.status, answer.headers.get('content-encoding')]).toEqual([201, 'gzip']);
  expect(gunzipSync(await answer.arrayBuffer()).toString() === text).toBe(true);
});

it('says what to do about one that still does not fit', async () => {
  const noise = randomBytes(5 * MEGABYTE);
  await expect(fitAnswer(new Response(noise), 'gzip')).rejects.toThrow('Ask for less');
  await expect(fitAnswer(new Response(noise))).rejects.toThrow('Send Accept-Encoding: gzip');
});
