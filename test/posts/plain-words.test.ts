import { expect, test } from 'vitest';
import { plainWords } from '../../frontend/posts/plain-words.ts';
import { judge } from '../../functions/posts/goal.ts';

const GOAL = { minScoreRequired: 5, minTotalVotes: 0, keepIfHasComments: false };

test.each([
  [{ score: 1200 }, {}, '1,200 points, so it met your goal of 5.'],
  [{}, { minTotalVotes: 8 }, '10 votes, so it met your goal of 8 votes.'],
  [{ comments: 1 }, { keepIfHasComments: true }, 'It has comments, so it met your goal.'],
  [{ score: -2 }, {}, '-2 points, so it missed your goal of 5.'],
  [
    {},
    { minTotalVotes: 15 },
    '1 point, so it missed your goal of 5. It had 10 of the 15 votes that would also do.',
  ],
  [
    { totalVotes: null },
    { minTotalVotes: 15, keepIfHasComments: true },
    '1 point, so it missed your goal of 5. Its number of votes is not known. It had no comments.',
  ],
])('the verdict on %o with %o reads "%s"', (reading, goal, words) => {
  const { reason } = judge({ ...GOAL, ...goal }, { score: 1, totalVotes: 10, comments: 0, ...reading });
  expect(plainWords(reason)).toBe(words);
});

test.each([
  [
    'Reddit refused it. NO_SELFS: no text posts. BAD_URL: check it.',
    'Reddit refused it. No text posts. Check it.',
  ],
  ['The flair “WIP: new” is gone. NSFW: no.', 'The flair “WIP: new” is gone. NSFW: no.'],
])('"%s" loses only Reddit’s codes', (said, words) => {
  expect(plainWords(said)).toBe(words);
});
