import { afterAll, describe, expect, test } from 'vitest';
import { html, redirect, startSite } from '../feeds/web-site.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';
import { addPost, field, GOAL, POSTS, postsOf } from './support/posts.ts';

// The clock stays at Monday 2027-01-11 12:00 UTC.
const site = await startSite();
const article = site.serve('/article', html('<title>Notes on slow software</title>'));
const app = useBrowser({ allowHosts: [site.host] });
afterAll(() => site.close());

const unfold = (page, title) => page.locator('summary', { hasText: title }).click();
const saved = (page) => page.getByRole('link', { name: 'Duplicate' }).waitFor();

async function writer(preferences = {}) {
  const user = await app.reprise.signUp({ connect: true });
  await user.put('/api/user/preference', { subreddit: 'practice', ...preferences });
  return user;
}

describe.each(WIDTHS)('the form on a $width', ({ phone }) => {
  test('queues a pasted link under its own title and original address', async () => {
    const user = await writer({ timezone: 'America/New_York' });
    await user.put('/api/queue', { slots: [{ weekday: 'wednesday', time: '09:30' }] });
    const page = await app.open(user, '/posts/new', { phone });
    await screenshot(page, 'form-empty');

    await field(page, 'Link').fill(site.serve('/short', redirect(article)));
    await see(page, 'Notes on slow software');
    await see(page, 'Posts Wed 13 Jan at 09:30 EST.');
    await see(page, '25 of 25 posts left that day');
    await press(page, 'Add to queue');
    await saved(page);

    expect(await postsOf(user)).toMatchObject([
      { title: 'Notes on slow software', url: article, submissionDate: '2027-01-13T14:30:00.000Z' },
    ]);
  });

  test('says the plan in words, puts errors beside their fields, and saves every option', async () => {
    const user = await writer();
    const page = await app.open(user, '/posts/new', { phone });
    await press(page, 'Schedule');
    await see(page, 'Paste the link.');
    expect(await page.locator(':focus').getAttribute('name')).toBe('url');

    await page.getByRole('radio', { name: 'Text' }).check();
    await field(page, 'Title').fill('🙂'.repeat(301));
    await see(page, '1 too many');
    expect(await page.locator('.field-error').count()).toBe(0);
    await field(page, 'Title').fill('What I learned');
    await page.getByRole('textbox', { name: 'Text' }).fill('Some **bold** words');
    await field(page, 'Flair').selectOption('Question');
    await unfold(page, 'Resubmission');
    await page.getByLabel('Try again if it goes unseen').check();
    await field(page, 'Attempts in all').fill('3');
    await field(page, 'Title of attempt 3').fill('A last try');
    await unfold(page, 'First comment');
    await field(page, 'Comment').fill('Ask me anything');
    await unfold(page, 'Tags');
    await page.getByLabel('Mark as NSFW').check();
    await page.getByLabel('Mark as a spoiler').check();
    await see(
      page,
      'If it is under 5 points tomorrow at 11:00, deletes it and tries again Wed 13 Jan at 09:00, up to 3 attempts',
    );

    // What a date field holds while its year is being typed.
    await field(page, 'Date').fill('0002-01-10');
    await field(page, 'Date').fill('2027-01-10');
    await press(page, 'Schedule');
    await page.locator('.field-error', { hasText: 'Must be in the future' }).waitFor();
    await expectAccessible(page);
    await screenshot(page, 'form-full');
    await field(page, 'Date').fill('2027-01-12');
    await press(page, 'Schedule');
    await saved(page);

    expect(await postsOf(user)).toMatchObject([
      {
        ...GOAL,
        kind: 'text',
        date: '2027-01-12 09:00',
        flairText: 'Question',
        laterTitles: ['What I learned', 'A last try'],
        firstComment: 'Ask me anything',
        nsfw: true,
        spoiler: true,
      },
    ]);
  });
});

test('does not look up a link while it is being edited, and keeps a title that the user wrote', async () => {
  const page = await app.open(await writer(), '/posts/new?title=Mine');
  const link = field(page, 'Link');
  const tracked = site.serve('/tracked', redirect(article));
  await link.fill(tracked);
  await press(page, 'Keep mine');
  const lookups = [];
  page.on('request', (request) => request.url().includes('/url/preview') && lookups.push(request.url()));
  await link.press('End');
  await link.press('ArrowLeft');
  await link.pressSequentially('abc');
  await see(page.locator('.preview'), '/trackeabcd');
  expect(await link.inputValue()).toBe(site.url('/trackeabcd'));
  expect(await field(page, 'Title').inputValue()).toBe('Mine');
  expect(lookups).toEqual([]);
});

test('previews Markdown without running or loading any of it', async () => {
  const text = [
    '**bold** &amp; ^(high) >!hidden!<',
    '<img src=x onerror=alert(1)> [bad](javascript:alert(1)) ![pic](https://example.com/a.png)',
    '> quoted',
    'a|b\n-|-\n1|2',
  ].join('\n\n');
  const page = await app.open(await writer(), `/posts/new?${new URLSearchParams({ text })}`);
  const preview = page.locator('.preview .markdown');
  await preview.locator('strong').waitFor();
  expect(await preview.locator('p').first().innerText()).toBe('bold & high hidden');
  expect(await preview.locator('sup, .markdown-spoiler, blockquote, td').allInnerTexts()).toEqual([
    'high',
    'hidden',
    'quoted',
    '1',
    '2',
  ]);
  await see(preview, '<img src=x onerror=alert(1)>');
  expect(await preview.locator('img').count()).toBe(0);
  expect(await preview.locator('a').evaluateAll((links) => links.map(({ href }) => href))).toEqual([
    'https://example.com/a.png',
  ]);
});

test('keeps typed text through a reload, an ended session and a lost answer, and saves it once', async () => {
  const user = await writer();
  const page = await app.open(user, '/posts/new?text=Half', { allowErrors: /ERR_FAILED/ });
  await field(page, 'Title').fill('Half written');
  await page.reload();
  await see(page, 'This is what you were writing');

  // Only as the form is sent, or a request in the background might notice first.
  const endSession = (route) => user.delete('/api/session').then(() => route.continue());
  await page.route(`**${POSTS}`, endSession, { times: 1 });
  await press(page, 'Schedule');
  await see(page, 'Your session has ended');
  await expectAccessible(page);
  await screenshot(page, 'session-ended');
  await field(page, 'Password').fill(user.password);
  await press(page, 'Sign in');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await page.route(`**${POSTS}`, (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await press(page, 'Schedule');
  await see(page, 'Reprise cannot be reached');
  await press(page, 'Schedule');
  await saved(page);

  expect(await (await page.request.get(POSTS)).json()).toMatchObject([
    { title: 'Half written', text: 'Half' },
  ]);
  await page.goto('/posts/new?text=Half');
  expect(await field(page, 'Title').inputValue()).toBe('');
});

test('opens filled in from the bookmarklet and from a share sheet', async () => {
  const page = await app.open(await writer(), '/settings/reddit');
  await expectAccessible(page);
  await screenshot(page, 'reddit');
  const bookmark = await page.getByRole('link', { name: 'Post with Reprise' }).getAttribute('href');
  await page.goto(article);
  const [form] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(bookmark.replace('javascript:', '')),
  ]);
  expect(await field(form, 'Link').inputValue()).toBe(article);
  expect(await field(form, 'Title').inputValue()).toBe('Notes on slow software');

  await form.goto(`/posts/new?${new URLSearchParams({ text: `Q&A #1 ${article}` })}`);
  expect(await field(form, 'Link').inputValue()).toBe(article);
  expect(await field(form, 'Title').inputValue()).toBe('Q&A #1');
});

test('sends one post to several subreddits, spaced out, each with its own title', async () => {
  const user = await writer();
  const page = await app.open(user, '/posts/new?title=Shared&text=Words', { phone: true });
  await unfold(page, 'More subreddits');
  await press(page, 'UTC');
  await field(page, 'Time zone of this post').selectOption('Asia/Tokyo');
  await press(page, 'Add a subreddit');
  const second = page.getByRole('combobox', { name: 'Subreddit 2' });
  await second.fill('r/practice');
  await second.blur();
  await field(page, 'Its own title').fill('Is this shared?');
  await press(page, 'Schedule');
  await page.locator('.field-error', { hasText: 'listed twice' }).waitFor();
  await second.fill('practice_questions');
  await second.blur();
  await expectAccessible(page);
  await screenshot(page, 'form-several');
  await press(page, 'Schedule');
  await see(page.getByRole('region', { name: 'In other subreddits' }), 'Is this shared?');

  expect(await postsOf(user)).toMatchObject([
    { subreddit: 'practice', title: 'Shared', submissionDate: '2027-01-12T00:00:00.000Z' },
    { subreddit: 'practice_questions', title: 'Is this shared?', date: '2027-01-12 10:00' },
  ]);
});

test('edits a title alone, duplicates a post into a draft, and crossposts at once', async () => {
  const user = await writer();
  const post = await addPost(user, { ...GOAL, date: '2027-02-01T09:00:30Z', timezone: 'Asia/Tokyo' });
  const page = await app.open(user, `/posts/${post.id}`);
  await press(page, 'Edit');
  await see(page, 'Time zone: Asia/Tokyo');
  await field(page, 'Title').fill('Better');
  await press(page, 'Save changes');
  await press(page, 'Duplicate');
  await press(page, 'Save as draft');
  await see(page, 'It has no time yet');
  await saved(page);
  const posts = await postsOf(user);
  const { submissionDate, timezone } = post;
  expect(posts.find(({ id }) => id === post.id)).toMatchObject({ title: 'Better', submissionDate, timezone });
  expect(posts.find(({ id }) => id !== post.id)).toMatchObject({ ...GOAL, title: 'Better', state: 'draft' });

  const original = app.reprise.reddit.world.createPost({
    subreddit: 'practice_photos',
    title: 'Old',
    url: article,
  });
  await press(page, 'New post');
  await page.getByRole('radio', { name: 'Crosspost' }).check();
  await field(page, 'Reddit post to crosspost').fill(`https://www.reddit.com/comments/${original.id}`);
  await field(page, 'Title').fill('Seen elsewhere');
  await page.getByRole('radio', { name: 'Now' }).check();
  await press(page, 'Post now');
  await see(page, 'Post now?');
  await press(page, 'Post now');
  await see(page, 'It is on Reddit');
  expect(app.reprise.reddit.world.posts().at(-1)).toMatchObject({
    title: 'Seen elsewhere',
    subreddit: 'practice',
  });
});
