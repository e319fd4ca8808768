import { expect, test } from 'vitest';
import { MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { children } from './driver.ts';
import { setUp } from './setup.ts';

const link = { kind: 'link', url: 'https://example.com/a' };
const codeOf = ({ body }) => body.json?.errors[0]?.[0];

test('a post is stored with a tidied title, an assumed scheme and its options', async () => {
  const { user, world, url, clock } = await setUp();
  world.configureSubreddit('Test', { flairs: [{ id: 'f', text: 'Other', editable: true }] });
  const { body } = await user.submit({
    ...{ kind: 'link', sr: 'r/test', title: ' Two\n  words ', url: 'example.com:8080/a', text: 'Body' },
    ...{ flair_id: 'f', flair_text: 'Mine', nsfw: '0', spoiler: 'False', sendreplies: 'true' },
  });
  const [post] = world.posts();
  expect(body.json.data).toMatchObject({ id: post.id, name: `t3_${post.id}`, url: url + post.permalink });
  expect(post).toMatchObject({
    ...{ author: 'practice_user', subreddit: 'Test', title: 'Two words', url: 'http://example.com:8080/a' },
    ...{
      flair: { id: 'f', text: 'Mine' },
      nsfw: true,
      spoiler: false,
      sendReplies: true,
      createdAt: clock.now(),
    },
  });
});

test.each([
  ['SUBREDDIT_REQUIRED', { sr: '' }],
  ['SUBREDDIT_NOEXIST', { sr: '?' }],
  ['SUBREDDIT_NOEXIST', { sr: 'practice_missing' }],
  ['SUBREDDIT_NOTALLOWED', { sr: 'practice_restricted' }],
  ['SUBREDDIT_NOTALLOWED', { sr: 'u_someone_else' }],
  ['NO_TEXT', { title: ' ' }],
  ['TOO_LONG', { title: 'x'.repeat(301) }],
  ['TOO_LONG', { text: 'x'.repeat(40_001) }],
  ['NO_SELFS', { sr: 'practice_photos' }],
  ['NO_LINKS', { ...link, sr: 'practice_questions' }],
  ['NO_URL', { kind: 'link' }],
  ['BAD_URL', { kind: 'link', url: 'javascript:alert(1)' }],
  ['BAD_URL', { kind: 'image', url: 'https://example.com/a.png' }],
  ['INVALID_OPTION', { kind: 'song' }],
  ['INVALID_CROSSPOST_THING', { kind: 'crosspost', crosspost_fullname: 't3_none' }],
])('%s comes inside HTTP 200 (%#)', async (code, form) => {
  const { user, world } = await setUp();
  const reply = await user.submit(form);
  expect([reply.status, codeOf(reply), reply.body.json.data, world.posts()]).toEqual([
    200,
    code,
    undefined,
    [],
  ]);
});

test.each([
  [404, { sr: 'practice_private' }],
  [404, { sr: 'practice_banned' }],
  [500, { flair_id: 'made-up' }],
  [400, { api_type: '' }],
])('a bare %i answers %o', async (status, form) => {
  const { user } = await setUp();
  expect(await user.submit(form)).toMatchObject({ status, body: { error: status } });
});

test.each([
  ['FLAIR_REQUIRED', { is_flair_required: true }, {}],
  ['MIN_LENGTH', { title_text_min_length: 6 }, {}],
  ['MAX_LENGTH', { body_text_max_length: 2 }, { text: 'abc' }],
  ['TITLE_BLACKLISTED_STRING', { title_blacklisted_strings: ['HELL'] }, {}],
  ['TITLE_REQUIREMENT', { title_required_strings: ['[OC]'] }, {}],
  ['TITLE_REGEX_REQUIREMENT', { title_regexes: ['\\?$'] }, {}],
  ['BODY_REQUIRED', { body_restriction_policy: 'required' }, {}],
  ['BODY_NOT_ALLOWED', { body_restriction_policy: 'notAllowed' }, { text: 'abc' }],
  ['LINK_BLACKLIST', { link_restriction_policy: 'blacklist', domain_blacklist: ['example.com'] }, link],
  ['LINK_WHITELIST', { link_restriction_policy: 'whitelist', domain_whitelist: ['ample.com'] }, link],
  ['REPOST', { link_repost_age: 1 }, link],
])('the post requirement %s is a 400 with a reason', async (code, requirements, form) => {
  const { user, world } = await setUp();
  expect((await user.submit(form)).body.json.errors).toEqual([]);
  world.configureSubreddit('test', { requirements });
  expect(await user.submit({ ...form, resubmit: 'true' })).toMatchObject({
    status: 400,
    body: { reason: `SUBMIT_VALIDATION_${code}` },
  });
});

test('a repeated link needs resubmit=true', async () => {
  const { user } = await setUp();
  await user.submit(link);
  expect(codeOf(await user.submit(link))).toBe('ALREADY_SUB');
  expect((await user.submit({ ...link, resubmit: 'true' })).body.json.errors).toEqual([]);
});

test('profile posts, crossposts and 300 emoji are accepted, also with errors: null', async () => {
  const { user, world, url } = await setUp();
  world.settings.nullErrors = true;
  const { json } = (await user.submit({ sr: 'u_practice_user', title: '🎉'.repeat(300) })).body;
  expect(json.errors).toBeNull();
  await user.submit({ kind: 'crosspost', crosspost_fullname: json.data.name });
  const [crosspost] = children(await user.get('/user/practice_user/submitted'));
  expect(crosspost.url).toBe(url + world.posts()[0].permalink);
});

test('RATELIMIT states the exact wait, and rounds it down in words', async () => {
  const { user, world, clock } = await setUp();
  world.settings.postInterval = 76 * SECOND;
  await user.submit();
  expect((await user.submit()).body.json).toEqual({
    ratelimit: 76,
    errors: [['RATELIMIT', 'you are doing that too much. try again in 1 minute.', 'ratelimit']],
  });
  clock.set(clock.now() + 76 * SECOND);
  expect((await user.submit()).body.json.errors).toEqual([]);
});

test('an image submit gives no id, and the post is found by its asset id', async () => {
  const { user, send } = await setUp();
  const image = await user.uploadImage('pixels');
  expect((await user.submit({ kind: 'image', url: image.url })).body.json.data).not.toHaveProperty('id');
  const [post] = children(await user.get('/user/practice_user/submitted'));
  expect(post.url).toContain(`i.redd.it/${image.id}.png`);
  expect(await send(post.url)).toMatchObject({ body: 'pixels', headers: { 'content-type': 'image/png' } });
});

test('an image that never arrived is accepted, yet never becomes a post', async () => {
  const { user, world } = await setUp();
  const { args, asset } = (await user.lease()).body;
  const reply = await user.submit({ kind: 'image', url: `http:${args.action}/${asset.asset_id}` });
  expect([reply.body.json.errors, world.posts()]).toEqual([[], []]);
});

test('the bucket refuses a bearer token, changed fields, a large file and an old lease', async () => {
  const { user, upload, clock } = await setUp();
  expect((await user.lease('text/html')).status).toBe(400);
  const { args } = (await user.lease()).body;
  expect((await upload(args, 'x', { authorization: 'Bearer x' })).body).toContain('InvalidArgument');
  expect((await upload({ ...args, fields: args.fields.slice(1) }, 'x')).status).toBe(403);
  expect((await upload(args, new Uint8Array(20 * 2 ** 20 + 1))).body).toContain('EntityTooLarge');
  expect((await upload(args, 'x')).status).toBe(201);
  clock.set(clock.now() + 15 * MINUTE);
  expect((await upload(args, 'x')).body).toContain('Policy expired');
});

test('a gallery needs two different images, and its id already has t3_', async () => {
  const { user, world } = await setUp();
  const [a, b] = [(await user.uploadImage()).id, (await user.uploadImage()).id];
  expect(codeOf(await user.submitGallery([a]))).toBe('INVALID_OPTION');
  expect((await user.submitGallery([a, a])).status).toBe(500);
  expect(codeOf(await user.submitGallery([a, b], { sr: 'practice_questions' }))).toBe('GALLERIES_DISABLED');
  const { data } = (await user.submitGallery([b, a])).body.json;
  expect(world.posts()).toMatchObject([{ name: data.id, images: [{ assetId: b }, { assetId: a }] }]);
});
