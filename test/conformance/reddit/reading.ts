import { readFlairs } from '../../../functions/reddit/flairs.ts';
import { readCommenters, readPost, readSubmitted } from '../../../functions/reddit/posts.ts';
import { readTopPostTimes } from '../../../functions/reddit/top-posts.ts';
import { readReplies } from '../../../functions/replies/inbox.ts';
import {
  readAbout,
  readRequirements,
  readRules,
  readSuggestions,
} from '../../../functions/subreddits/reddit-reads.ts';

const ownPost = ({ world, account }) =>
  world.createPost({
    subreddit: 'example_sub',
    title: 'A & B',
    url: 'https://example.com/a',
    author: account.name,
  });

function answered(stage, author = 'practice_reader') {
  const post = ownPost(stage);
  stage.world.addReply(post.id, { author, body: 'Thanks' });
  return post;
}

const read = (id) => ({ asRecorded: { id }, call: ({ account, given }) => readPost(account, given.id) });

/** The practice Reddit answers for one of its sample subreddits. */
const about = (reader, sample = 'practice_projects') => ({
  call: ({ account, given }) => reader(account, given?.name ?? 'example_sub'),
  arrange: () => ({ name: sample }),
});

const idsSince = async ({ account }) =>
  (await readSubmitted(account, 1_581_216_500_000)).map((post) => post.id);

export const reading = [
  {
    replay: ['info-post-ok'],
    ...read('uflrmv'),
    gives: {
      title: 'Test post',
      score: 1,
      totalVotes: 1,
      comments: 1,
      createdAt: 1_651_358_011_000,
      removedBy: undefined,
    },
    arrange: ownPost,
  },
  { replay: ['info-unknown-id'], ...read('0'), gives: undefined, arrange: () => ({ id: '0' }) },
  {
    replay: ['by-id-escaped'],
    anyEndpoint: true,
    ...read('m77nc'),
    gives: { score: 149, totalVotes: null },
  },
  {
    replay: ['post-image#post'],
    ...read('1kh2top'),
    gives: { url: 'https://i.redd.it/ky0147al7eze1.png' },
  },
  {
    replay: ['post-removed-by-reddit#post'],
    ...read('1kh35wk'),
    gives: { removedBy: 'reddit', isDeleted: false },
    arrange(stage) {
      const post = ownPost(stage);
      stage.world.remove(post.id, 'reddit');
      return post;
    },
  },
  { replay: ['post-deleted#post'], ...read('4b1tfm'), gives: { removedBy: 'deleted', isDeleted: true } },
  {
    replay: ['post-deleted'],
    asRecorded: { id: '4b1tfm' },
    call: async ({ account, given }) => (await readCommenters(account, given.id)).includes(account.name),
    gives: true,
    arrange: (stage) => answered(stage, stage.account.name),
  },
  { replay: ['post-image'], call: ({ account }) => readCommenters(account, '1kh2top'), gives: [] },
  { replay: ['submitted-lagging'], call: idsSince, gives: ['f12dmo'] },
  { replay: ['submitted-caught-up'], call: idsSince, gives: ['f12dmo', 'f12dn6'], arrange: ownPost },
  {
    replay: ['inbox-selfreply'],
    call: ({ account }) => readReplies(account, 1_600_000_000_000),
    gives: { unread: [{ id: 't1_m30xcs6', author: 'AutoModerator', path: /^\/r\/.+m30xcs6/ }], pages: 1 },
    arrange: answered,
  },
  {
    replay: ['inbox-unread-empty'],
    anyEndpoint: true,
    call: ({ account }) => readReplies(account, 0),
    gives: { unread: [] },
  },
  {
    replay: ['subreddit-about'],
    ...about(readAbout),
    gives: { name: 'example_sub', access: 'open', details: { subscribers: 7, isNsfw: false } },
  },
  {
    replay: ['subreddit-missing-302'],
    anyEndpoint: true,
    ...about(readAbout, 'practice_missing'),
    gives: { access: 'missing' },
  },
  {
    replay: ['subreddit-quarantined-403'],
    anyEndpoint: true,
    call: about(readAbout).call,
    gives: { access: 'hidden' },
  },
  {
    replay: ['subreddit-rules'],
    ...about(readRules),
    gives: [{ title: 'Test post 12' }, { title: /^amet non/ }],
  },
  {
    replay: ['subreddit-post-requirements'],
    ...about(readRequirements),
    gives: { isFlairRequired: false, bannedDomains: ['blocked.example.com'], title: { minLength: null } },
  },
  {
    replay: ['subreddit-link-flair'],
    ...about(readFlairs),
    gives: [
      { id: '6fc213da-cae7-11ea-9274-0e2407099e45', text: 'test', isEditable: true },
      { text: 'another' },
    ],
  },
  {
    replay: ['subreddit-autocomplete'],
    ...about(readSuggestions, 'practice'),
    gives: [{ name: 'other_sub_8' }, { name: 'other_sub_9' }],
  },
  {
    replay: ['subreddit-top', 'subreddit-top'],
    ...about(readTopPostTimes, 'practice'),
    gives: { length: 6, 0: 1_417_208_878_000 },
  },
];
