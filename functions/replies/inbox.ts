import * as z from 'zod';
import { SECOND } from '../platform/clock.ts';
import type { RedditAccount } from '../reddit/account.ts';
import { listingOf } from '../reddit/posts.ts';

/** Reddit's listings end near 1,000 items. */
const MOST_PAGES = 10;

const replySchema = z
  .object({
    name: z.string(),
    new: z.boolean(),
    created_utc: z.number(),
    author: z.string().nullish(),
    body: z.string().nullish(),
    link_title: z.string().nullish(),
    context: z.string().nullish(),
  })
  .transform((reply) => ({
    id: reply.name,
    isUnread: reply.new,
    createdAt: reply.created_utc * SECOND,
    author: reply.author ?? '[deleted]',
    text: reply.body ?? '',
    postTitle: reply.link_title ?? '',
    path: reply.context?.startsWith('/') ? reply.context : '/message/selfreply',
  }));

export type Reply = z.output<typeof replySchema>;

const pageSchema = listingOf(replySchema);

/** The unread replies to the account's posts from `since` on, newest first. Nothing is marked as read. */
export async function readReplies(reddit: RedditAccount, since: number) {
  // By id, because a reply that arrives meanwhile can push one onto the next page as well.
  const replies = new Map<string, Reply>();
  let after: string | undefined;
  let pages = 0;
  do {
    const page = await reddit.read('/message/selfreply', { mark: false, limit: 100, after }, pageSchema);
    for (const reply of page.items)
      if (reply.isUnread && reply.createdAt >= since) replies.set(reply.id, reply);
    after = (page.items.at(-1)?.createdAt ?? since) < since ? undefined : page.after;
    pages++;
  } while (after && pages < MOST_PAGES);
  return { unread: [...replies.values()], pages };
}
