import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { addHistory, bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise();
});
afterAll(() => reprise.close());

const rowsOf = async (user, path) => parse((await user.get(path)).bytes, { bom: true, columns: true });

const POSTS = [
  {
    title: '=SUM(A1:A9)',
    text: '    code\n- "a", b;=1\n',
    date: '2027-02-01 09:00',
    timezone: 'GMT-0800',
    nsfw: true,
  },
  {
    title: "'+1 for this",
    url: 'https://example.com/?a=1,2',
    date: '2027-02-02T08:00:30Z',
    sendReplies: false,
    delivery: 'reminder',
  },
  {
    title: '@all: naïve 👩‍🎨',
    text: 'https://example.com/only',
    date: '2027-10-31T01:30:00Z',
    flairText: '-',
    firstComment: '\tHi',
  },
  { title: 'Prix\u00a0: cafe\u0301', text: 'a\u00a0b', date: '2027-11-01 09:00', crosspostOf: 't3_abc123' },
  {
    ...{ title: '-5 degrees', draft: true, laterTitles: ['=Second', 'Third, "too"'], firstCommentDelay: 5 },
    ...{
      resubmitOptionsActivated: true,
      noOfAttempts: 3,
      checkAfterInterval: 60,
      submitAfterInterval: 1440,
      minScoreRequired: 5,
    },
  },
];

it('exports what is still to go out, as text, and imports it back unchanged', async () => {
  const [owner, other] = [await signUpIn(reprise, 'Europe/Berlin'), await signUpIn(reprise, 'Asia/Tokyo')];
  for (const post of POSTS) await bodyOf(owner.post('/api/scheduledPosts', { subreddit: 'test', ...post }));
  const before = await postsOf(owner);
  await addHistory(reprise, owner, [
    { subreddit: 'test', state: 'posted', attempts: [['2027-01-04T14:00Z', 4]] },
  ]);

  const cells = (await rowsOf(owner, '/api/scheduledPosts/export')).flatMap(Object.values);
  expect(cells).toContain("'=SUM(A1:A9)");
  expect(cells.filter((cell) => /^[=+\-@\t]/.test(cell))).toEqual([]);

  const { bytes } = await owner.get('/api/scheduledPosts/export');
  await bodyOf(other.post('/api/scheduledPosts/import', bytes));
  const withoutIds = (posts) => posts.map(({ id: _, ...post }) => post);
  expect(withoutIds(await postsOf(other))).toEqual(withoutIds(before));

  await bodyOf(owner.put(`/api/scheduledPosts/${before[0].id}`, { title: 'Renamed since' }));
  expect((await bodyOf(owner.post('/api/scheduledPosts/import', bytes))).imported).toBe(0);
  expect(await rowsOf(owner, '/api/scheduledPosts/export?from=2027-02-02&to=2027-10-31')).toHaveLength(2);
});

it('exports one row of history for each attempt', async () => {
  const user = await signUpIn(reprise, 'Europe/Berlin', { connect: true });
  await addHistory(reprise, user, [
    {
      subreddit: 'books',
      state: 'succeeded',
      attempts: [
        ['2027-01-05T03:00Z', 2],
        ['2027-01-06T14:30Z', 30],
      ],
    },
  ]);
  await bodyOf(user.post('/api/scheduledPosts', { title: '=1+1', subreddit: 'test', postNow: true }));
  await reprise.advance();
  expect(await rowsOf(user, '/api/results/export')).toMatchObject([
    { attemptNumber: '1', score: '2', outcome: 'deleted', localSubmissionDate: '2027-01-05 04:00' },
    { attemptNumber: '2', score: '30', outcome: 'succeeded', timezone: 'Europe/Berlin' },
    { title: "'=1+1", outcome: 'live', postRedditUrl: expect.stringContaining('/comments/') },
  ]);
  expect(await rowsOf(user, '/api/results/export?to=2027-01-05')).toHaveLength(1);
});

it('imports an empty export as nothing', async () => {
  const user = await reprise.signUp();
  const { bytes } = await user.get('/api/scheduledPosts/export');
  expect(await bodyOf(user.post('/api/scheduledPosts/import', bytes))).toMatchObject({
    imported: 0,
    errors: [],
  });
});
