import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { png, upload } from '../images/samples.ts';
import { succeeded } from '../support/client.ts';
import { RESUBMIT, usePosters } from './poster.ts';

const app = usePosters();
const RED = png([255, 0, 0]);
const BLUE = png([0, 0, 255]);

describe('flair and tags', () => {
  test('a link goes out with its body, tags and the flair that was named', async () => {
    const user = await app.poster();
    const fields = { url: 'https://example.com/a', text: 'Why I wrote it', nsfw: true, spoiler: true };
    await user.publish({ ...fields, flairText: 'question' });
    expect(user.onReddit()).toMatchObject([{ ...fields, kind: 'link', flair: { text: 'Question' } }]);
  });

  test('an editable flair takes the poster’s words', async () => {
    const user = await app.poster();
    const { flairs } = (await user.get('/api/subreddits/practice/flairs')).body;
    await user.publish({ flairId: flairs.find(({ isEditable }) => isEditable).id, flairText: 'Poem' });
    expect(user.onReddit()[0].flair.text).toBe('Poem');
  });

  test.each([{ flairText: 'Nonsense' }, { flairId: 'gone' }])(
    '%j fails before anything is sent',
    async (flair) => {
      const user = await app.poster();
      const post = await user.publish(flair);
      expect(post).toMatchObject({
        state: 'failed',
        status: expect.stringContaining('Discussion, Question'),
      });
      expect(user.callsTo('/api/submit')).toEqual([]);
    },
  );
});

describe('images', () => {
  const fileOnReddit = async ({ assetId }) =>
    (await app.reprise.anonymous.get(`${app.reprise.reddit.url}/i.redd.it/${assetId}.png`)).bytes;

  test('an image goes to Reddit at send time, and is found although the listing lags', async () => {
    const user = await app.poster();
    app.reprise.reddit.world.settings.listingLag = 4 * MINUTE;
    const images = [await upload(user, RED)];
    expect(user.callsTo('/api/media/asset.json')).toEqual([]);
    const post = await user.publish({ images, text: 'Taken at dawn', firstComment: 'By me' });
    expect(post).toMatchObject({ kind: 'image', state: 'submitting' });
    await app.reprise.advance(30 * MINUTE);
    const [sent, ...more] = user.onReddit();
    expect(more).toEqual([]);
    expect(sent).toMatchObject({ kind: 'image', text: 'Taken at dawn', comments: [{ body: 'By me' }] });
    expect(await fileOnReddit(sent.images[0])).toEqual(RED);
    expect(await user.read(post)).toMatchObject({
      state: 'posted',
      postRedditUrl: expect.stringContaining(sent.id),
    });
  });

  test('an image is not mistaken for another of the same title', async () => {
    const user = await app.poster();
    const { world } = app.reprise.reddit;
    world.settings.listingLag = 2 * MINUTE;
    const one = await user.publish({ images: [await upload(user, RED)] });
    const other = await user.publish({ images: [await upload(user, BLUE)] });
    await app.reprise.advance(30 * MINUTE);
    const found = [(await user.read(one)).postRedditUrl, (await user.read(other)).postRedditUrl];
    expect(found).toEqual(user.onReddit().map(({ id }) => expect.stringContaining(id)));
  });

  test('an accepted image that never shows is left to its owner, and not sent again', async () => {
    const user = await app.poster();
    const body = { json: { errors: [], data: { websocket_url: 'wss://example.com/x' } } };
    app.reprise.reddit.faults.add({ path: '/api/submit', answer: { status: 200, body } });
    const post = await user.publish({ images: [await upload(user)] });
    await app.reprise.advance(12 * HOUR);
    expect((await user.read(post)).state).toBe('needsAttention');
    expect(user.callsTo('/api/submit')).toHaveLength(1);
  });

  test('a gallery keeps its order and captions, through a failed upload and a second attempt', async () => {
    const user = await app.poster();
    const [red, blue] = [await upload(user, RED), await upload(user, BLUE)];
    app.reprise.reddit.faults.add({ path: '/reddit-uploaded-media', answer: { status: 503 } });
    await user.publish({
      images: [{ id: blue.id, caption: 'Sea & sky' }, { id: red.id }],
      ...RESUBMIT,
      noOfAttempts: 2,
    });
    await app.reprise.advance(4 * HOUR);
    const images = [{ caption: 'Sea & sky' }, { caption: '' }];
    expect(user.onReddit()).toMatchObject([
      { deleted: true, images },
      { deleted: false, kind: 'gallery', images },
    ]);
    expect(await Promise.all(user.onReddit()[1].images.map(fileOnReddit))).toEqual([BLUE, RED]);
  });

  test('a gallery whose answer is lost is posted once', async () => {
    const user = await app.poster();
    app.reprise.reddit.faults.add({ path: /submit_gallery/, when: 'after', answer: 'drop' });
    const post = await user.publish({ images: [await upload(user, RED), await upload(user, BLUE)] });
    await app.reprise.advance(2 * HOUR);
    expect([(await user.read(post)).state, user.onReddit().length]).toEqual(['posted', 1]);
  });

  test('takes 20 images and captions of 180 characters, and no more', async () => {
    const user = await app.poster();
    const images = await Promise.all(Array.from({ length: 21 }, () => upload(user)));
    const refused = async (fields) =>
      (await user.post('/api/scheduledPosts', { title: 'x', subreddit: 'practice', draft: true, ...fields }))
        .body.errors;
    expect(await refused({ images })).toMatchObject([{ field: 'images' }]);
    expect(await refused({ images: [{ ...images[0], caption: 'x'.repeat(181) }] })).toMatchObject([
      { field: 'images.0.caption' },
    ]);
    await user.publish({ images: images.slice(1).map(({ id }) => ({ id, caption: '🎉'.repeat(180) })) });
    expect(user.onReddit()[0].images).toHaveLength(20);
  });

  test('a reminder’s link opens the images of that post, and no others', async () => {
    const user = await app.poster();
    const [image, other] = [await upload(user, RED), await upload(user, BLUE)];
    await user.publish({ images: [image], delivery: 'reminder' });
    const [, token] = /\/r\/(v1~[\w~-]+)/.exec(user.mails().at(-1).text);
    const open = ({ id }) => app.reprise.anonymous.get(`/api/reminders/${token}/images/${id}`);
    expect((await open(image)).bytes).toEqual(RED);
    expect((await open(other)).status).toBe(404);
    expect(user.callsTo('/api/media/asset.json')).toEqual([]);
  });
});

describe('crossposts', () => {
  const original = () =>
    app.reprise.reddit.world.createPost({
      kind: 'self',
      subreddit: 'elsewhere',
      title: 'Original',
      author: 'someone',
    });

  test.each([
    ['its address', ({ permalink }) => `https://old.reddit.com${permalink}?utm_source=share`],
    ['its short address', ({ id }) => `redd.it/${id}`],
    ['its fullname', ({ name }) => name],
  ])('the original may be given by %s', async (_, written) => {
    const [user, first] = [await app.poster(), original()];
    expect(await user.publish({ crosspostOf: written(first) })).toMatchObject({
      kind: 'crosspost',
      state: 'posted',
    });
    expect(user.onReddit()).toMatchObject([{ crosspostOf: first.name }]);
  });

  test('one whose original has gone fails with Reddit’s reason', async () => {
    const [user, first] = [await app.poster(), original()];
    app.reprise.reddit.world.deletePost(first.id);
    expect((await user.publish({ crosspostOf: first.name })).status).toContain('INVALID_CROSSPOST_THING');
  });
});

test('a duplicate is a draft with the same content, which can be posted at once', async () => {
  const user = await app.poster();
  const content = {
    flairText: 'Question',
    firstComment: 'Hello',
    images: [{ id: (await upload(user)).id, caption: '' }],
  };
  const first = await user.publish(content);
  const { body: copy } = await succeeded(user.post(`/api/scheduledPosts/${first.id}/duplicate`));
  expect(copy).toMatchObject({ ...content, state: 'draft', date: null, detailedStatus: [] });
  await app.reprise.advance(HOUR);
  expect(user.onReddit()).toHaveLength(1);
  await succeeded(
    user.put(`/api/scheduledPosts/${copy.id}`, { subreddit: 'other', flairText: null, postNow: true }),
  );
  const asked = app.reprise.clock.now();
  await app.reprise.advance();
  expect(user.onReddit()[1]).toMatchObject({ subreddit: 'other', createdAt: asked });
});
