import { ACCOUNT_NAME_RULE, allow, DEFAULT_ACCOUNT, readConsent, revokeWhere, signIn } from './grants.ts';
import { addComment, addPost, findThread, type NewPost, newestPosts } from './posts.ts';
import { type Comment, nextId, type Post, type Site, sameName } from './state.ts';
import type { SubredditChanges } from './subreddit.ts';
import { configureSubreddit } from './subreddits.ts';

type Words = Pick<Comment, 'author' | 'body'>;

/** What voters, moderators and account owners do on Reddit. Ids may have `t3_` or not; answers are copies. */
export function createWorld(site: Site) {
  const { state } = site;

  const control =
    <Arguments extends unknown[], Result>(act: (...input: Arguments) => Result) =>
    (...input: Arguments): Result => {
      const result = act(...input);
      site.save();
      return structuredClone(result);
    };

  function postWith(id: string): Post {
    const post = findThread(state, id);
    if (!post) throw new Error(`The practice Reddit has no post ${id}.`);
    return post;
  }

  return {
    settings: site.settings,

    /** Oldest first, deleted ones too. */
    posts: (): Post[] => structuredClone(newestPosts(state).reverse()),

    /** Adds a post without any of the checks that a submission gets. */
    createPost: control((fields: Omit<NewPost, 'author'> & { author?: string }) =>
      addPost(site, { ...fields, author: fields.author ?? DEFAULT_ACCOUNT }),
    ),

    /** As on Reddit, a score never shows below 0 and the ratio has two decimals. */
    setVotes: control((id: string, votes: { score: number; upvoteRatio?: number }) => {
      const post = postWith(id);
      post.score = Math.max(0, Math.round(votes.score));
      post.upvoteRatio = Math.round((votes.upvoteRatio ?? (post.score > 0 ? 1 : 0.5)) * 100) / 100;
    }),

    /** Answers a post, or a comment when given its `t1_` name. */
    addReply: control((id: string, words: Words & Pick<Comment, 'isStickied'>) =>
      addComment(site, postWith(id), id, words),
    ),

    sendMessage: control((recipient: string, message: Words & { subject: string }) => {
      const id = nextId(state);
      const sent = { id, name: `t4_${id}`, createdAt: site.clock.now(), ...message };
      state.inbox.push({ type: 'message', recipient, unread: true, ...sent });
    }),

    /** The owner reads their inbox on Reddit. */
    readInbox: control((account: string) => {
      for (const item of state.inbox) if (sameName(item.recipient, account)) item.unread = false;
    }),

    /** `null` is a moderator's approval, which undoes a removal. */
    remove: control((id: string, category: string | null = 'moderator') => {
      postWith(id).removedBy = category;
    }),

    deletePost: control((id: string) => {
      postWith(id).deleted = true;
    }),

    /** Presses Allow on the consent page, and gives the address that the browser would go to. */
    approve: control((authorizeUrl: string | URL, accountName: string = DEFAULT_ACCOUNT) => {
      const consent = readConsent(site, String(authorizeUrl));
      if (typeof consent === 'string') throw new Error(consent);
      const account = signIn(state, accountName);
      if (!account) throw new Error(ACCOUNT_NAME_RULE);
      return allow(site, consent, account);
    }),

    revokeGrants: control((accountName: string = DEFAULT_ACCOUNT) =>
      revokeWhere(state, (grant) => sameName(grant.account, accountName)),
    ),

    expireAccessTokens: control(() => state.accessTokens.clear()),

    configureSubreddit: control((name: string, changes: SubredditChanges) =>
      configureSubreddit(state, name, changes),
    ),
  };
}
