import { expect, test } from 'vitest';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';
import { addPost, field, POSTS, postsOf } from './support/posts.ts';

const app = useBrowser({ reddit: false });
const textOf = (page) => page.getByRole('textbox', { name: 'Text', exact: true });

async function anotherTab(page, path) {
  const tab = await page.context().newPage();
  await tab.goto(path);
  return tab;
}

test.each(WIDTHS)(
  'two tabs that edit one post lose neither text, and other fields merge, on a $width',
  async ({ phone }) => {
    const user = await app.reprise.signUp();
    const { id } = await addPost(user);
    const first = await app.open(user, `/posts/${id}/edit`, { phone });
    await textOf(first).fill('From the first tab');
    await field(first, 'Title').fill('A better title');
    const second = await anotherTab(first, `/posts/${id}/edit`);
    await textOf(second).fill('From the second tab');
    await field(second, 'Flair').fill('News');
    await press(second, 'Save changes');
    await see(second, 'Saved.');

    await press(first, 'Save changes');
    await see(first, 'The text was changed somewhere else');
    expect(await first.locator('.clash dd').allTextContents()).toEqual([
      'From the second tab',
      'From the first tab',
    ]);
    expect(await postsOf(user)).toMatchObject([{ title: 'A post', text: 'From the second tab' }]);
    await expectAccessible(first);
    await screenshot(first, 'clash');
    await press(first, 'Keep both: text');
    await first.getByText('Nothing is saved yet').waitFor({ state: 'detached' });
    await user.put(`${POSTS}/${id}`, { nsfw: true });
    await press(first, 'Save changes');
    await see(first, 'Saved.');
    expect(await postsOf(user)).toMatchObject([
      {
        title: 'A better title',
        text: 'From the second tab\n\nFrom the first tab',
        flairText: 'News',
        nsfw: true,
      },
    ]);
  },
);

test.each(WIDTHS)(
  'each new post is kept apart and offered back, and a title alone makes a draft, on a $width',
  async ({ phone }) => {
    const user = await app.reprise.signUp();
    const first = await app.open(user, '/posts/new', { phone });
    await field(first, 'Title').fill('First idea');
    const second = await anotherTab(first, '/posts/new');
    await field(second, 'Title').fill('Second idea');
    await first.reload();
    expect(await field(first, 'Title').inputValue()).toBe('First idea');
    await press(first, 'Save as draft');
    await see(first, 'No subreddit yet');
    expect(await postsOf(user)).toMatchObject([{ title: 'First idea', state: 'draft', kind: 'link' }]);
    await first.getByRole('link', { name: 'Finish it' }).waitFor();

    await second.goto('/posts/new?date=2027-01-20+09%3A00');
    await field(second, 'Title').fill('From the calendar');
    await second.close();
    // As the first release kept a form.
    await first.evaluate(`localStorage['reprise:${user.id}:post:new?'] = '{"title":"From before"}'`);
    await press(first, 'New post');
    await see(first, 'Second idea');
    await see(first, 'From before');
    await screenshot(first, 'unsaved');
    await press(first, 'Discard: From before');
    await press(first, 'Continue: From the calendar');
    await see(first, 'This is what you were writing');
    expect(await field(first, 'Date').inputValue()).toBe('2027-01-20');
    await press(first, 'Discard it');
    await press(first, 'Continue: Second idea');
    await expect.poll(() => field(first, 'Title').inputValue()).toBe('Second idea');
  },
);

test.each([
  ['', 'Post now', 'Post now'],
  ['', 'Pick a time', 'Move'],
  ['/edit', undefined, 'Schedule'],
])('a draft that has changed unseen is not approved at "%s" by %s and %s', async (path, open, approve) => {
  const user = await app.reprise.signUp();
  const { id } = await addPost(user, { draft: true, date: undefined });
  const page = await app.open(user, `/posts/${id}${path}`);
  if (open) await press(page, open);
  else await textOf(page).waitFor();
  await user.put(`${POSTS}/${id}`, { text: 'By an assistant' });
  await press(page, approve);
  await see(page, 'This post has changed since you');
  expect(await postsOf(user)).toMatchObject([{ state: 'draft' }]);
});

test('a new time is kept although the reminder falls due before it is saved', async () => {
  const user = await app.reprise.signUp();
  const post = await addPost(user, { date: new Date(app.reprise.clock.now() + 60_000).toISOString() });
  const page = await app.open(user, `/posts/${post.id}/edit`);
  await field(page, 'Date').fill('2028-03-01');
  await app.reprise.advanceTo(post.submissionDate);
  await page.reload();
  await press(page, 'Save changes');
  await see(page, 'Saved.');
  expect(await postsOf(user)).toMatchObject([
    { state: 'scheduled', date: expect.stringContaining('2028-03-01') },
  ]);
});

test('what was typed into a post that another tab deletes can still be copied', async () => {
  const user = await app.reprise.signUp();
  const { id } = await addPost(user);
  const page = await app.open(user, `/posts/${id}/edit`, { phone: true });
  await textOf(page).fill('An hour of work');
  await user.delete(`${POSTS}/${id}`);
  await page.reload();
  await see(page, 'No such post');
  await see(page, 'An hour of work');
  await screenshot(page, 'leftover');
});
