import * as z from 'zod';
import { SECOND } from '../platform/clock.ts';
import type { RedditAccount } from './account.ts';
import { linkFromReddit } from './post-links.ts';
import { RedditError } from './reddit-error.ts';
import { unexpectedReply } from './transport.ts';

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
    isText: post.is_self ?? false,
    score: post.score,
    upvoteRatio: post.upvote_ratio ?? undefined,
    comments: post.num_comments,
    /** Reddit's word for who took it down. `deleted` is its author. */
    removedBy: post.removed_by_category ?? (post.author === '[deleted]' ? 'deleted' : undefined),
    isDeleted: post.author === '[deleted]',
    assetIds: post.gallery_data?.items.map((item) => item.media_id) ?? [],
  }));

export type RedditPost = z.output<typeof redditPostSchema>;
const postListingSchema = listingOf(redditPostSchema);

/** Reddit leaves out a post that it does not know, without saying so. */
export async function readPost(reddit: RedditAccount, redditId: string): Promise<RedditPost | undefined> {
  const { items } = await reddit.read('/api/info', { id: `t3_${redditId}` }, postListingSchema);
  return items.find((post) => post.redditId === redditId);
}

const MOST_PAGES = 10;

/** The account's posts that were made at `since` or later, oldest first. The listing lags. */
export async function readSubmitted(reddit: RedditAccount, since: number): Promise<RedditPost[]> {
  const posts: RedditPost[] = [];
  let after: string | undefined;
  for (let page = 0; page < MOST_PAGES; page++) {
    const query = { sort: 'new', limit: 100, after };
    const listing = await reddit.read(`/user/${reddit.name}/submitted`, query, postListingSchema);
    posts.push(...listing.items.filter((post) => post.createdAt >= since));
    after = listing.after;
    // Only the last of a page says how far back it goes: pinned posts may come first.
    if (!after || (listing.items.at(-1)?.createdAt ?? since) < since) {
      return posts.sort((a, b) => a.createdAt - b.createdAt);
    }
  }
  throw new RedditError('unavailable', 'Reddit’s list of your posts does not go back far enough.');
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
    throw new RedditError('unavailable', 'Reddit has not confirmed the deletion.', { mayHaveActed: true });
  }
}

const threadSchema = z.tuple([z.unknown(), listingOf(z.object({ author: z.string().optional() }))]);

/** The authors of a post's top-level comments. */
export async function readCommenters(reddit: RedditAccount, redditId: string): Promise<string[]> {
  const [, comments] = await reddit.read(`/comments/${redditId}`, { depth: 1 }, threadSchema);
  return comments.items.flatMap(({ author }) => author ?? []);
}
