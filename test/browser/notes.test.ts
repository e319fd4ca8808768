import { afterAll, expect, test } from 'vitest';
import { pollFeeds } from '../../functions/feeds/poll.ts';
import { DAY, HOUR } from '../../functions/platform/clock.ts';
import { startBlog } from '../feeds/blog.ts';
import { startSite } from '../feeds/web-site.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';
import { addPost, field, postsOf } from './support/posts.ts';

const site = await startSite();
const app = useBrowser({ allowHosts: [site.host] });
afterAll(() => site.close());

test('on a phone and without Reddit, notes written in the form give flairs, warnings and the queue’s day', async () => {
  const user = await app.reprise.signUp();
  const url = 'https://blog.example.com/ride';
  await addPost(user, { title: 'An earlier post', subreddit: 'bikes', date: '2027-01-13 09:00' });
  await addPost(user, { title: 'The ride', subreddit: 'touring', url, date: '2027-01-14 09:00' });
  await user.put('/api/queue', {
    slots: ['tuesday', 'saturday'].map((weekday) => ({ weekday, time: '10:00' })),
  });
  const { id } = await addPost(user, { title: 'My ride', subreddit: 'bikes', url, date: '2027-01-12 09:00' });
  const page = await app.open(user, `/posts/${id}/edit`, { phone: true });
  await page.getByRole('link', { name: 'r/touring' }).waitFor();

  await press(page, 'Keep notes on r/bikes');
  await field(page, 'Notes').fill('Own work on Saturdays only.\nNo shops.');
  await field(page, 'Flairs, one a line').fill('Trip\n\nRepair');
  await field(page, 'Every post needs a flair').check();
  await field(page, 'Days between my posts').fill('5');
  await field(page, 'Saturday').check();
  await expectAccessible(page);
  await screenshot(page, 'notes-dialog');
  await press(page, 'Save notes');
  await see(page, 'wants a flair on every post');
  await see(page, 'only on Saturdays. This is a Tuesday.');
  await see(page, 'Your notes ask for 5 days between posts');
  await see(page, 'No shops.');
  await screenshot(page, 'notes-in-form');

  await field(page, 'Flair').selectOption('Trip');
  await page.getByText('Next free slot').click();
  await see(page, '23 Jan');
  await press(page, 'Add to queue');
  await see(page, 'Saved.');
  expect((await postsOf(user)).find((post) => post.id === id)).toMatchObject({
    flairText: 'Trip',
    date: '2027-01-23 10:00',
  });

  await press(page, 'Home');
  const needsYou = page.getByRole('region', { name: 'Needs you' });
  await see(needsYou, 'Likely to be refused');
  expect(await needsYou.getByRole('link').allTextContents()).toEqual(['An earlier post']);
  await screenshot(page, 'home-refusal');
});

test('Needs you lists a dead feed and its drafts, and Home says where each draft came from', async () => {
  const { reprise } = app;
  const user = await reprise.signUp();
  const blog = startBlog(site, reprise.clock);
  await user.post('/api/myFeeds', {
    name: 'My blog',
    url: blog.url,
    autoPost: { mode: 'draft', subreddit: 'bikes' },
  });
  blog.publish('A new article');
  await pollFeeds(reprise.services);
  blog.outage = { status: 500 };
  for (const _ of [1, 2, 3, 4, 5]) {
    reprise.clock.set(reprise.clock.now() + DAY + HOUR);
    await pollFeeds(reprise.services);
  }
  const { token } = (await user.post('/api/user/tokens', { name: 'My assistant' })).body;
  await addPost(reprise.newClient({ authorization: `Bearer ${token}` }), { draft: true });

  const page = await app.open(user, '/', { phone: true });
  const needsYou = page.getByRole('region', { name: 'Needs you' });
  await see(needsYou, 'Feed is down');
  await see(needsYou, '1 draft waits');
  await see(page.getByRole('region', { name: 'Drafts' }), 'From My assistant');
  await expectAccessible(page);
  await screenshot(page, 'home-feeds');
});

test('one press saves Reddit’s flairs for a subreddit that the user posts to', async () => {
  const user = await app.reprise.signUp({ connect: true });
  await addPost(user, { subreddit: 'practice_projects' });
  await addPost(user, { draft: true, date: undefined });
  const page = await app.open(user, '/settings/subreddits');
  await press(page, 'Save Reddit’s flairs: r/practice_projects');
  await see(page, /Flairs: .*Showcase/);
  await see(page, 'Flair required');
  await expectAccessible(page);
  await screenshot(page, 'notes-page');
  await press(page, 'Home');
  await see(page, 'Likely to be refused');
  await screenshot(page, 'home-refusal');
});
