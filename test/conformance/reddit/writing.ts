import { uploadImage } from '../../../functions/reddit/media.ts';
import { deleteAndConfirm } from '../../../functions/reddit/posts.ts';
import { submitComment, submitPost } from '../../../functions/reddit/submit.ts';

const NEVER = Number.POSITIVE_INFINITY;
const PLAIN = {
  subreddit: 'example_sub',
  title: 'A sample title',
  text: 'Words',
  url: null,
  crosspostOf: null,
};
const OPTIONS = { images: [], sendReplies: true, nsfw: false, spoiler: false, flair: undefined };
const IMAGE = { name: 'a.png', type: 'image/png', bytes: Buffer.from('pixels') };
const LINK = { url: 'https://example.com/page' };

const submit =
  (fields = {}) =>
  ({ account, given }) =>
    submitPost(account, { ...PLAIN, ...OPTIONS, ...fields, ...given }, NEVER);

const withImages =
  (count) =>
  async ({ account }) => ({
    images: await Promise.all(
      Array.from({ length: count }, async () => ({ ...(await uploadImage(account, IMAGE)), caption: '' })),
    ),
  });

const ownPost = ({ world, account }) =>
  world.createPost({ subreddit: 'example_sub', title: 'A', author: account.name });
const made = (id, subreddit = 'example_sub') => ({
  id,
  permalink: `/r/${subreddit}/comments/${id}/post_title/`,
});
const refused = (code) => ({ trouble: 'refused', code, mayHaveActed: false });

export const writing = [
  { replay: ['submit-link-ok'], call: submit(LINK), gives: made('1kh35wk'), arrange: () => ({}) },
  { replay: ['submit-self-flair-ok'], call: submit(), gives: made('6hi2vp') },
  {
    replay: ['submit-profile-ok'],
    call: submit({ subreddit: 'u_example_user' }),
    gives: made('oubhoq', 'u_example_user'),
    arrange: ({ account }) => ({ subreddit: `u_${account.name}` }),
  },
  {
    replay: ['submit-crosspost-ok'],
    call: submit({ crosspostOf: 't3_6vx01b', text: null }),
    gives: made('c27k6l'),
    arrange: (stage) => ({ crosspostOf: ownPost(stage).name }),
  },
  {
    replay: ['media-lease-image', 'media-s3-upload-ok'],
    call: ({ account }) => uploadImage(account, IMAGE),
    gives: { assetId: 'ky0147al7eze1', url: /\/\/reddit-uploaded-media[\w.-]+\/ky0147al7eze1$/ },
    arrange: () => ({}),
  },
  { replay: ['submit-image-ok'], call: submit(), gives: undefined, arrange: withImages(1) },
  { replay: ['submit-gallery-ok'], call: submit(), gives: made('1khu9tf'), arrange: withImages(2) },
  {
    replay: ['submit-gallery-disabled'],
    call: submit({ subreddit: 'no_galleries' }),
    gives: refused('GALLERIES_DISABLED'),
    arrange(stage) {
      stage.world.configureSubreddit('no_galleries', { allowGalleries: false });
      return withImages(2)(stage);
    },
  },
  { replay: ['submit-already-sub'], call: submit(LINK), gives: refused('ALREADY_SUB') },
  {
    replay: ['submit-subreddit-noexist'],
    call: submit({ subreddit: 'practice_missing' }),
    gives: refused('SUBREDDIT_NOEXIST'),
    arrange: () => ({}),
  },
  {
    replay: ['submit-validation-400'],
    call: submit({ ...LINK, subreddit: 'strict', title: 'A bannedword' }),
    gives: { ...refused('SUBMIT_VALIDATION_TITLE_BLACKLISTED_STRING'), message: /may not have "bannedword"/ },
    arrange: ({ world }) =>
      void world.configureSubreddit('strict', {
        requirements: { title_blacklisted_strings: ['bannedword'] },
      }),
  },
  {
    replay: ['submit-ratelimit'],
    call: submit(),
    gives: { trouble: 'rateLimited', code: 'RATELIMIT', wait: 76_343, mayHaveActed: false },
    async arrange(stage) {
      await submit()(stage);
      stage.world.settings.postInterval = 76_343;
    },
  },
  {
    replay: ['api-503-html'],
    anyEndpoint: true,
    call: submit(),
    gives: { trouble: 'unavailable', mayHaveActed: true },
  },
  {
    replay: ['api-429-html'],
    anyEndpoint: true,
    call: submit(),
    gives: { trouble: 'rateLimited', wait: 4000, mayHaveActed: false },
  },
  ...['comment-ok', 'comment-empty-things', 'api-errors-null'].map((name) => ({
    replay: [name],
    anyEndpoint: name === 'api-errors-null',
    call: ({ account, given }) => submitComment(account, given?.id ?? '4b1tfm', 'First!', NEVER),
    gives: undefined,
    arrange: name === 'comment-ok' ? ownPost : undefined,
  })),
  {
    replay: ['del-ok', 'post-deleted#post'],
    asRecorded: { id: '4b1tfm' },
    call: ({ account, given }) => deleteAndConfirm(account, given.id),
    gives: undefined,
    arrange: ownPost,
  },
  {
    replay: ['del-ok', 'info-post-ok'],
    call: ({ account }) => deleteAndConfirm(account, 'uflrmv'),
    gives: { trouble: 'unavailable', message: /not confirmed/ },
  },
];
