import { afterAll, describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../functions/platform/clock.ts';
import { startPracticeLemmy } from '../../infra/practice-lemmy/server.ts';
import { PRACTICE_PASSWORD } from '../../infra/practice-lemmy/world.ts';
import { connectLemmy } from '../lemmy/connect.ts';
import { DIALECTS } from '../lemmy/setup.ts';
import { manualClock } from '../support/clock.ts';
import { expectAccessible, press, screenshot, see, useBrowser } from './support/browser.ts';
import { addPost, field, postsOf } from './support/posts.ts';

const clock = manualClock();
const servers = {};
for (const software of DIALECTS) servers[software] = await startPracticeLemmy({ clock, software });
const allowHosts = Object.values(servers).map(({ host }) => host);
afterAll(() => Promise.all(Object.values(servers).map((server) => server.close())));

const row = (page, name) => page.getByRole('listitem').filter({ hasText: name });

async function writePost(page, title, place) {
  await page.getByRole('radio', { name: 'Text', exact: true }).check({ force: true });
  await field(page, 'Title').fill(title);
  await page.getByRole('combobox', { name: /^(Subreddit|Community)$/ }).fill(place);
  await page.keyboard.press('Tab');
}

describe('with no Reddit credentials', () => {
  const app = useBrowser({ clock, allowHosts, reddit: false });

  test.each([
    ['lemmy0', 'Lemmy', true],
    ['lemmy1', 'Lemmy', false],
    ['piefed', 'PieFed', true],
  ])(
    'a post on %s is submitted, misses, is deleted and resubmitted, and succeeds',
    async (dialect, name, phone) => {
      const { world, host } = servers[dialect];
      const user = await app.reprise.signUp();
      world.person(user.username, dialect === 'lemmy0' ? { code: '123456' } : {});
      const page = await app.open(user, '/settings/reddit', { phone });
      await press(page, 'Sign in to Lemmy or PieFed');
      await see(page, 'Reprise never sets that mark');
      await field(page, 'Server').fill(host);
      await field(page, 'Name or e-mail address').fill(user.username);
      await field(page, 'Password').fill(PRACTICE_PASSWORD);
      await press(page, 'Connect');
      if (dialect === 'lemmy0') {
        await see(page, 'Enter the code from your authenticator app');
        await expectAccessible(page);
        await screenshot(page, 'lemmy-sign-in');
        await page.keyboard.type('123 456');
        await press(page, 'Connect');
      }
      await see(row(page, `@${user.username}@${host}`), 'Connected');
      await expectAccessible(page);
      await screenshot(page, 'connections');

      await press(page, 'New post');
      await page.getByRole('radio', { name: 'Images', exact: true }).check({ force: true });
      await see(page, 'one, of up to 20 MB');
      await press(page, 'Schedule');
      await see(page, 'Name a community.');
      await writePost(page, 'On slow reading', 'practice');
      await page.getByRole('textbox', { name: 'Text', exact: true }).fill('With [thanks](/u/reader)');
      await page.locator(`.preview a[href="http://${host}/u/reader"]`).waitFor();
      await see(page, 'Reprise never sets that mark for you');
      await page.locator('summary', { hasText: 'Resubmission' }).click();
      await field(page, 'Try again if it goes unseen').check();
      await expectAccessible(page);
      await screenshot(page, 'lemmy-form');
      await press(page, 'Schedule');
      await page.getByRole('heading', { name: 'On slow reading' }).waitFor();
      const [post] = await postsOf(user);
      const copies = () => world.posts().filter(({ author }) => author === user.username);
      const showAt = async (instant) => {
        await app.reprise.advanceTo(instant);
        await page.goto(`/posts/${post.id}`);
      };
      const dueAt = Date.parse(post.submissionDate);

      await showAt(dueAt + HOUR);
      await see(page, `Submitted to ${name}`);
      await screenshot(page, 'lemmy-watching');
      await showAt(dueAt + 3 * HOUR);
      await see(page, `Deleted from ${name}, to be resubmitted`);
      await showAt(dueAt + DAY + HOUR);
      expect(copies()).toMatchObject([{ isDeleted: true }, { isDeleted: false }]);
      world.setScore(copies()[1].id, 12);
      await showAt(dueAt + DAY + 3 * HOUR);
      await see(page, '12 points, so it met your goal of 5');
      expect(await page.getByRole('main').innerText()).not.toContain('Reddit');
      await expectAccessible(page);
      await screenshot(page, 'lemmy-succeeded');
    },
  );

  test('an account that its server signed out shows on Home, and signs in again', async () => {
    const { world } = servers.piefed;
    const user = await app.reprise.signUp();
    const { id, accountName } = await connectLemmy(user, servers.piefed, user.username);
    const date = new Date(clock.now() + HOUR).toISOString();
    await addPost(user, { connectionId: id, date });
    world.signOut(user.username);
    await app.reprise.advance(HOUR);
    const page = await app.open(user, '/', { phone: true });
    await screenshot(page, 'lemmy-signed-out');
    await press(page, 'Post it: A post');
    await see(page, 'Open PieFed');
    await screenshot(page, 'lemmy-reminder');
    await page.goBack();
    await press(page, accountName);
    await press(page, 'Sign in again');
    await field(page, 'Password').fill(PRACTICE_PASSWORD);
    await press(page, 'Connect');
    await see(row(page, accountName), /^Connected$/);

    await press(page, `Disconnect ${accountName}`);
    await press(page, 'Disconnect');
    await see(page, 'PieFed has not revoked it. Changing your password there ends it.');
    expect((await user.get('/api/connections')).body).toEqual([]);
  });

  test('a repeat that moves to another network asks for its place there, and posts by itself', async () => {
    const user = await app.reprise.signUp();
    const repeat = { title: 'Weekly', subreddit: 'books', frequency: 'weekly', date: '2028-03-01 09:00' };
    await user.post('/api/repeats', repeat);
    const piefed = await connectLemmy(user, servers.piefed, user.username);
    const page = await app.open(user, '/repeats');
    await press(page, 'Edit repeat');
    await field(page, 'Post as').selectOption(piefed.id);
    const place = page.getByRole('combobox', { name: 'Community' });
    expect(await place.inputValue()).toBe('');
    await place.fill('practice');
    await page.keyboard.press('Tab');
    await press(page, 'Save');
    await see(page, `!practice@${servers.piefed.host}`);
    expect(await postsOf(user)).toMatchObject([{ network: 'piefed', delivery: 'auto' }]);
  });

  test('a copy of a reminder that moves to another network posts by itself', async () => {
    const user = await app.reprise.signUp();
    const { id } = await addPost(user, { date: new Date(clock.now() + HOUR).toISOString() });
    const piefed = await connectLemmy(user, servers.piefed, user.username);
    const page = await app.open(user, `/posts/new?copy=${id}`);
    await field(page, 'Post as').selectOption(piefed.id);
    await page.getByRole('combobox', { name: 'Community' }).fill('practice');
    await page.keyboard.press('Tab');
    await press(page, 'Schedule');
    await page.waitForURL((url) => !url.pathname.endsWith('/new'));
    expect((await postsOf(user)).find(({ network }) => network === 'piefed').delivery).toBe('auto');
  });

  test('a named Reddit account is in its reminder, and one post goes to both networks', async () => {
    const user = await app.reprise.signUp();
    const lemmy = await connectLemmy(user, servers.lemmy1, user.username);
    const page = await app.open(user, '/settings/reddit');
    await press(page, 'Name an account');
    await field(page, 'Name on Reddit').fill('u/pen_name');
    await press(page, 'Add');
    await see(row(page, 'u/pen_name'), 'Posted by hand');
    await press(page, 'Make default: u/pen_name');
    await see(row(page, 'u/pen_name'), 'New posts start with it');
    await screenshot(page, 'connections-both');

    await press(page, 'New post');
    await writePost(page, 'For both', 'books');
    await page.locator('summary', { hasText: 'More subreddits and communities' }).click();
    await press(page, 'Add a subreddit or community');
    await field(page, 'Post as').last().selectOption(lemmy.id);
    await press(page, 'Schedule');
    await see(page, 'Name a community, or remove this one.');
    await page.getByRole('combobox', { name: 'Community 2' }).fill('practice');
    await page.keyboard.press('Tab');
    await screenshot(page, 'form-both');
    await press(page, 'Schedule');
    await page.waitForURL((url) => !url.pathname.endsWith('/new'));
    const [first, second] = await postsOf(user);
    await app.reprise.advanceTo(second.submissionDate);
    expect(servers.lemmy1.world.posts().at(-1)).toMatchObject({ author: user.username, title: 'For both' });
    await page.goto(`/posts/${first.id}`);
    await see(page, 'Post as u/pen_name');

    await press(page, 'Results');
    await see(page, 'For any community. For a subreddit');
    await field(page, 'Posted in').selectOption('All subreddits and communities');
    await screenshot(page, 'results-both');
    await press(page, 'Posts');
    await field(page, 'Subreddit or community').selectOption(`!practice@${servers.lemmy1.host}`);
    await expect.poll(() => page.locator('tbody tr').count()).toBe(1);
    await field(page, 'Subreddit or community').selectOption('Any place');
    await screenshot(page, 'posts-both');
    await page.setViewportSize({ width: 390, height: 844 });
    await expectAccessible(page);
    await screenshot(page, 'posts-both');
  });
});

describe('with Reddit credentials', () => {
  const app = useBrowser();

  test('“Post now” asks first of a post that may have been posted by hand', async () => {
    const user = await app.reprise.signUp({ connect: true });
    const { id } = await addPost(user, { date: new Date(app.reprise.clock.now() + DAY).toISOString() });
    await user.post(`/api/scheduledPosts/${id}/posted`, { early: true });
    await user.post(`/api/scheduledPosts/${id}/undo`);
    const page = await app.open(user, `/posts/${id}`, { phone: true });
    await press(page, 'Post now');
    await see(page, 'Have you posted it yourself?');
    await press(page, 'I have not, so post it');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await app.reprise.advance();
    expect(await postsOf(user)).toMatchObject([{ state: 'posted', detailedStatus: [{ delivery: 'auto' }] }]);
  });

  test('two Reddit accounts post side by side, each as itself', async () => {
    const { world } = app.reprise.reddit;
    const user = await app.reprise.signUp({ connect: true });
    const page = await app.open(user, '/settings/reddit', { phone: true });
    await press(page, 'Connect another account');
    await page.locator('[name=account]').fill('pen_name');
    await press(page, 'Allow');
    await see(page, `Connected to Reddit as u/${user.redditName} and u/pen_name`);

    for (const name of [user.redditName, 'pen_name']) {
      await page.goto('/posts/new');
      await field(page, 'Post as').selectOption({ label: `u/${name}` });
      await writePost(page, `By ${name}`, 'practice');
      await press(page, 'Schedule');
      await page.getByRole('heading', { name: `By ${name}` }).waitFor();
    }
    await app.reprise.advance(2 * DAY);
    const sent = world.posts().filter(({ title }) => title.startsWith('By '));
    expect(sent.map(({ title, author }) => title === `By ${author}`)).toEqual([true, true]);

    await page.goto('/posts');
    await see(page, `By ${user.redditName}`);
    await screenshot(page, 'posts-two-accounts');
    await page.goto('/settings/reddit');
    await press(page, 'Disconnect u/pen_name');
    await press(page, 'Disconnect');
    await see(page, 'u/pen_name is no longer listed');
    expect((await user.get('/api/connections')).body).toMatchObject([{ name: user.redditName }]);
  });
});
