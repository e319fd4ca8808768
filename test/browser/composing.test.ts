import { describe, expect, test } from 'vitest';
import { s3Files } from '../../functions/platform/aws/s3-files.ts';
import { HOUR } from '../../functions/platform/clock.ts';
import { startS3Server } from '../images/s3-server.ts';
import { png, upload } from '../images/samples.ts';
import { succeeded } from '../support/client.ts';
import { expectAccessible, press, screenshot, see, useBrowser, WIDTHS } from './support/browser.ts';

const app = useBrowser();
const file = (name, colour) => ({ name, mimeType: 'image/png', buffer: png(colour) });
const [RED, GREEN, BLUE] = [
  file('red.png', [200, 60, 40]),
  file('green.png', [40, 160, 90]),
  file('blue.png', [40, 90, 200]),
];

const field = (page, label) => page.getByLabel(label, { exact: true });
const unfold = (page, title) => page.locator('summary', { hasText: title }).click();
const onReddit = (user) =>
  app.reprise.reddit.world.posts().filter(({ author }) => author === user.redditName);
const captions = (page) =>
  page.getByLabel(/^Caption of image/).evaluateAll((all) => all.map(({ value }) => value));

async function newForm(kind, query, options = {}) {
  const user = await app.reprise.signUp({ connect: true });
  const page = await app.open(user, `/posts/new?${new URLSearchParams(query)}`, options);
  await page.getByRole('radio', { name: kind, exact: true }).check();
  return { user, page };
}

async function postNow(page) {
  await page.getByRole('radio', { name: 'Now', exact: true }).check();
  await press(page, 'Post now');
  await page.getByRole('dialog').waitFor();
  await press(page, 'Post now');
  await page.waitForURL(/\/posts\/\w+-\w+$/);
  await app.reprise.advance(10_000);
}

describe.each(WIDTHS)('on a $width', ({ phone }) => {
  test('the checks lead a post to where the subreddit takes it', async () => {
    const { user, page } = await newForm('Text', { title: 'Upvote this' }, { phone });
    const subreddit = field(page, 'Subreddit');
    await subreddit.fill('r/practice_pr');
    await page.getByRole('option', { name: /practice_projects 212K members/ }).waitFor();
    await subreddit.press('ArrowDown');
    await expectAccessible(page);
    await screenshot(page, 'compose-suggestions');
    await subreddit.press('Enter');
    expect(await subreddit.inputValue()).toBe('practice_projects');

    await see(page, 'wants a title of at least 15 characters');
    await see(page, 'does not allow “upvote”');
    await see(page, 'wants a flair on every post');
    await see(page, '3 things may keep this post from staying up');
    await press(page, 'Show me');
    expect(await page.locator(':focus').textContent()).toContain('wants a flair');
    await unfold(page, 'Rules of r/practice_projects');
    await see(page, 'Say what it is and what you learned');
    await expectAccessible(page);
    await screenshot(page, 'compose-findings');

    await field(page, 'Title').fill('A lamp that I made from a bicycle');
    await field(page, 'Flair').selectOption({ label: 'Tips & tricks' });
    await see(page, 'So far this meets what r/practice_projects asks for');
    await page.getByRole('button', { name: 'Show me' }).waitFor({ state: 'detached' });
    await postNow(page);
    expect(onReddit(user)).toMatchObject([{ flair: { text: 'Tips & tricks' } }]);
  });

  test.runIf(phone)('a picture in another format is converted, or else named', async () => {
    const { user, page } = await newForm(
      'Images',
      { title: 'Dawn', subreddit: 'practice_photos' },
      { phone },
    );
    const chosen = (name, buffer) => ({ name, buffer, mimeType: 'application/octet-stream' });
    // Chromium reads no HEIC, so a BMP of one pixel takes the road that HEIC takes in Safari.
    const bmp = Buffer.from('424d1e000000000000001a0000000c00000001000100010018000000ff00', 'hex');
    await page
      .locator('input[type=file]')
      .setInputFiles([chosen('IMG_1.HEIC', Buffer.from('\0\0\0\x18ftypheic')), chosen('dawn.bmp', bmp)]);
    await see(page, 'It is a HEIC photo');
    await see(page, 'Added dawn.bmp');
    expect((await user.get('/api/images')).body).toMatchObject([{ name: 'dawn.jpg', type: 'image/jpeg' }]);
  });

  test('a gallery is put in order by keyboard, survives a reload, and goes out', async () => {
    const { user, page } = await newForm(
      'Images',
      { title: 'Colours', subreddit: 'practice_photos' },
      { phone },
    );
    const broken = { name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('not a picture') };
    await page.locator('input[type=file]').setInputFiles([RED, broken, GREEN, BLUE]);
    for (const [index, caption] of ['Red', 'Green', 'Blue'].entries()) {
      await field(page, `Caption of image ${index + 1}`).fill(caption);
    }
    await see(page, 'It is damaged, or not a PNG');
    await page.getByRole('button', { name: 'Move image 1 down' }).focus();
    await page.keyboard.press('Enter');
    await page.keyboard.press('Enter');
    expect(await captions(page)).toEqual(['Green', 'Blue', 'Red']);
    await expectAccessible(page);
    await screenshot(page, 'compose-images');

    await page.reload();
    await press(page, 'Remove image 2');
    await postNow(page);
    const [{ images }] = onReddit(user);
    expect(images.map(({ caption }) => caption)).toEqual(['Green', 'Red']);
    const sent = await user.get(`${app.reprise.reddit.url}/i.redd.it/${images[1].assetId}.png`);
    expect(sent.bytes).toEqual(RED.buffer);

    await page.goto('/settings/images');
    await see(page, 'You keep 3 images');
    await expectAccessible(page);
    await screenshot(page, 'compose-stored');
    await press(page, 'Delete blue.png');
    await press(page, 'Delete image');
    await see(page, 'You keep 2 images');
  });
});

test('dropped JPEG and WebP files go straight to the bucket, and can be dragged into order', async () => {
  const { services } = app.reprise;
  const [s3, disk] = [await startS3Server(), services.files];
  services.files = s3Files('media', s3.clientConfig);
  try {
    // The local server's policy names no bucket.
    const { page } = await newForm('Images', {}, { bypassCSP: true });
    const dataTransfer = await page.evaluateHandle(`(async () => {
      const canvas = new OffscreenCanvas(40, 40);
      canvas.getContext('2d').fillRect(5, 5, 30, 30);
      const data = new DataTransfer();
      for (const type of ['image/jpeg', 'image/webp']) {
        data.items.add(new File([await canvas.convertToBlob({ type })], 'photo', { type }));
      }
      return data;
    })()`);
    // The field listens only once its script has come.
    await page.locator('input[type=file]').waitFor({ state: 'attached' });
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
    await field(page, 'Caption of image 2').fill('WebP');
    const thumbnail = (number) => page.getByRole('group', { name: 'Images' }).getByAltText(`Image ${number}`);
    await thumbnail(2).evaluate((image) => image.decode());
    await thumbnail(2).dragTo(thumbnail(1));
    expect(await captions(page)).toEqual(['WebP', '']);
    expect([...s3.objects.keys()]).toEqual([
      expect.stringMatching(/^images\//),
      expect.stringMatching(/^images\//),
    ]);
  } finally {
    services.files = disk;
    s3.close();
  }
});

test('an upload shows its progress, holds back saving, and can be tried again or cancelled', async () => {
  const query = { title: 'Slow', subreddit: 'practice' };
  const { user, page } = await newForm('Images', query, { allowErrors: /ERR_FAILED/ });
  const held = [];
  await page.route(/content\?token=/, (route) => held.push(route));
  await page.locator('input[type=file]').setInputFiles([RED, GREEN]);
  await page.getByRole('progressbar', { name: 'Uploading red.png' }).waitFor();
  expect(await page.getByRole('button', { name: 'Save as draft' }).getAttribute('aria-disabled')).toBe(
    'true',
  );
  await press(page, 'Cancel green.png');
  await expect.poll(() => held.length, { timeout: 20_000 }).toBe(1);
  await held[0].abort();
  await see(page, 'The upload broke off');
  await page.unrouteAll();
  await press(page, 'Try again');
  await field(page, 'Caption of image 1').waitFor();
  const stored = async () => (await user.get('/api/images')).body.map(({ name }) => name);
  await expect.poll(stored, { timeout: 20_000 }).toEqual(['red.png']);
});

test('with Reddit down the post is "not checked", the earlier post of its link is shown, and it saves', async () => {
  const user = await app.reprise.signUp({ connect: true });
  const earlier = { title: 'My first try', subreddit: 'practice', url: 'https://example.com/a', draft: true };
  const { body: post } = await succeeded(user.post('/api/scheduledPosts', earlier));
  app.reprise.reddit.faults.add({ path: /^\/r\//, answer: { status: 503 }, times: Number.POSITIVE_INFINITY });
  try {
    const page = await app.open(user, `/posts/new?copy=${post.id}`);
    await see(page, 'Not reviewed against the rules of r/practice');
    expect(await page.getByRole('link', { name: 'My first try' }).getAttribute('href')).toBe(
      `/posts/${post.id}`,
    );
    await page.getByRole('textbox', { name: 'Flair' }).fill('question');
    await screenshot(page, 'compose-not-checked');
    await press(page, 'Save as draft');
    await see(page, 'Saved as a draft');
  } finally {
    app.reprise.reddit.faults.clear();
  }
  expect((await user.get('/api/scheduledPosts')).body.map(({ flairText }) => flairText)).toContain(
    'question',
  );
});

test('a crosspost goes to two subreddits with tags, a first comment and a second title', async () => {
  const original = app.reprise.reddit.world.createPost({
    kind: 'self',
    subreddit: 'other',
    title: 'Original',
  });
  const { user, page } = await newForm('Crosspost', { title: 'Worth a read', subreddit: 'practice' });
  await field(page, 'Reddit post to crosspost').fill(`https://www.reddit.com${original.permalink}`);
  await field(page, 'Flair').selectOption({ label: 'Other' });
  await field(page, 'Flair text').fill('Essay');
  await unfold(page, 'Resubmission');
  await field(page, 'Try again if it goes unseen').check();
  await field(page, 'Title of attempt 2').fill('Another way to put it');
  await unfold(page, 'First comment');
  await field(page, 'Comment').fill('Not mine');
  await unfold(page, 'Tags and delivery');
  await field(page, 'Mark as a spoiler').check();
  await unfold(page, 'More subreddits');
  await see(page, 'as spam');
  await press(page, 'Add a subreddit');
  const second = page.getByRole('group', { name: 'Subreddit 2' });
  await second.getByRole('combobox', { name: 'Subreddit 2' }).fill('practice_projects');
  await field(second, 'Its own title').fill('A longer title for the makers');
  await field(second, 'Flair').selectOption({ label: 'Showcase' });
  await see(second, 'So far this meets');
  await screenshot(page, 'compose-several');
  await postNow(page);
  await app.reprise.advance(26 * HOUR);

  const common = { crosspostOf: original.name, spoiler: true, comments: [{ body: 'Not mine' }] };
  expect(onReddit(user)).toMatchObject([
    { ...common, title: 'Worth a read', flair: { text: 'Essay' } },
    { ...common, title: 'A longer title for the makers', flair: { text: 'Showcase' } },
    { ...common, title: 'Another way to put it', subreddit: 'practice' },
    { ...common, subreddit: 'practice_projects' },
  ]);
  await page.reload();
  await see(page, 'Another way to put it');
  await screenshot(page, 'compose-history');
});

test('a post that was saved by a script is checked on its page', async () => {
  const user = await app.reprise.signUp({ connect: true });
  const fields = { title: 'Hello', subreddit: 'practice_missing', draft: true };
  const { body: post } = await succeeded(user.post('/api/scheduledPosts', fields));
  const page = await app.open(user, `/posts/${post.id}`);
  await see(page, 'r/practice_missing does not exist');
  app.reprise.reddit.world.configureSubreddit('practice_missing', { access: 'public' });
  await press(page, 'Ask Reddit again');
  await see(page, 'So far this meets');
});

test('a copy of a post whose image is gone says which one to replace', async () => {
  const user = await app.reprise.signUp({ connect: true });
  const image = await upload(user);
  const fields = { title: 'Old', subreddit: 'practice', images: [image], postNow: true };
  const { body: post } = await succeeded(user.post('/api/scheduledPosts', fields));
  await app.reprise.advance(HOUR);
  await succeeded(user.delete(`/api/images/${image.id}`));
  const page = await app.open(user, `/posts/new?copy=${post.id}`);
  await page.getByRole('img', { name: 'Image 1: no longer available' }).first().waitFor();
  await press(page, 'Save as draft');
  await see(page.getByRole('group', { name: 'Images' }), 'Upload it again');
});
