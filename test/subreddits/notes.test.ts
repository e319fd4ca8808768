import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE, toIso } from '../../functions/platform/clock.ts';
import { reviewUpcoming } from '../../functions/subreddits/foresee-refusals.ts';
import { addHistory, bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

// The clock starts on Monday 2027-01-11, at 13:00 in Berlin. Only the last tests move it.
let reprise;
beforeAll(async () => {
  reprise = await startReprise({ env: { DAILY_POST_LIMIT: '3' } });
});
afterAll(() => reprise.close());

const POSTS = '/api/scheduledPosts';
const NOTES = '/api/subreddits/bikes/notes';
const BLANK = {
  notes: '',
  flairs: [],
  isFlairRequired: false,
  minDaysBetween: 0,
  weekdays: [],
  timezone: null,
};
const RESUBMIT = {
  resubmitOptionsActivated: true,
  noOfAttempts: 2,
  checkAfterInterval: 60,
  submitAfterInterval: 1380,
  minScoreRequired: 5,
};

let made = 0;
const fresh = (fields) => ({ title: `Post ${++made}`, subreddit: 'bikes', ...fields });
const add = (user, fields) => bodyOf(user.post(POSTS, fresh(fields)));
const findingsOf = async (user, fields) =>
  (await bodyOf(user.post(`${POSTS}/check`, fresh(fields)))).findings;
const codesOf = async (user, fields) => (await findingsOf(user, fields)).map(({ code }) => code);

async function withNotes(notes, options = {}) {
  const user = await signUpIn(reprise, 'Europe/Berlin', options);
  await bodyOf(user.put(NOTES, notes));
  return user;
}

describe('notes', () => {
  test('are the user’s own, under any spelling of the name, and are tidied', async () => {
    const user = await withNotes({
      notes: ' No shops. ',
      flairs: [' News', 'news', '', 'Help'],
      weekdays: ['Sun', 'Saturdays', 'tues', 'sunday'],
    });
    const notes = {
      ...BLANK,
      notes: 'No shops.',
      flairs: ['News', 'Help'],
      weekdays: ['tuesday', 'saturday', 'sunday'],
    };
    expect(await bodyOf(user.get('/api/subreddits/r%2FBIKES/notes'))).toEqual(notes);
    expect(await bodyOf(user.put(NOTES, { flairs: null, minDaysBetween: 7 }))).toEqual({
      ...notes,
      flairs: [],
      minDaysBetween: 7,
    });
    expect(await bodyOf(user.get('/api/subredditNotes'))).toMatchObject([{ subreddit: 'bikes' }]);
    expect(await bodyOf(user.get('/api/subreddits?query=bi'))).toMatchObject([
      { name: 'bikes', yourPosts: 0 },
    ]);
    expect(await bodyOf((await reprise.signUp()).get(NOTES))).toEqual(BLANK);
    await user.delete(NOTES);
    expect(await bodyOf(user.get('/api/subredditNotes'))).toEqual([]);
  });

  test('refuse bad input by its field, and stay as they were', async () => {
    const user = await withNotes({ notes: 'Kept' });
    const bad = {
      notes: 'x'.repeat(2001),
      flairs: ['x'.repeat(65)],
      minDaysBetween: 1.5,
      weekdays: ['someday'],
      timezone: 'Mars',
    };
    const { errors } = (await user.put(NOTES, bad)).body;
    expect(errors.map(({ field }) => field)).toEqual([
      'notes',
      'flairs.0',
      'minDaysBetween',
      'weekdays.0',
      'timezone',
    ]);
    expect((await bodyOf(user.get(NOTES))).notes).toBe('Kept');
  });

  test('take Reddit’s flairs in one call, and lose nothing where Reddit cannot say', async () => {
    reprise.reddit.world.configureSubreddit('bikes', {
      flairs: [
        { id: 'one', text: 'Tips' },
        { id: 'two', text: 'Staff', modOnly: true },
      ],
      requirements: { is_flair_required: true },
    });
    const user = await withNotes({ notes: 'Kept', flairs: ['Mine', 'tips'] }, { connect: true });
    expect(await bodyOf(user.post(`${NOTES}/flairs`))).toMatchObject({
      notes: 'Kept',
      flairs: ['Tips', 'Mine'],
      isFlairRequired: true,
    });
    expect(await codesOf(user, {})).toEqual(['flair_required']);
    reprise.reddit.world.configureSubreddit('hidden', { access: 'private' });
    expect((await user.post('/api/subreddits/hidden/notes/flairs')).status).toBe(404);
    expect((await (await reprise.signUp()).post(`${NOTES}/flairs`)).body.code).toBe('reddit_not_connected');
  });
});

describe('the review, without Reddit', () => {
  test('asks for a noted flair', async () => {
    const user = await withNotes({ flairs: [':cake: Tips'], isFlairRequired: true });
    expect(await findingsOf(user, {})).toMatchObject([{ code: 'flair_required', severity: 'error' }]);
    expect(await codesOf(user, { flairText: 'tips' })).toEqual([]);
    expect(await findingsOf(user, { flairText: 'Other' })).toMatchObject([
      { code: 'flair_unknown', severity: 'warning' },
    ]);
    expect(await codesOf(user, { subreddit: 'other' })).toEqual([]);
  });

  test('knows the weekday in the user’s zone, or in that of the notes', async () => {
    const user = await withNotes({ weekdays: ['saturday'] });
    expect(await codesOf(user, { date: '2027-01-16 00:30' })).toEqual([]);
    expect(await codesOf(user, { date: '2027-01-17 00:30' })).toEqual(['wrong_weekday']);
    expect(await codesOf(user, { postNow: true })).toEqual(['wrong_weekday']);
    expect(await codesOf(user, { date: '2027-01-16 09:00', ...RESUBMIT })).toEqual(['wrong_weekday']);
    for (const noTime of [{ draft: true }, { queue: true }, { date: null }])
      expect(await codesOf(user, noTime)).toEqual([]);
    await user.put(NOTES, { timezone: 'UTC' });
    expect(await codesOf(user, { date: '2027-01-17 00:30' })).toEqual([]);
  });

  test('keeps the gap on both sides, by the clock, and names the other post', async () => {
    const user = await withNotes({ minDaysBetween: 7 });
    const { id } = await add(user, { date: '2027-03-23 09:00' });
    await add(user, { date: '2027-03-30 09:00', subreddit: 'other' });
    expect(await findingsOf(user, { date: '2027-03-30 08:00' })).toMatchObject([
      { code: 'too_soon', field: 'date', post: { id } },
    ]);
    expect(await codesOf(user, { date: '2027-03-17 09:00' })).toEqual(['too_soon']);
    // The clocks go forward in that week.
    for (const date of ['2027-03-30 09:00', '2027-03-30 08:50', '2027-03-16 09:00'])
      expect(await codesOf(user, { date })).toEqual([]);
    expect(await codesOf(user, { id, date: '2027-03-24 09:00' })).toEqual([]);
  });

  test('counts what went out and what may be resubmitted, but not what failed', async () => {
    const user = await withNotes({ minDaysBetween: 2 });
    await addHistory(reprise, user, [
      { subreddit: 'Bikes', state: 'removed', attempts: [['2027-01-10T12:00Z', 1]] },
    ]);
    expect(await codesOf(user, { date: '2027-01-12 09:00' })).toEqual(['too_soon']);
    await add(user, { date: '2027-02-01 09:00', ...RESUBMIT });
    expect(await findingsOf(user, { date: '2027-02-03 12:00' })).toMatchObject([
      { message: expect.stringContaining('may be resubmitted') },
    ]);
    expect(await findingsOf(user, { date: '2027-02-04 09:00', ...RESUBMIT })).toMatchObject([
      { code: 'too_soon', field: 'submitAfterInterval' },
    ]);
  });

  test('warns of the same text under any title, and of a short one under the same title', async () => {
    const user = await withNotes({});
    const text = 'I rode across the country last summer,\nand here is what broke.';
    const { id } = await add(user, { text, date: '2027-02-01 09:00' });
    await add(user, { title: 'Ask away', text: 'Go.', draft: true });
    expect(
      await findingsOf(user, { text: ` ${text.replace('\n', '\r\n\r\n').toUpperCase()}` }),
    ).toMatchObject([
      { code: 'same_text', message: 'You have already queued this text for r/bikes.', post: { id } },
    ]);
    expect(await codesOf(user, { title: 'ask away', text: 'Go.' })).toEqual(['same_text']);
    for (const other of [
      { text: 'Go.' },
      { text, subreddit: 'other' },
      { text, id },
      { text: `${text} More.` },
    ])
      expect(await codesOf(user, other)).toEqual([]);
    await user.put(`${POSTS}/${id}`, { text: 'Rewritten' });
    expect(await codesOf(user, { text })).toEqual([]);
  });

  test('a link’s other posts can be found, however it is spelt', async () => {
    const user = await withNotes({}, { admin: true });
    const url = 'https://www.blog.example.com/caf%C3%A9-ride/';
    for (const subreddit of ['zebras', 'zebras', 'zebras', 'zebras', 'bikes'])
      await add(user, { url, subreddit, draft: true });
    await add(user, { url: 'https://other.example.com/', draft: true });
    const pasted = encodeURIComponent('http://blog.example.com/café-ride?utm_source=rss');
    const places = (await bodyOf(user.get(`/api/url/posts?url=${pasted}`))).map(({ subreddit }) => subreddit);
    expect(places.sort()).toEqual(['bikes', 'zebras', 'zebras', 'zebras']);
    for (const search of [pasted, 'blog.example', 'CAFE-RIDE', 'post+caf%C3%A9'])
      expect(await bodyOf(user.get(`${POSTS}?search=${search}`)), search).toHaveLength(5);
  });
});

describe('the queue', () => {
  const EVERY_DAY = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
  async function withSlots(notes, weekdays = EVERY_DAY, time = '09:00') {
    const user = await withNotes(notes);
    await bodyOf(user.put('/api/queue', { slots: weekdays.map((weekday) => ({ weekday, time })) }));
    return user;
  }
  const queuedDay = async (user, fields = {}) =>
    (await add(user, { queue: true, ...fields })).date.slice(5, 10);

  test('keeps to the days and the gap, and leaves the slots between to other subreddits', async () => {
    const user = await withSlots({ weekdays: ['wednesday', 'friday'], minDaysBetween: 3 });
    expect((await bodyOf(user.get('/api/queue?subreddit=bikes'))).nextFree).toBe('2027-01-13T08:00:00.000Z');
    expect([
      await queuedDay(user),
      await queuedDay(user),
      await queuedDay(user, { subreddit: 'other' }),
    ]).toEqual(['01-13', '01-20', '01-12']);
    const targets = [{ subreddit: 'bikes' }, { subreddit: 'other' }];
    const several = await bodyOf(user.post(`${POSTS}/several`, { title: 'Both', queue: true, targets }));
    expect(several.map(({ date }) => date.slice(5, 10))).toEqual(['01-27', '01-14']);
  });

  test('keeps the gap between requests at the same moment, and from a repeat', async () => {
    const user = await withSlots({ minDaysBetween: 2 });
    await bodyOf(user.post('/api/repeats', { ...fresh(), frequency: 'weekly', date: '2027-01-12 18:00' }));
    const days = await Promise.all([1, 2, 3].map(() => queuedDay(user)));
    expect(days.sort()).toEqual(['01-15', '01-17', '01-22']);
  });

  test('moves a saved post by the notes of its subreddit, without being in its own way', async () => {
    const user = await withSlots({ weekdays: ['thursday'], minDaysBetween: 5 });
    const { id } = await add(user, { date: '2027-01-13 12:00' });
    expect((await bodyOf(user.put(`${POSTS}/${id}`, { queue: true }))).date).toBe('2027-01-14 09:00');
  });

  test('says so when no slot is on an allowed day', async () => {
    const user = await withSlots({ weekdays: ['sunday'] }, ['monday']);
    expect((await user.post(POSTS, fresh({ queue: true }))).body).toMatchObject({
      code: 'no_free_slot',
      detail: expect.stringContaining('your notes'),
    });
  });

  test('passes over a slot in which another post may be resubmitted there', async () => {
    const user = await withSlots({});
    expect([await queuedDay(user, RESUBMIT), await queuedDay(user)]).toEqual(['01-12', '01-14']);
  });

  test('finds the first gap in a long queue, and walks it only once', async () => {
    const user = await withSlots({});
    const days = Array.from({ length: 45 }, (_, day) =>
      toIso(reprise.clock.now() + (day + 1) * DAY).slice(0, 10),
    );
    const rows = days.toSpliced(40, 1).map((day) => `Post of ${day},bikes,${day} 09:00`);
    await bodyOf(user.post(`${POSTS}/import`, ['title,subreddit,date', ...rows].join('\n')));
    expect(await queuedDay(user)).toBe(days[40].slice(5));
    const nextFree = async () => (await bodyOf(user.get('/api/queue'))).nextFree.slice(0, 10);
    await nextFree();
    const { items } = await reprise.meter(nextFree);
    expect(items).toBeLessThan(45);

    // Each way in which a slot in the full stretch can come free.
    const queued = await postsOf(user);
    await bodyOf(user.put(`${POSTS}/${queued[30].id}`, { date: `${days[30]} 12:00` }));
    expect(await nextFree()).toBe(days[30]);
    await bodyOf(user.put(`${POSTS}/${queued[25].id}`, { draft: true }));
    expect(await nextFree()).toBe(days[25]);
    await bodyOf(user.delete(`${POSTS}/${queued[20].id}`));
    expect(await nextFree()).toBe(days[20]);
    await bodyOf(user.put('/api/user/preference', { timezone: 'Asia/Tokyo' }));
    expect(await queuedDay(user)).toBe(days[0].slice(5));
  });

  test('passes over a day that is full because of posts that went out and were deleted', async () => {
    const user = await withSlots({}, ['monday', 'tuesday'], '20:00');
    for (const _ of [1, 2, 3]) {
      const { id } = await add(user, { postNow: true, delivery: 'reminder' });
      await reprise.advance();
      await bodyOf(user.post(`${POSTS}/${id}/posted`));
      await bodyOf(user.delete(`${POSTS}/${id}`));
    }
    expect((await bodyOf(user.get('/api/queue'))).upcoming[0].isFree).toBe(false);
    expect(await queuedDay(user)).toBe('01-12');
  });
});

describe('a post that is expected to be refused', () => {
  const listed = async (user) =>
    (await bodyOf(user.get('/api/home'))).expectedRefusals.map(({ post }) => post.id);
  const inHours = (hours) => toIso(reprise.clock.now() + hours * HOUR);
  async function subjectsFor(user) {
    await reprise.advance(MINUTE);
    return reprise
      .mailsTo(user.email)
      .flatMap(({ subject }) => (subject.includes('Likely to be refused') ? subject : []));
  }

  test('is listed until it is put right, and its owner is told once', async () => {
    const user = await withNotes({ isFlairRequired: true }, { confirm: true });
    await add(user, { draft: true });
    const { id, title } = await add(user, { date: inHours(5) });
    expect(await subjectsFor(user)).toEqual([expect.stringContaining(title)]);
    await user.put(`${POSTS}/${id}`, { text: 'Changed' });
    await reviewUpcoming(reprise.services);
    expect(await listed(user)).toEqual([id]);
    expect(await subjectsFor(user)).toHaveLength(1);
    await user.put(`${POSTS}/${id}`, { flairText: 'News' });
    expect(await listed(user)).toEqual([]);
  });

  test('follows a change of the notes, with one message for all', async () => {
    const user = await withNotes({}, { confirm: true });
    const posts = [await add(user, { date: inHours(50) }), await add(user, { date: inHours(51) })];
    await user.put(NOTES, { isFlairRequired: true });
    expect(await listed(user)).toEqual(posts.map(({ id }) => id));
    expect(await subjectsFor(user)).toEqual([expect.stringContaining('2 posts')]);
    await user.delete(`${POSTS}/${posts[0].id}`);
    expect(await listed(user)).toEqual([posts[1].id]);
    await user.delete(NOTES);
    expect(await listed(user)).toEqual([]);
  });

  test('goes by what Reddit told the form, and else asks Reddit a day ahead, once', async () => {
    const user = await signUpIn(reprise, 'UTC', { confirm: true, connect: true });
    for (const name of ['strict', 'stricter'])
      reprise.reddit.world.configureSubreddit(name, { requirements: { title_text_min_length: 50 } });
    await codesOf(user, { subreddit: 'strict' });
    const asked = () => reprise.reddit.requests.length;
    const before = asked();
    const byForm = await add(user, { subreddit: 'strict', date: inHours(100) });
    const byScript = await add(user, { subreddit: 'stricter', date: inHours(20) });
    await add(user, { subreddit: 'practice', date: inHours(21) });
    expect([await listed(user), asked()]).toEqual([[byForm.id], before]);

    await reviewUpcoming(reprise.services);
    expect(await listed(user)).toEqual([byScript.id, byForm.id]);
    expect(await subjectsFor(user)).toHaveLength(2);
    await user.delete(`${POSTS}/${byScript.id}`);
    await reprise.advance(HOUR);
    const later = asked();
    await reviewUpcoming(reprise.services);
    expect(asked()).toBe(later);
  });
});
