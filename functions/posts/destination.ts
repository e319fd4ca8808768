import { type Destination, isSameAccount } from '../destinations/destination.ts';
import { DestinationError } from '../destinations/error.ts';
import type { Holder, Pages } from '../destinations/network.ts';
import { networkOf } from '../networks.ts';
import type { Services } from '../services.ts';
import { connectionOf, connectionsOf, DEFAULT_NETWORK } from '../users/connections.ts';
import type { User } from '../users/user.ts';
import type { Post } from './post.ts';

const holderOf = (owner: User, post: Post): Holder => ({
  ownerId: owner.id,
  connection: connectionOf(owner, post),
});

interface Options {
  isBackground?: boolean;
  /** The account that made an attempt, and the only one that may handle it. */
  as?: string | undefined;
}

/** The post's own account, and never another. */
export async function openDestination(
  services: Services,
  owner: User,
  post: Post,
  { as, ...options }: Options = {},
): Promise<Destination> {
  const network = networkOf(post);
  const own = connectionOf(owner, post);
  // Format 1 let a post pass to whichever account was connected next, so an old attempt may be another's.
  const isOthers =
    as !== undefined && own !== undefined && own.network === DEFAULT_NETWORK && !isSameAccount(own.name, as);
  const connection = isOthers
    ? connectionsOf(owner).find((other) => other.network === own.network && isSameAccount(other.name, as))
    : own;
  const otherAccount = (name: string) =>
    new DestinationError(
      'otherAccount',
      `It was posted as ${network.accountName({ name, server: own?.server ?? null })}. Connect that account again.`,
    );
  if (isOthers && !connection) throw otherAccount(as);
  if (connection?.endedAt !== undefined && network.hasApi(services.settings))
    throw new DestinationError('notConnected', `${network.accountName(connection)} is no longer connected.`);
  const destination = await network.open(services, { ownerId: owner.id, connection }, options);
  if (as !== undefined && !isSameAccount(destination.name, as)) throw otherAccount(as);
  return destination;
}

/** Whether Reprise can act for the post's account, as far as is known without asking its network. */
export async function canActFor(services: Services, owner: User, post: Post): Promise<boolean> {
  const [network, holder] = [networkOf(post), holderOf(owner, post)];
  if (!network.hasApi(services.settings) || holder.connection?.endedAt !== undefined) return false;
  return (await network.access(services, holder)) === 'working';
}

export const pagesFor = (services: Services, owner: User, post: Post): Promise<Pages> =>
  networkOf(post).pages(services, holderOf(owner, post), post.subreddit);

/** Such as `u/name`. */
export function accountNameOf(owner: User, post: Post): string | null {
  const connection = connectionOf(owner, post);
  return connection ? networkOf(post).accountName(connection) : null;
}
