import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { fallDue } from '../notifications/support.ts';
import { succeeded } from '../support/client.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';
import { addPost, field, GOAL, POSTS, postsOf } from './support/posts.ts';

const app = useBrowser();

const soon = () => new Date(app.reprise.clock.now() + 1000).toISOString();
const onReddit = (user) =>
  app.reprise.reddit.world.posts().filter(({ author }) => author === user.redditName);
const titles = (page) => page.locator('tbody .title-link').allInnerTexts();

describe.each(WIDTHS)('on a $width', ({ phone }) => {
  test('a post is submitted, misses, is deleted, goes again and succeeds', async () => {
    const { advance, reddit } = app.reprise;
    const user = await app.reprise.signUp({ connect: true });
    const fields = {
      ...GOAL,
      date: soon(),
      title: 'Slow software',
      laterTitles: ['Why software feels slow'],
    };
    const post = await addPost(user, { ...fields, firstComment: 'Sources are *below*.' });
    const page = await app.open(user, `/posts/${post.id}`, { phone });
    await see(page, 'Goes out');
    await advance(1000);
    await see(page, 'Its score is checked');

    await advance((120 + 1320) * MINUTE);
    reddit.world.setVotes(onReddit(user).at(-1).id, { score: 48, upvoteRatio: 0.9 });
    await advance(120 * MINUTE);
    await page.reload();
    await see(page, 'It reached its goal');
    const [first, second] = await page.locator('.timeline > li').allInnerTexts();
    expect(first).toMatch(/Slow software.*Deleted from Reddit.*1 point, so it missed your goal of 5/s);
    expect(second).toMatch(/Why software feels slow.*48 points.*48 points, so it met your goal of 5/s);
    await expectAccessible(page);
    await screenshot(page, 'post');

    await press(page, 'Delete');
    await page.getByLabel('Delete it from Reddit too').check();
    await expectAccessible(page);
    await screenshot(page, 'post-delete');
    await press(page, 'Delete');
    await see(page, 'No posts yet');
    await screenshot(page, 'posts-empty');
    expect(onReddit(user).map(({ deleted }) => deleted)).toEqual([true, true]);
  });

  test('the table pages, sorts, filters and searches by its address, and changes several posts at once', async () => {
    const user = await app.reprise.signUp({ connect: true });
    const days = Array.from({ length: 21 }, (_, index) => `${index + 1}`.padStart(2, '0'));
    await Promise.all(
      days.map((day) => addPost(user, { title: `Day ${day}`, date: `2028-03-${day} 09:00` })),
    );
    await addPost(user, { title: 'An idea', subreddit: 'practice_photos', draft: true });
    const page = await app.open(user, '/posts', { phone });
    await see(page, '1–20 of 22');
    const drafts = await page.getByRole('button', { name: 'Drafts 1' }).boundingBox();
    expect(drafts.x + drafts.width).toBeLessThan(page.viewportSize().width);

    if (phone) await field(page, 'Order').selectOption('Title, A to Z');
    else await press(page, 'Title');
    await press(page, 'Next');
    await expect.poll(() => titles(page)).toEqual(['Day 20', 'Day 21']);
    await field(page, 'Subreddit').selectOption('r/practice_photos');
    await expect.poll(() => titles(page)).toEqual(['An idea']);
    await field(page, 'State').selectOption('Scheduled');
    await press(page, 'Show all posts');
    await field(page, 'Search titles and links').fill('day 2');
    await page.waitForURL(/search=day/);
    await page.reload();
    await expect.poll(() => titles(page)).toEqual(['Day 21', 'Day 20', 'Day 12', 'Day 02']);

    const select = async (...names) => {
      for (const name of names) await field(page, `Select ${name}`).check();
    };
    await select('Day 21', 'Day 20');
    await expectAccessible(page);
    await screenshot(page, 'posts');
    await press(page, 'Move');
    await field(page, 'By').fill('3');
    await press(page, 'Move');
    await see(page, 'Moved 2 posts');
    await select('Day 12', 'Day 02');
    await press(page, 'Delete 2 posts');
    await press(page, 'Delete 2 posts');
    await expect.poll(() => titles(page)).toEqual(['Day 21', 'Day 20']);
    const { body } = await user.get(`${POSTS}?search=2`);
    expect(body.map(({ date }) => date)).toEqual(['2028-03-23 09:00', '2028-03-24 09:00']);
  });

  test('the table sorts by score, either way', async () => {
    const user = await app.reprise.signUp();
    // Neither their titles, their times nor their digits are in the order of their scores.
    for (const [title, score] of Object.entries({ Fair: 30, Good: 200, Poor: 4 })) {
      const { id } = await fallDue(app.reprise, user, { title });
      await succeeded(user.post(`${POSTS}/${id}/posted`));
      await succeeded(user.post(`${POSTS}/${id}/score`, { score }));
    }
    await addPost(user, { title: 'No score' });
    const page = await app.open(user, '/posts', { phone });
    const sort = (order) => (phone ? field(page, 'Order').selectOption(order) : press(page, 'Score'));
    await sort('Highest score');
    await expect.poll(() => titles(page)).toEqual(['Good', 'Fair', 'Poor', 'No score']);
    await sort('Lowest score');
    await expect.poll(() => titles(page)).toEqual(['Poor', 'Fair', 'Good', 'No score']);
  });
});

test('a refused post is found from home, edited and tried again', async () => {
  const user = await app.reprise.signUp({ connect: true });
  await addPost(user, {
    title: 'A tool that I made last year',
    subreddit: 'practice_projects',
    date: soon(),
  });
  await addPost(user, { title: 'Went out', date: soon() });
  await addPost(user, { title: 'Still to come' });
  await app.reprise.advance(MINUTE * 10);
  const page = await app.open(user, '/');
  await see(page.getByRole('region', { name: 'Needs you' }), /flair/i);
  await see(page.getByRole('region', { name: 'Up next' }), 'Still to come');
  await see(page.getByRole('region', { name: 'How the last ones did' }), 'Went out');
  await expectAccessible(page);

  await press(page, 'A tool that I made last year');
  await see(page, 'Reddit refused it');
  await screenshot(page, 'post-failed');
  await press(page, 'Edit and try again');
  await field(page, 'Flair').selectOption('Showcase');
  await screenshot(page, 'form-failed');
  await press(page, 'Post now');
  await press(page, 'Post now');
  await see(page, 'It is on Reddit');
  expect(onReddit(user)).toHaveLength(2);
});

test.each([
  { choice: 'It is there', confirm: 'Mark as posted', sent: 0 },
  { choice: 'Send again', confirm: 'Send again', sent: 1 },
])('a post whose outcome is unclear takes "$choice"', async ({ choice, confirm, sent }) => {
  const user = await app.reprise.signUp({ connect: true });
  const post = await addPost(user, { date: soon() });
  app.reprise.reddit.faults.add({ path: '/api/submit', answer: { status: 502, body: 'Bad gateway' } });
  await app.reprise.advance(15 * MINUTE);
  const page = await app.open(user, `/posts/${post.id}`, { phone: sent === 0 });
  await see(page, 'Is it on Reddit?');
  expect(await page.getByRole('link', { name: 'Look on Reddit' }).getAttribute('href')).toContain(
    user.redditName,
  );
  await screenshot(page, 'post-unclear');
  await press(page, choice);
  await press(page, confirm);
  await page
    .getByRole('heading', { name: 'It is on Reddit', level: 2 })
    .and(page.locator('.next-headline'))
    .waitFor();
  expect(onReddit(user)).toHaveLength(sent);
  expect(await postsOf(user)).toMatchObject([{ state: 'posted' }]);
});

test('a scheduled post that its owner has posted by hand is not sent again', async () => {
  const user = await app.reprise.signUp({ connect: true });
  const post = await addPost(user, { date: soon() });
  const page = await app.open(user, `/posts/${post.id}`);
  await press(page, 'I posted it myself');
  await press(page, 'Mark as posted');
  await expect.poll(() => postsOf(user)).toMatchObject([{ state: 'posted', status: 'Submitted to Reddit' }]);
  await see(page.locator('.timeline'), 'You posted it on Reddit');
  await app.reprise.advance(MINUTE);
  expect(onReddit(user)).toEqual([]);
});

test('a post that fell back to a reminder is left to Reprise once its owner has connected', async () => {
  const user = await app.reprise.signUp();
  const post = await fallDue(app.reprise, user, { subreddit: 'practice', delivery: 'auto' });
  const page = await app.open(user, `/posts/${post.id}`, { phone: true });
  await see(page, 'Open Reddit');
  expect(await page.getByText('Let Reprise post it').count()).toBe(0);
  await press(page, 'Connect to Reddit');
  await press(page, 'Allow');
  await see(page, 'Connected to Reddit as');

  await page.goto(`/posts/${post.id}`);
  await press(page, 'Let Reprise post it');
  await see(page, 'If you did post it by hand, r/practice gets it twice.');
  await screenshot(page, 'post-after-all');
  await press(page, 'I have not, so post it');
  await see(page, 'Submitted to Reddit');
  expect(app.reprise.reddit.world.posts().filter(({ title }) => title === post.title)).toHaveLength(1);
});

test('a post that is too late is held until its owner picks a time or posts it now', async () => {
  const { advance, clock } = app.reprise;
  const user = await app.reprise.signUp({ connect: true });
  const moved = await addPost(user, { title: 'For another day', date: soon() });
  const sent = await addPost(user, { title: 'Better late', date: soon() });
  clock.set(clock.now() + 5 * HOUR);
  await advance();

  const page = await app.open(user, `/posts/${moved.id}`, { phone: true });
  await see(page, 'Not sent, because it is 4 hours late');
  await screenshot(page, 'post-late');
  await press(page, 'Pick a time');
  await field(page, 'New date').fill('2020-03-01');
  await press(page, 'Move');
  await see(page, 'Must be in the future');
  expect((await user.get(`${POSTS}/${moved.id}`)).body.attention).toBe('notSent');
  await field(page, 'New date').fill('2028-03-01');
  await press(page, 'Move');
  await see(page, /Goes out.*1 Mar 2028/);

  await page.goto(`/posts/${sent.id}`);
  await press(page, 'Post now');
  await press(page, 'Post now');
  await see(page, 'It is on Reddit');
  expect(onReddit(user)).toMatchObject([{ title: 'Better late' }]);
});

test('a post whose check failed is checked again, left up, or scored by its owner', async () => {
  const { advance, reddit } = app.reprise;
  const user = await app.reprise.signUp({ connect: true });
  const add = (title, goal = {}) => addPost(user, { ...GOAL, ...goal, title, date: soon() });
  const [checked, left] = [await add('Checked', { minScoreRequired: 1 }), await add('Left up')];
  const [discussed, missed] = [await add('Discussed', { keepIfHasComments: true }), await add('Missed')];
  await advance(10 * MINUTE);
  reddit.faults.add({ path: '/api/info', times: Infinity, answer: { status: 503, body: 'Down' } });
  await advance(20 * HOUR);
  reddit.faults.clear();

  const page = await app.open(user, `/posts/${checked.id}`, { phone: true });
  await see(page, 'Its check could not be finished');
  await screenshot(page, 'post-unchecked');
  await press(page, 'Check again');
  await see(page, 'It reached its goal');

  await page.goto(`/posts/${left.id}`);
  await press(page, 'Leave it up');
  await press(page, 'Leave it up');
  await see(page, 'It is on Reddit');

  async function report({ id }, counts) {
    await page.goto(`/posts/${id}`);
    await press(page, 'Enter the score');
    for (const [label, count] of Object.entries(counts)) await field(page, label).fill(count);
    await press(page, 'Save the score');
  }
  await report(discussed, { Score: '2', Comments: '3' });
  await see(page, 'It has comments, so it met your goal.');
  await report(missed, { Score: '2' });
  await see(page, 'Open it on Reddit to delete it');
  await screenshot(page, 'post-to-delete');
  expect(onReddit(user).filter(({ deleted }) => !deleted)).toHaveLength(4);
});
