import { describe, expect, test } from 'vitest';
import { DAY, GOAL, HOUR, iso, MINUTE, POSTS, SECOND, useReprise } from '../posts/setup.ts';

const app = useReprise();
const SUBMIT = '/api/submit';
const FOREVER = Number.POSITIVE_INFINITY;
const fault = (path, answer, more = {}) => app.reddit.faults.add({ path, answer, ...more });
const errors = (list, more = {}) => ({ status: 200, body: { json: { errors: list, ...more } } });

describe('Reddit says no', () => {
  test.each([
    [
      76,
      errors(
        [
          ['BAD_CAPTCHA', 'x', 'captcha'],
          ['RATELIMIT', 'try again in 1 minute.', 'ratelimit'],
        ],
        { ratelimit: 75.3 },
      ),
    ],
    [900, errors([['RATELIMIT', 'Take a break for 14 minutes before trying again.', null]])],
    [10, errors([['RATELIMIT', 'Take a break for 9 seconds', null]])],
    [2 * 3600, errors([['RATELIMIT', 'Take a break for 1 hour', null]])],
    [600, errors([['RATELIMIT', 'Mach eine Pause für 3 Minuten.', null]])],
    [
      180,
      { status: 400, body: { reason: 'RATELIMIT', explanation: 'wait 2 minutes', message: 'Bad Request' } },
    ],
    [90, { status: 429, headers: { 'retry-after': '90' }, body: '<html>Slow down</html>' }],
    [200, { status: 429, headers: { 'retry-after': '0', 'x-ratelimit-reset': '200' }, body: {} }],
  ])('a rate limit of %d seconds holds the account’s posts and uses no attempt', async (seconds, answer) => {
    const first = await app.schedule(GOAL);
    const second = await app.schedule({ date: iso(first.dueAt + SECOND) }, first.owner);
    fault(SUBMIT, answer);
    await app.advanceTo(first.dueAt + seconds * SECOND - 1);
    const waiting = {
      state: 'scheduled',
      submissionDate: iso(first.dueAt + seconds * SECOND),
      detailedStatus: [],
    };
    expect([await first.read(), await second.read()]).toMatchObject([
      { ...waiting, attemptsLeft: 2 },
      waiting,
    ]);
    expect(first.callsTo(SUBMIT)).toHaveLength(1);
    await app.advance(1 + SECOND);
    expect(first.onReddit()).toHaveLength(2);
  });

  test.each([
    [
      errors([['NO_LINKS', 'only text posts here', 'sr']]),
      /NO_LINKS: only text posts here\. Change the kind/,
    ],
    [
      { status: 400, body: { reason: 'SUBMIT_VALIDATION_FLAIR_REQUIRED', explanation: 'Add a flair.' } },
      /FLAIR_REQUIRED: Add a flair\. Pick one/,
    ],
    [
      errors([
        ['SUBMIT_VALIDATION_TITLE', 'Put a tag in the\n title. ', 'title'],
        ['TOO_LONG', 'Too long!', 'text'],
        ['NO_REASON', '', null],
      ]),
      /TITLE: Put a tag in the title\. TOO_LONG: Too long! NO_REASON\. Change the post/,
    ],
    [errors([['POST_GUIDANCE_VALIDATION_FAILED', 'Is it your own app?', null]]), /own app\? Edit the post/],
    [
      { status: 404, body: { message: 'Not Found', error: 404 } },
      /404: Not Found\. The subreddit may be private/,
    ],
  ])('a refusal fails the post, which can be edited and tried again (shape %#)', async (answer, words) => {
    const post = await app.schedule();
    fault(SUBMIT, answer);
    await app.advance(HOUR);
    expect(await post.read()).toMatchObject({
      state: 'failed',
      status: expect.stringMatching(words),
      attemptsLeft: 1,
    });
    expect(post.subjects()).toHaveLength(1);
    await post.owner.put(post.path, { title: 'Mended', date: app.inMinutes(5) });
    await app.advance(5 * MINUTE);
    expect(post.onReddit()).toMatchObject([{ title: 'Mended' }]);
  });

  test.each([
    ['practice', 1, 2, 'posted', /^Submitted/],
    ['practice', FOREVER, 4, 'failed', /may well exist, so try again later\.$/],
    ['practice_missing', 0, 1, 'failed', /Check the subreddit’s name/],
  ])('r/%s, denied %d times, is tried %d times', async (subreddit, times, tries, state, words) => {
    const post = await app.schedule({ subreddit });
    fault(SUBMIT, errors([['SUBREDDIT_NOEXIST', 'that community doesn’t exist', 'sr']]), { times });
    await app.advance(HOUR);
    expect(await post.read()).toMatchObject({ state, status: expect.stringMatching(words) });
    expect(post.callsTo(SUBMIT)).toHaveLength(tries);
  });

  test('a fault that goes on gets growing waits, a cap, and then the owner', async () => {
    const post = await app.schedule();
    app.reddit.world.expireAccessTokens();
    fault('/api/v1/access_token', { status: 503 }, { times: FOREVER });
    await app.advance(DAY);
    const times = app.reddit.requests
      .filter(({ path, at }) => path.endsWith('access_token') && at >= post.dueAt)
      .map(({ at }) => at);
    const waits = times.slice(1, 8).map((at, index) => at - times[index]);
    expect([times.length, waits]).toEqual([10, waits.toSorted((a, b) => a - b)]);
    expect(await post.read()).toMatchObject({
      state: 'needsAttention',
      attention: 'notSent',
      detailedStatus: [{}],
    });
  });

  test('a post that is refused again and again keeps a short history', async () => {
    const post = await app.schedule({ subreddit: 'practice_missing' });
    for (let tries = 0; tries < 33; tries++) {
      await post.act('send');
      await app.advance();
    }
    const { detailedStatus } = await post.read();
    expect([detailedStatus.length, detailedStatus.at(-1).attemptNumber]).toEqual([30, 33]);
  });

  test('when the shared quota runs low, submits go on and look-ups give way', async () => {
    const first = await app.schedule();
    const second = await app.schedule({ date: app.inMinutes(16) }, first.owner);
    const headers = {
      'x-ratelimit-used': '950',
      'x-ratelimit-remaining': '50.0',
      'x-ratelimit-reset': '500',
    };
    fault(SUBMIT, { ...errors([], { data: { id: 'abc' } }), headers });
    await app.advanceTo(first.dueAt + 499 * SECOND);
    expect([(await second.read()).state, first.callsTo('/api/info')]).toEqual(['posted', []]);
    await app.advance(SECOND);
    expect(first.callsTo('/api/info')).toHaveLength(1);
    expect((await first.owner.get(POSTS)).status).toBe(200);
  });
});
