import type { Place } from '../destinations/destination.ts';
import type { Account } from './account.ts';
import { PAGE_SIZE } from './dialects.ts';
import { type KnownCommunity, knownCommunities } from './known-communities.ts';
import { hostOf, nameOn, placeFor } from './names.ts';
import { type Community, replies } from './replies.ts';
import { readReply } from './transport.ts';

const TOP_PAGES = 2;

export const placeNameOf = ({ server }: Account, { name, remoteHost }: Community): string =>
  `${name}@${remoteHost ?? hostOf(server)}`.toLowerCase();

export const isUnfollowed = ({ remoteHost, isFollowed }: Community): boolean =>
  remoteHost !== undefined && !isFollowed;

export const unfollowedDoubt = (account: Account, community: Community): string =>
  `Votes in !${placeNameOf(account, community)} may never reach ${hostOf(account.server)}, because you are not subscribed to it. Reprise judges and deletes nothing there until you are.`;

export function remember(account: Account, community: Community): Promise<KnownCommunity | undefined> {
  const { services, login } = account;
  const key = { ownerId: login.ownerId, connectionId: login.id, place: placeNameOf(account, community) };
  const seen = { id: community.id, isUnfollowed: isUnfollowed(community) };
  return knownCommunities.upsert(services.table, key, (known) =>
    known?.id === seen.id && known.isUnfollowed === seen.isUnfollowed
      ? undefined
      : { ...key, ...seen, followedSince: known?.isUnfollowed ? services.clock.now() : undefined },
  );
}

export async function findCommunity(account: Account, place: string) {
  const name = nameOn(account.server, placeFor(place, account.server) ?? place);
  const ask = () => account.call((dialect) => dialect.community(name));
  let reply = await ask();
  // PieFed fetches a community that is new to it, and still fails the call that made it do so.
  if (reply.isMissing && name.includes('@') && account.login.dialect === 'piefed') reply = await ask();
  const community = reply.isMissing ? undefined : readReply(reply, replies.community);
  if (!community || isUnfollowed(community)) await account.confirmToken();
  if (community) await remember(account, community);
  return community;
}

function asPlace(account: Account, community: Community): Place {
  return {
    name: placeNameOf(account, community),
    title: community.title,
    isNsfw: community.isNsfw,
    doubt: isUnfollowed(community) ? unfollowedDoubt(account, community) : undefined,
  };
}

export async function lookUp(account: Account, place: string): Promise<Place | undefined> {
  const community = await findCommunity(account, place);
  if (!community) return undefined;
  const isModerator = community.moderatorIds.includes(account.login.personId);
  const obstacles = [
    community.isGone && 'This community has been deleted or removed.',
    community.isBanned && 'You are banned from this community.',
    community.isForModerators && !isModerator && 'Only its moderators may post in this community.',
  ];
  return { ...asPlace(account, community), obstacle: obstacles.find(Boolean) || undefined };
}

/** Covers only the communities that the server knows already. */
export async function search(account: Account, words: string): Promise<Place[]> {
  const { items } = readReply(await account.call((dialect) => dialect.search(words)), replies.communities);
  return items.filter(({ isGone }) => !isGone).map((community) => asPlace(account, community));
}

/** When the community's best posts of the past year were submitted. */
export async function topPostTimes(account: Account, place: string): Promise<number[]> {
  const community = await findCommunity(account, place);
  const times: number[] = [];
  let next: string | undefined;
  for (let page = 0; community && page < TOP_PAGES; page++) {
    const listing = readReply(
      await account.call((dialect) => dialect.topPosts(community.id, next)),
      replies.posts,
    );
    times.push(...listing.items.filter(({ isPinned }) => !isPinned).map(({ publishedAt }) => publishedAt));
    next = listing.next;
    // The list has run out, so it holds every post, the worst included.
    if (!next || listing.items.length < PAGE_SIZE) return times.slice(0, Math.ceil(times.length / 2));
  }
  return times;
}
