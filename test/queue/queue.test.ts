import { afterAll, beforeAll, expect, it } from 'vitest';
import { bodyOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

// The clock starts on Monday 2027-01-11, at 13:00 in Berlin.
let reprise;
beforeAll(async () => {
  reprise = await startReprise({ env: { DAILY_POST_LIMIT: '3' } });
});
afterAll(() => reprise.close());

const POST = { title: 'Queued', subreddit: 'test' };
const slot = (text) => ({ weekday: text.split(' ')[0], time: text.split(' ')[1] });
const enqueue = (user, fields = {}) => user.post('/api/scheduledPosts', { ...POST, queue: true, ...fields });
const nextDate = async (user) => (await bodyOf(enqueue(user))).date;

async function withSlots(slots, options = {}) {
  const user = await signUpIn(reprise, 'Europe/Berlin', options);
  await bodyOf(user.put('/api/queue', { slots: slots.map(slot) }));
  return user;
}

it('stores slots in the order of the week, each once, and names a bad one', async () => {
  const user = await withSlots(['friday 9:00', 'monday 18:00', 'friday 09:00']);
  expect(await bodyOf(user.put('/api/queue', {}))).toMatchObject({
    slots: ['monday 18:00', 'friday 09:00'].map(slot),
    nextFree: '2027-01-11T17:00:00.000Z',
  });
  const refused = await user.put('/api/queue', { slots: [slot('monday 24:00')] });
  expect(refused.body.errors).toMatchObject([{ field: 'slots.0.time' }]);
  expect((await bodyOf(user.put('/api/queue', { slots: null }))).nextFree).toBeNull();
  expect((await enqueue(user)).body.code).toBe('no_free_slot');
});

it('fills the next free slot, and frees one whose post is cancelled or refused', async () => {
  const user = await withSlots(['monday 09:00', 'wednesday 09:00']);
  await bodyOf(user.post('/api/scheduledPosts', { ...POST, date: '2027-01-18 09:00' }));
  expect((await enqueue(user, { subreddit: null })).status).toBe(400);
  const first = await bodyOf(enqueue(user));
  expect([first.date, await nextDate(user)]).toEqual(['2027-01-13 09:00', '2027-01-20 09:00']);
  const { upcoming } = await bodyOf(user.get('/api/queue'));
  expect(upcoming.slice(0, 4)).toMatchObject([
    { post: { id: first.id } },
    { isFree: false },
    { isFree: false },
    { isFree: true, post: null },
  ]);
  await user.delete(`/api/scheduledPosts/${first.id}`);
  expect(await nextDate(user)).toBe('2027-01-13 09:00');
});

it('gives requests at the same moment different slots, with no gap', async () => {
  const user = await withSlots(['tuesday 09:00', 'thursday 09:00']);
  const dates = await Promise.all(Array.from({ length: 6 }, () => nextDate(user)));
  expect(dates.sort().map((date) => date.slice(8, 10))).toEqual(['12', '14', '19', '21', '26', '28']);
});

it('passes over a day that the daily limit has filled', async () => {
  const user = await withSlots(['tuesday 09:00', 'tuesday 10:00', 'tuesday 11:00']);
  await bodyOf(user.post('/api/scheduledPosts', { ...POST, date: '2027-01-12 07:00' }));
  expect([await nextDate(user), await nextDate(user), await nextDate(user)]).toEqual([
    '2027-01-12 09:00',
    '2027-01-12 10:00',
    '2027-01-19 09:00',
  ]);
});

it('leaves a slot to a repeat, even before that has made its post', async () => {
  const user = await withSlots(['tuesday 09:00']);
  await bodyOf(
    user.post('/api/repeats', {
      ...POST,
      frequency: 'weekly',
      date: '2027-01-12 09:00',
      endDate: '2027-01-26',
    }),
  );
  expect(await nextDate(user)).toBe('2027-02-02 09:00');
});

it('resubmits a miss in the first free slot after its interval', async () => {
  const user = await withSlots(['monday 15:00', 'monday 16:30', 'tuesday 09:00'], { connect: true });
  const goal = { noOfAttempts: 2, checkAfterInterval: 60, submitAfterInterval: 60, minScoreRequired: 50 };
  const { id } = await bodyOf(
    enqueue(user, { ...goal, resubmitOptionsActivated: true, resubmitInQueue: true }),
  );
  await reprise.advanceTo('2027-01-11T15:10Z');
  expect(await bodyOf(user.get(`/api/scheduledPosts/${id}`))).toMatchObject({
    state: 'scheduled',
    attemptsLeft: 1,
    date: '2027-01-12 09:00',
  });
});

it.each([
  ['a few', 4],
  ['more than the ledger names', 40],
])(
  'gives out the slots that %s posts have left in a long queue, in order, and then its end',
  async (_, count) => {
    const user = await signUpIn(reprise, 'Pacific/Auckland');
    await user.put('/api/queue', { slots: ['tuesday 09:00', 'tuesday 20:00', 'friday 00:30'].map(slot) });
    const queued = [];
    while (queued.length < 46) queued.push(await bodyOf(enqueue(user)));
    const [last, ...others] = queued.toReversed();
    const leaving = [last, ...others.slice(3, 2 + count)];
    for (const { id } of leaving) await user.delete(`/api/scheduledPosts/${id}`);
    for (const { date } of leaving.toReversed()) expect(await nextDate(user)).toBe(date);
    expect((await nextDate(user)) > last.date).toBe(true);
  },
);
