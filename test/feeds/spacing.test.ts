import { expect, test } from 'vitest';
import { pollFeeds } from '../../functions/feeds/poll.ts';
import { bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startBlog } from './blog.ts';
import { useRepriseAndSite } from './setup.ts';

// The clock starts on Monday 2027-01-11 at 12:00, and an article is never due within five minutes.
const world = useRepriseAndSite({ reddit: false });
const RESUBMIT = {
  resubmitOptionsActivated: true,
  noOfAttempts: 2,
  checkAfterInterval: 30,
  submitAfterInterval: 30,
  minScoreRequired: 5,
};

/** The dates that `count` new articles get, after `prepare`. */
async function datesOf(count, options, prepare = async (_user) => {}) {
  const user = await signUpIn(world.reprise, 'UTC');
  await prepare(user);
  const blog = startBlog(world.site, world.reprise.clock);
  const autoPost = { mode: 'schedule', subreddit: 'bikes', ...options };
  await bodyOf(user.post('/api/myFeeds', { name: 'Blog', url: blog.url, autoPost }));
  for (let article = 0; article < count; article++) blog.publish(`Article ${article}`);
  await pollFeeds(world.reprise.services);
  return (await postsOf(user)).filter(({ feedId }) => feedId).map(({ date }) => date?.slice(5) ?? 'draft');
}

const withPost = (fields) => (user) =>
  bodyOf(user.post('/api/scheduledPosts', { title: 'By hand', subreddit: 'Bikes', ...fields }));
const withNotes = (notes) => (user) => bodyOf(user.put('/api/subreddits/bikes/notes', notes));

test('an article keeps away from the resubmission of the one before', async () => {
  expect(await datesOf(2, RESUBMIT)).toEqual(['01-11 12:05', '01-11 14:05']);
});

test('an article keeps away from the resubmissions of a post made by hand', async () => {
  const post = withPost({ date: '2027-01-11 12:30', ...RESUBMIT, noOfAttempts: 3 });
  expect(await datesOf(1, {}, post)).toEqual(['01-11 15:30']);
});

test('an article’s own resubmission keeps away from a later post', async () => {
  expect(await datesOf(1, RESUBMIT, withPost({ date: '2027-01-11 13:05' }))).toEqual(['01-11 14:05']);
});

test('articles keep to the days and the gap in the notes', async () => {
  const notes = withNotes({ weekdays: ['tuesday', 'wednesday', 'saturday'], minDaysBetween: 2 });
  expect(await datesOf(3, {}, notes)).toEqual(['01-12 12:05', '01-16 12:05', '01-19 12:05']);
});

test.each([
  [['monday', 'wednesday', 'thursday'], '01-13 00:05'],
  [['monday'], 'draft'],
])('an article’s resubmission keeps to the days %j too', async (weekdays, date) => {
  const nextDay = { ...RESUBMIT, submitAfterInterval: 24 * 60 };
  expect(await datesOf(1, nextDay, withNotes({ weekdays }))).toEqual([date]);
});

test('an article for which the gap leaves no time soon is a draft', async () => {
  expect(await datesOf(2, {}, withNotes({ minDaysBetween: 100 }))).toEqual(['01-11 12:05', 'draft']);
});

test('articles in the queue keep to the notes too', async () => {
  const slots = ['tuesday', 'wednesday', 'friday'].map((weekday) => ({ weekday, time: '09:00' }));
  const dates = await datesOf(2, { queue: true }, async (user) => {
    await user.put('/api/queue', { slots });
    await withNotes({ minDaysBetween: 2 })(user);
  });
  expect(dates).toEqual(['01-12 09:00', '01-15 09:00']);
});

test('an article in the queue leaves a slot to a resubmission that is a week off', async () => {
  const weekLater = { ...RESUBMIT, checkAfterInterval: 1440, submitAfterInterval: 6 * 1440 };
  const slots = [{ weekday: 'tuesday', time: '09:00' }];
  const dates = await datesOf(2, { queue: true, ...weekLater }, (user) => user.put('/api/queue', { slots }));
  expect(dates).toEqual(['01-12 09:00', '01-26 09:00']);
});

test('articles keep the gap from occurrences of a repeat that have no post yet', async () => {
  const repeat = { title: 'Weekly', subreddit: 'bikes', frequency: 'weekly', date: '2027-01-12 09:00' };
  const dates = await datesOf(2, {}, async (user) => {
    await bodyOf(user.post('/api/repeats', repeat));
    await withNotes({ minDaysBetween: 3 })(user);
  });
  expect(dates).toEqual(['01-15 09:00', '01-22 09:00']);
});
