import * as z from 'zod';
import { isSameAccount, MODERATORS } from '../destinations/destination.ts';
import { DestinationError } from '../destinations/error.ts';
import { SECOND } from '../platform/clock.ts';
import { type RedditAccount, readReply } from './account.ts';
import { linkFromReddit } from './post-links.ts';
import { totalVotesOf } from './total-votes.ts';
import { type Fields, unexpectedReply } from './transport.ts';

export const listingOf = <Schema extends z.ZodType>(data: Schema) =>
  z
    .object({ data: z.object({ children: z.array(z.object({ data })), after: z.string().nullish() }) })
    .transform(({ data: { children, after } }) => ({
      items: children.map((child) => (child as { data: z.output<Schema> }).data),
      after: after ?? undefined,
    }));

const redditPostSchema = z
  .object({
    id: z.string(),
    title: z.string(),
    subreddit: z.string(),
    author: z.string(),
    created_utc: z.number(),
    permalink: z.string().nullish(),
    url: z.string().nullish(),
    is_self: z.boolean().nullish(),
    score: z.number(),
    upvote_ratio: z.number().nullish(),
    num_comments: z.number(),
    removed_by_category: z.string().nullish(),
    gallery_data: z
      .object({ items: z.array(z.object({ media_id: z.string() })) })
      .nullish()
      .catch(undefined),
  })
  .transform((post) => ({
    ...linkFromReddit(post.id, post.permalink),
    title: post.title,
    subreddit: post.subreddit,
    author: post.author,
    createdAt: post.created_utc * SECOND,
    url: post.url ?? '',
    score: post.score,
    totalVotes: totalVotesOf(post.score, post.upvote_ratio ?? undefined),
    comments: post.num_comments,
    /** Reddit's word for who took it down. `deleted` is its author. */
    removedBy: post.removed_by_category ?? (post.author === '[deleted]' ? 'deleted' : undefined),
    isDeleted: post.author === '[deleted]',
    assetIds: post.gallery_data?.items.map((item) => item.media_id) ?? [],
    showsImages: Boolean(post.gallery_data?.items.length) || /\/\/i\.redd\.it\//.test(post.url ?? ''),
  }));

type RedditPost = z.output<typeof redditPostSchema>;
const postListingSchema = listingOf(redditPostSchema);

/** With their times by our clock, so that they can be held against our own. */
async function readPosts(reddit: RedditAccount, path: string, query: Fields) {
  const reply = await reddit.call({ path, query });
  const { items, after } = readReply(reply, postListingSchema);
  const { fastBy, doubt } = reply.clockError;
  return { items: items.map((post) => ({ ...post, createdAt: post.createdAt + fastBy })), after, doubt };
}

/** Reddit leaves out a post that it does not know, without saying so. */
export async function readPost(reddit: RedditAccount, redditId: string): Promise<RedditPost | undefined> {
  const { items } = await readPosts(reddit, '/api/info', { id: `t3_${redditId}` });
  return items.find((post) => post.id === redditId);
}

const MOST_PAGES = 10;
/** Longer than a request may take, so the machine slept in the middle of it. */
const MOST_DOUBT = 30 * SECOND;

/** The account's posts that were made at `since` or later, oldest first. The listing lags. */
export async function readSubmitted(reddit: RedditAccount, since: number): Promise<RedditPost[]> {
  const posts: RedditPost[] = [];
  let after: string | undefined;
  for (let page = 0; page < MOST_PAGES; page++) {
    const query = { sort: 'new', limit: 100, after };
    const listing = await readPosts(reddit, `/user/${reddit.name}/submitted`, query);
    if (listing.doubt > MOST_DOUBT)
      throw new DestinationError('unavailable', 'Reading your posts took too long.');
    posts.push(...listing.items.filter((post) => post.createdAt >= since));
    after = listing.after;
    // Only the last of a page says how far back it goes: pinned posts may come first.
    if (!after || (listing.items.at(-1)?.createdAt ?? since) < since) {
      return posts.sort((a, b) => a.createdAt - b.createdAt);
    }
  }
  throw new DestinationError('unavailable', 'Reddit’s list of your posts does not go back far enough.');
}

/** Reddit answers 200 whether or not it deleted anything, so the post is read back. */
export async function deleteAndConfirm(
  reddit: RedditAccount,
  redditId: string,
  sendBy?: number,
): Promise<void> {
  const reply = await reddit.call({ path: '/api/del', form: { id: `t3_${redditId}` }, sendBy });
  if (reply.status !== 200) throw unexpectedReply(reply);
  const post = await readPost(reddit, redditId);
  if (!post?.isDeleted && post?.removedBy !== 'deleted') {
    throw new DestinationError('unavailable', 'Reddit has not confirmed the deletion.', {
      mayHaveActed: true,
    });
  }
}

const commentSchema = z.object({
  author: z.string().optional(),
  stickied: z.boolean().nullish(),
  distinguished: z.string().nullish(),
  replies: z.unknown().optional(),
});
const commentsSchema = listingOf(commentSchema);

function authorsOf(comments: z.output<typeof commentSchema>[], own: string, isUnderNotice = false): string[] {
  return comments.flatMap(({ author, stickied, distinguished, replies }) => {
    if (!author) return [];
    const isNotice = isSameAccount(author, own)
      ? isUnderNotice
      : Boolean(stickied || distinguished) || /^AutoModerator$|-ModTeam$/i.test(author);
    const answers = commentsSchema.safeParse(replies).data?.items ?? [];
    return [isNotice ? MODERATORS : author, ...authorsOf(answers, own, isNotice)];
  });
}

/** The author of each comment on a post, as far as one page shows them. */
export async function readCommenters(reddit: RedditAccount, redditId: string): Promise<string[]> {
  const thread = z.tuple([z.unknown(), commentsSchema]);
  const [, comments] = await reddit.read(`/comments/${redditId}`, { limit: 100 }, thread);
  return authorsOf(comments.items, reddit.name);
}
