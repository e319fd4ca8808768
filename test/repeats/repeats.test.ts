import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { sweep } from '../../functions/app/steps.ts';
import { DAY, HOUR, MINUTE, toIso } from '../../functions/platform/clock.ts';
import { markRestored } from '../../functions/publishing/restore.ts';
import { bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

// The clock starts on Monday 2027-01-11, at 07:00 in New York. Each test moves it, so each has a server.
let reprise;
let user;
let failWrite;
beforeEach(async () => {
  failWrite = () => false;
  reprise = await startReprise({
    env: { DAILY_POST_LIMIT: '2' },
    adjust: ({ table, log }) => ({
      log: { ...log, with: () => ({ ...log, error: () => {} }) },
      table: {
        ...table,
        put: (row, version) => (failWrite(row) ? Promise.reject(new Error('Down')) : table.put(row, version)),
      },
    }),
  });
  user = await signUpIn(reprise, 'America/New_York', { connect: true, confirm: true });
});
afterEach(() => reprise.close());

const DAILY = { title: 'Thread {date}', subreddit: 'test', frequency: 'daily', date: '2027-01-11 09:00' };
const onReddit = () => reprise.reddit.world.posts().filter(({ author }) => author === user.redditName);
const titlesOnReddit = () => onReddit().map(({ title }) => title);
const scheduled = async () => (await postsOf(user)).filter(({ state }) => state === 'scheduled');

async function createRepeat(fields = {}) {
  const { id } = await bodyOf(user.post('/api/repeats', { ...DAILY, ...fields }));
  return `/api/repeats/${id}`;
}

it.each([
  ['2027-03-13 09:00', '2027-03-15', ['2027-03-13T14:00', '2027-03-14T13:00', '2027-03-15T13:00']],
  ['2027-03-13 02:30', '2027-03-15', ['2027-03-13T07:30', '2027-03-14T07:30', '2027-03-15T06:30']],
  ['2027-11-06 01:30', '2027-11-08', ['2027-11-06T05:30', '2027-11-07T05:30', '2027-11-08T06:30']],
])('posts once a day from %s across the clock change, and then ends', async (date, endDate, expected) => {
  const path = await createRepeat({ date, endDate });
  await reprise.advanceTo(Date.parse(endDate) + 5 * DAY);
  expect(onReddit().map(({ createdAt }) => toIso(createdAt).slice(0, 16))).toEqual(expected);
  expect(titlesOnReddit().at(-1)).toBe(`Thread ${endDate}`);
  expect((await bodyOf(user.get(path))).nextDate).toBeNull();
});

it('skips a day, brings one back, and takes a cancelled post as a skipped day', async () => {
  const path = await createRepeat({ endDate: '2027-01-15' });
  const skip = (day, isSkipped) => bodyOf(user.put(`${path}/occurrences/2027-01-${day}`, { isSkipped }));
  await skip(11, true);
  await skip(13, true);
  await skip(14, true);
  await skip(14, false);
  const [next] = await scheduled();
  await user.delete(`/api/scheduledPosts/${next.id}`);
  await bodyOf(user.put(path, { text: 'An edit must not bring it back.' }));
  expect((await bodyOf(user.get(`${path}/occurrences`))).map(({ isSkipped }) => isSkipped)).toEqual([
    true,
    true,
    true,
    false,
    false,
  ]);
  expect((await user.put(`${path}/occurrences/2027-01-16`, { isSkipped: true })).status).toBe(404);
  await reprise.advance(7 * DAY);
  expect(titlesOnReddit()).toEqual(['Thread 2027-01-14', 'Thread 2027-01-15']);
});

it('keeps an edited occurrence while the others follow a change to the repeat', async () => {
  const path = await createRepeat({ endDate: '2027-01-13' });
  const second = await bodyOf(user.post(`${path}/occurrences/2027-01-12/post`));
  await bodyOf(user.put(`/api/scheduledPosts/${second.id}`, { title: 'Special' }));
  const fetched = await bodyOf(user.get(path));
  await bodyOf(user.put(path, { ...fetched, title: 'Chat, {weekday}', date: '2027-01-11 10:00' }));
  expect((await user.put(path, fetched)).status).toBe(409);
  await reprise.advance(5 * DAY);
  expect((await postsOf(user)).map(({ date, title }) => `${date} ${title}`)).toEqual([
    '2027-01-11 10:00 Chat, Monday',
    '2027-01-12 09:00 Special',
    '2027-01-13 10:00 Chat, Wednesday',
  ]);
  expect(onReddit()).toHaveLength(3);
});

it('does not post a day again when its time is moved later, even if its post was removed here', async () => {
  const path = await createRepeat();
  await reprise.advance(3 * HOUR);
  await user.delete(`/api/scheduledPosts/${(await postsOf(user))[0].id}`);
  await bodyOf(user.put(path, { date: '2027-01-11 18:00' }));
  await reprise.advance(20 * HOUR);
  expect(titlesOnReddit()).toEqual(['Thread 2027-01-11']);
  expect(await scheduled()).toMatchObject([{ date: '2027-01-12 18:00' }]);
});

describe('after a sleep', () => {
  async function wakeAt(instant) {
    reprise.clock.set(Date.parse(instant));
    await Promise.all([sweep(reprise.services), sweep(reprise.services)]);
    await reprise.advance(0);
  }
  const gapNotices = () =>
    reprise.mailsTo(user.email).filter(({ subject }) => subject.startsWith('Left out'));
  const statesByDay = async () =>
    (await postsOf(user)).map(({ title, state }) => `${title.slice(-2)} ${state}`);

  it('today’s post goes out, the first missed is offered, and the rest are named once', async () => {
    const path = await createRepeat();
    await bodyOf(user.put(`${path}/occurrences/2027-01-13`, { isSkipped: true }));
    await wakeAt('2027-01-15T09:05-05:00');
    expect(await statesByDay()).toEqual(['11 needsAttention', '15 posted', '16 scheduled']);
    const words = 'Nothing was posted for 2027-01-12 and 2027-01-14, because Reprise was not running.';
    expect((await bodyOf(user.get(path))).leftOut).toBe(words);
    await reprise.advance(3 * DAY);
    expect(gapNotices()).toMatchObject([{ text: expect.stringContaining(words) }]);
    expect((await bodyOf(user.get(path))).leftOut).toBeNull();
  });

  it('today’s is offered if it is too late, and yesterday’s is not made', async () => {
    await createRepeat();
    await wakeAt('2027-01-12T15:00-05:00');
    expect([await statesByDay(), gapNotices()]).toEqual([
      ['11 needsAttention', '12 needsAttention', '13 scheduled'],
      [],
    ]);
    await wakeAt('2027-01-15T08:00-05:00');
    expect((await statesByDay()).slice(2)).toEqual(['13 needsAttention', '15 scheduled']);
    expect(gapNotices()).toMatchObject([{ text: expect.stringContaining('for 2027-01-14,') }]);
  });

  it('releases no burst, however late posts may be', async () => {
    await bodyOf(user.put('/api/user/preference', { maxLateMinutes: 10_080 }));
    await createRepeat();
    await wakeAt('2027-02-21T10:00-05:00');
    await reprise.advance(HOUR);
    expect(titlesOnReddit()).toEqual(['Thread 2027-02-21']);
    expect(gapNotices()[0].text).toContain('40 days, from 2027-01-12 to 2027-02-20');
  });

  it('an edit that comes before the catching up loses no day', async () => {
    const path = await createRepeat();
    reprise.clock.set(Date.parse('2027-01-13T09:05-05:00'));
    await bodyOf(user.put(path, { date: '2027-01-11 08:00' }));
    await reprise.advance(HOUR);
    expect([titlesOnReddit(), gapNotices().length]).toEqual([['Thread 2027-01-13'], 1]);
  });

  it('a day that the daily limit drops is named too', async () => {
    for (const title of ['One', 'Two'])
      await bodyOf(user.post('/api/scheduledPosts', { title, subreddit: 'test', date: '2027-01-12 20:00' }));
    await createRepeat();
    await reprise.advance(3 * DAY);
    expect(gapNotices()).toMatchObject([
      { text: expect.stringMatching(/2027-01-12 could not be made.*daily limit/) },
    ]);
  });
});

it('pauses, resumes without making up for lost days, and takes its unsent posts when deleted', async () => {
  const path = await createRepeat();
  await bodyOf(user.put(path, { isPaused: true }));
  await reprise.advance(3 * DAY);
  await bodyOf(user.put(path, { isPaused: false }));
  await reprise.advance(3 * HOUR);
  await bodyOf(user.post(`${path}/occurrences/2027-01-20/post`));
  expect((await user.delete(path)).status).toBe(204);
  await reprise.advance(10 * DAY);
  expect(titlesOnReddit()).toEqual(['Thread 2027-01-14']);
  const list = await user.get('/api/scheduledPosts');
  expect([list.headers.get('x-total-count'), (await user.get(path)).status]).toEqual(['1', 404]);
});

it.each([
  ['its post is stored', (row) => row.sk.startsWith('POST#')],
  ['it has noted its post', (row) => row.sk.startsWith('REPEAT#') && !row.data.lockedUntil],
])('heals after a crash before %s', async (_, isFailing) => {
  failWrite = isFailing;
  expect((await user.post('/api/repeats', { ...DAILY, endDate: '2027-01-12' })).status).toBe(500);
  failWrite = () => false;
  await reprise.advance(2 * MINUTE);
  await sweep(reprise.services);
  await reprise.advance(3 * DAY);
  expect(titlesOnReddit()).toEqual(['Thread 2027-01-11', 'Thread 2027-01-12']);
});

it.each([
  ['an edit', { title: 'Chat {date}' }, (row) => row.sk.startsWith('POST#'), 'Chat 2027-01-11'],
  [
    'a pause',
    { isPaused: true },
    (row) => row.sk.startsWith('REPEAT#') && !row.data.lockedUntil,
    'Thread 2027-01-11',
  ],
])('loses no day when %s is cut short after withdrawing its post', async (_, change, isFailing, title) => {
  const path = await createRepeat();
  failWrite = isFailing;
  expect((await user.put(path, change)).status).toBe(500);
  failWrite = () => false;
  await reprise.advance(2 * MINUTE);
  await sweep(reprise.services);
  await bodyOf(user.put(path, { isPaused: false }));
  await reprise.advance(3 * HOUR);
  expect(titlesOnReddit()).toEqual([title]);
});

it('never brings back a day whose post was sent early and then removed here', async () => {
  const path = await createRepeat({ endDate: '2027-01-12' });
  const [{ id }] = await scheduled();
  await bodyOf(user.post(`/api/scheduledPosts/${id}/send`, {}));
  await reprise.advance(MINUTE);
  await user.delete(`/api/scheduledPosts/${id}`);
  await bodyOf(user.put(path, { date: '2027-01-11 18:00' }));
  const day = `${path}/occurrences/2027-01-11`;
  const replies = [await user.put(day, { isSkipped: false }), await user.post(`${day}/post`)];
  expect(replies.map(({ status }) => status)).toEqual([409, 409]);
  expect((await bodyOf(user.get(`${path}/occurrences`)))[0]).toMatchObject({
    isSkipped: false,
    postId: null,
  });
  await reprise.advance(3 * DAY);
  expect(titlesOnReddit()).toEqual(['Thread 2027-01-11', 'Thread 2027-01-12']);
});

it('says when a day is full, and makes the post once there is room', async () => {
  const path = await createRepeat();
  const other = () =>
    bodyOf(user.post('/api/scheduledPosts', { title: 'Other', subreddit: 'test', date: '2027-01-12 20:00' }));
  const [{ id }] = [await other(), await other()];
  expect((await user.post('/api/repeats', { ...DAILY, date: '2027-01-12 09:00' })).body.code).toBe(
    'daily_limit',
  );
  await reprise.advance(3 * HOUR);
  expect((await bodyOf(user.get(path))).problem).toContain('2027-01-12 is full');
  await user.delete(`/api/scheduledPosts/${id}`);
  await reprise.advance(DAY);
  expect(titlesOnReddit()).toEqual(['Thread 2027-01-11', 'Thread 2027-01-12']);
});

it('names the field of a bad repeat, makes one for one key, and keeps other users out', async () => {
  for (const [field, value] of [
    ['date', '2027-01-10 09:00'],
    ['endDate', '2027-01-10'],
    ['frequency', 'hourly'],
    ['interval', 0],
    ['title', `${'x'.repeat(285)}{longDate}`],
  ]) {
    expect((await user.post('/api/repeats', { ...DAILY, [field]: value })).body.errors).toMatchObject([
      { field },
    ]);
  }
  const send = () => bodyOf(user.post('/api/repeats', DAILY, { 'idempotency-key': 'once' }));
  const [{ id }] = await Promise.all([send(), send()]);
  expect([await bodyOf(user.get('/api/repeats')), await postsOf(user)]).toMatchObject([
    [{ id }],
    [{ repeatId: id }],
  ]);
  expect((await (await reprise.signUp()).delete(`/api/repeats/${id}`)).status).toBe(403);
});

it('makes no post for a day between a backup and its restore, says so, and goes on', async () => {
  const path = await createRepeat({ date: '2027-01-11 09:00' });
  reprise.clock.set(Date.parse('2027-01-13T14:30Z'));
  await markRestored(reprise.services);
  await reprise.advance();
  await bodyOf(user.put(path, { date: '2027-01-11 10:00' }));
  await reprise.advance(DAY + HOUR);
  expect(titlesOnReddit()).toEqual(['Thread 2027-01-14']);
  expect(reprise.mailsTo(user.email).find(({ subject }) => subject.startsWith('Left out')).text).toMatch(
    /does not know whether 2027-01-12 and\s2027-01-13 had a post/,
  );
});
