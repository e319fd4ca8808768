import { png } from '../../images/samples.ts';

/** The address in the recordings. Nothing is ever sent there. */
export const RECORDED_SERVER = 'http://127.0.0.1:8536';
const HOST = new URL(RECORDED_SERVER).host;
const PLACE = `test@${HOST}`;
const SEND_BY = Number.POSITIVE_INFINITY;
const post = (number) => `${number}@${HOST}`;

const DETECT = ['wellknown-nodeinfo', 'nodeinfo'];
export const SIGN_IN = [...DETECT, 'login-ok', 'me-ok'];

/** PieFed mails replies itself, cannot sign out, and tells its limits in no way that a client could use. */
export const NEVER_ASKED = ['replies-ok', 'replies-after-delete', 'logout-not-implemented', 'site-ok'];

/** The practice server's refusals, and the recording that each must equal. */
export const REFUSALS = {
  wrongLogin: 'login-wrong',
  badToken: 'me-bad-token',
  moderatorsOnly: 'post-mods-only',
  noPost: 'post-get-unknown',
  noCommunity: 'community-unknown',
  noCommunityId: 'post-unknown-community',
  notYours: 'delete-not-mine',
  duplicateComment: 'comment-duplicate',
};

async function submit({ destination }, eachImage = async () => {}) {
  const prepared = await destination.prepare({ subreddit: PLACE, title: 'A title' }, eachImage);
  return { ...(await prepared.submit(SEND_BY)), assetIds: prepared.assetIds };
}
const submitting = (name, gives) => ({ replay: ['community-ok', name], call: submit, gives });
const reading = (replay, gives) => ({ replay, call: ({ destination }) => destination.read(post(1)), gives });
const deleting = (replay, gives) => ({
  replay,
  call: ({ destination }) => destination.delete(post(1)),
  gives,
});
const commenting = (name) => ({
  replay: [name],
  call: ({ destination }) => destination.comment(post(1), 'first comment', SEND_BY),
  gives: undefined,
});
const listing = (name, numbers) => ({
  replay: ['me-ok', 'community-ok', name],
  call: ({ destination }) => destination.listOwn(0, { subreddit: PLACE }),
  gives: { mayHide: true, posts: numbers.map((number) => ({ id: post(number), author: 'alice' })) },
});
const lookingUp = (replay, gives) => ({
  replay,
  call: ({ destination }) => destination.lookUp(PLACE),
  gives,
});
const signingIn = (replay, gives) => ({ replay, call: ({ connectAgain }) => connectAgain(), gives });

/** A case makes one `call`, is answered from the recordings in `replay`, and must get what `gives` describes. */
export const CASES = [
  signingIn(SIGN_IN, { connection: { network: 'piefed', name: 'alice', server: RECORDED_SERVER } }),
  signingIn([...DETECT, 'login-wrong'], { status: 400, errors: [{ field: 'password' }] }),
  signingIn([...DETECT, 'login-lemmy-field-name'], { status: 400, errors: [{ field: 'server' }] }),
  { replay: [], call: ({ disconnect }) => disconnect(), gives: { isRevoked: false } },

  lookingUp(['community-ok'], { name: PLACE, title: 'Test', obstacle: undefined, doubt: undefined }),
  lookingUp(['community-uppercase'], { name: PLACE }),
  lookingUp(['community-unknown', 'me-ok'], undefined),
  {
    replay: ['search-communities'],
    call: ({ destination }) => destination.search('tes'),
    gives: [{ name: PLACE }],
  },
  {
    replay: ['community-ok', 'list-top'],
    call: ({ destination }) => destination.topPostTimes(PLACE),
    gives: { length: 1, 0: Date.parse('2026-12-23T06:16:24.166Z') },
  },

  submitting('post-text-ok', { id: post(1), permalink: `${RECORDED_SERVER}/c/test/p/1/hello-b-world-b` }),
  submitting('post-same-key-duplicates', { id: post(2) }),
  submitting('post-link-ok', { id: post(3) }),
  submitting('post-title-255', { id: post(4) }),
  submitting('post-nsfw', { id: post(7) }),
  {
    replay: ['community-ok', 'upload-ok', 'post-image-ok'],
    call: (account) =>
      submit(account, (upload) => upload({ type: 'image/png', bytes: png(), caption: 'dot' })),
    gives: { id: post(6), assetIds: ['WWK4F8fAiwuWNDd'] },
  },
  submitting('post-429', { trouble: 'rateLimited', mayHaveActed: false }),
  submitting('post-mods-only', { trouble: 'refused', code: 'NOT_PERMITTED', mayHaveActed: false }),
  submitting('post-lemmy-field-name', { trouble: 'refused', code: 'INVALID', mayHaveActed: false }),
  // A crash may come after the post is stored, and its SQL is not for the user.
  submitting('post-title-256', { mayHaveActed: true, message: /\(HTTP 400\)\.$/ }),
  submitting('post-lemmy-english-id', { mayHaveActed: true, message: /\(HTTP 400\)\.$/ }),
  submitting('post-unknown-community', { trouble: 'unavailable', mayHaveActed: true }),

  listing('list-own', [1, 2, 3, 4, 6]),
  listing('list-unknown-parameter', [1, 2, 3, 4, 6]),
  listing('list-own-nsfw-include', [1, 2, 3, 4, 6, 7]),
  listing('list-own-hide-read', [2, 3, 4, 6, 7]),
  listing('list-own-after-removal', [3, 4, 6, 7]),

  reading(['post-get-downvoted'], {
    title: 'Hello  & <b>world</b>',
    score: -1,
    totalVotes: 3,
    comments: 3,
    removedBy: undefined,
    doubt: undefined,
  }),
  reading(['post-get-removed'], { removedBy: 'moderator', isDeleted: false }),
  reading(['post-get-deleted'], { removedBy: 'deleted', isDeleted: true }),
  reading(['post-get-unknown', 'me-ok'], undefined),
  reading(['post-get-bad-token', 'me-bad-token', ...DETECT], { trouble: 'notConnected' }),

  deleting(['post-get-downvoted', 'delete-ok'], undefined),
  deleting(['post-get-downvoted', 'delete-again'], undefined),
  deleting(['post-get-deleted'], undefined),
  deleting(['post-get-removed', 'delete-removed-post'], undefined),
  // It says `incorrect_login` of a token that is good.
  deleting(['post-get-downvoted', 'delete-not-mine', 'me-ok', 'post-get-downvoted'], {
    trouble: 'unavailable',
  }),
  {
    replay: ['post-get-removed'],
    call: ({ destination }) => destination.delete(post(2), SEND_BY),
    gives: { message: /moderator has just removed it/ },
  },

  commenting('comment-ok'),
  commenting('comment-duplicate'),
  {
    replay: ['comment-list'],
    call: ({ destination }) => destination.commenters(post(1)),
    gives: ['alice', 'bob', 'bob'],
  },
];
