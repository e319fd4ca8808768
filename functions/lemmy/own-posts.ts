import type { Destination, FoundPost } from '../destinations/destination.ts';
import type { Account } from './account.ts';
import { findCommunity } from './communities.ts';
import { type Call, type Dialect, lemmy0Extras, PAGE_SIZE } from './dialects.ts';
import { asFound } from './posts.ts';
import { type Community, replies } from './replies.ts';
import { readReply } from './transport.ts';

async function readListing(account: Account, community: Community, spell: (dialect: Dialect) => Call) {
  const reply = await account.call(spell);
  const { items } = readReply(reply, replies.posts);
  const own = items.filter(
    (view) => view.creator.id === account.login.personId && view.community.id === community.id,
  );
  const oldest = items.length < PAGE_SIZE ? 0 : (items.at(-1)?.publishedAt ?? 0) + reply.fastBy;
  return { posts: own.map((view) => asFound(account, view, reply.fastBy)), reachesBackTo: oldest };
}

/** The moderation log has no counts. A post that is found there is read again before anything is made of it. */
async function readRemoved(account: Account, community: Community): Promise<FoundPost[]> {
  const { personId } = account.login;
  const reply = await account.call(() => lemmy0Extras.removals(personId, community.id));
  const creator = { id: personId, name: account.name, isLocal: true, isBot: false };
  const rest = { creator, community, score: 0, totalVotes: null, comments: 0 };
  return readReply(reply, replies.removals)
    .items.filter(({ creatorId, communityId }) => creatorId === personId && communityId === community.id)
    .map((post) => asFound(account, { ...post, ...rest }, reply.fastBy));
}

export const listOwn = async (
  account: Account,
  ...[since, { subreddit, nsfw }]: Parameters<Destination['listOwn']>
): ReturnType<Destination['listOwn']> => {
  const me = await account.confirmToken();
  const community = await findCommunity(account, subreddit);
  if (!community) return { posts: [], mayHide: true };
  const listing = await readListing(account, community, (dialect) => dialect.ownPosts(me.id, community.id));
  const { posts } = listing;
  // PieFed lists no post that was removed or awaits review, whatever the settings.
  let mayHide = account.login.dialect === 'piefed' || listing.reachesBackTo > since;

  if (account.login.dialect === 'lemmy0') {
    const isFiltered =
      me.hasFilters ||
      community.isHidden ||
      (me.blocksServers && community.remoteHost !== undefined) ||
      (me.hidesNsfw && (nsfw || community.isNsfw));
    if (isFiltered)
      posts.push(
        ...(await readListing(account, community, () => lemmy0Extras.unfiltered(community.id))).posts,
      );
    const removed = await readRemoved(account, community).catch(() => undefined);
    posts.push(...(removed ?? []));
    mayHide ||= isFiltered || !removed;
  }
  const recent = posts
    .filter((post, index) => post.createdAt >= since && posts.findIndex(({ id }) => id === post.id) === index)
    // They were picked by the community's number, and a server may go by more than one name.
    .map((post) => ({ ...post, subreddit }));
  return { posts: recent.sort((one, other) => one.createdAt - other.createdAt), mayHide };
};
