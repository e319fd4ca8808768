import * as z from 'zod';
import { DestinationError } from '../destinations/error.ts';
import { SECOND } from '../platform/clock.ts';
import { openReddit, type RedditAccount } from '../reddit/account.ts';
import { grantKeyOf } from '../reddit/grant.ts';
import { listingOf } from '../reddit/posts.ts';
import type { Services } from '../services.ts';
import { connectionsOf } from '../users/connections.ts';
import type { User } from '../users/user.ts';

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

/** `account` is given where the user has several. */
export type Reply = z.output<typeof replySchema> & { account?: string | undefined };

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

/** The same for all of a user's Reddit accounts. One that cannot be read holds up no other. */
export async function readInboxes(services: Services, user: User, since: number) {
  const listed = connectionsOf(user).filter(({ network, isByHand }) => network === 'reddit' && !isByHand);
  const found = { unread: [] as Reply[], pages: 0, isWhole: true };
  const failures: unknown[] = [];
  // Format 1 lists no connection, and may have a grant all the same.
  for (const connection of listed.length > 0 ? listed : [undefined]) {
    try {
      const reddit = await openReddit(services, grantKeyOf({ ownerId: user.id, connection }), {
        isBackground: true,
      });
      const { unread, pages } = await readReplies(reddit, since);
      found.unread.push(
        ...unread.map((reply) => ({ ...reply, account: listed.length > 1 ? reddit.name : undefined })),
      );
      found.pages = Math.max(found.pages, pages);
    } catch (error) {
      failures.push(error);
      found.isWhole &&= error instanceof DestinationError && error.trouble === 'notConnected';
    }
  }
  if (found.pages === 0) throw failures[0];
  return found;
}
