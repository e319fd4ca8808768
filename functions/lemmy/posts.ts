import { type FoundPost, MODERATORS, type NewPost } from '../destinations/destination.ts';
import { asDestinationError, DestinationError } from '../destinations/error.ts';
import { SECOND } from '../platform/clock.ts';
import type { Account } from './account.ts';
import { isUnfollowed, placeNameOf, remember, unfollowedDoubt } from './communities.ts';
import { hostOf, postIdOf, postNumberOf } from './names.ts';
import { type PostView, replies } from './replies.ts';
import { errorFor, isSuccess, readReply } from './transport.ts';

/** What may remain between our clock and the server's, once the `Date` of its reply is allowed for. */
const SKEW = 10 * SECOND;

export const linkTo = ({ server }: Account, number: number, address: string | null | undefined): NewPost => ({
  id: postIdOf(server, number),
  permalink: address && /^https?:\/\/\S{1,500}$/.test(address) ? address : `${server}/post/${number}`,
});

/** Someone on another server may have the account's name. */
const authorOf = ({ name, isLocal }: PostView['creator']) => (isLocal ? name : `${name}@elsewhere`);

export function asFound(account: Account, view: PostView, fastBy: number): FoundPost {
  return {
    ...linkTo(account, view.id, view.address),
    title: view.title,
    subreddit: placeNameOf(account, view.community),
    author: authorOf(view.creator),
    createdAt: view.publishedAt + fastBy,
    url: view.url,
    score: view.score,
    totalVotes: view.totalVotes,
    comments: view.comments,
    // PieFed counts no comment of a bot's.
    countsOthersOnly: account.login.dialect === 'piefed' && view.creator.isBot,
    removedBy: view.isRemoved ? 'moderator' : view.isDeleted ? 'deleted' : undefined,
    isDeleted: view.isDeleted,
    assetIds: [],
    // An image is a link like any other here, and the server may rewrite it.
    showsImages: false,
  };
}

function numberOf({ server }: Account, id: string): number {
  const number = postNumberOf(server, id);
  if (number === undefined) throw new DestinationError('refused', `The post is not on ${hostOf(server)}.`);
  return number;
}

async function doubtAbout(account: Account, view: PostView, createdAt: number): Promise<string | undefined> {
  const { community } = view;
  if (!community.remoteHost) return undefined;
  if (isUnfollowed(community)) await account.confirmToken();
  const { followedSince = 0 } = (await remember(account, community)) ?? {};
  if (isUnfollowed(community)) return unfollowedDoubt(account, community);
  if (view.isUndelivered) return `${community.remoteHost} has not confirmed that it got the post.`;
  if (createdAt < followedSince - SKEW)
    return `You may have subscribed to !${placeNameOf(account, community)} only after this was posted, and then its early votes are missing.`;
  return undefined;
}

export async function readPost(account: Account, id: string): Promise<FoundPost | undefined> {
  const number = numberOf(account, id);
  const reply = await account.call((dialect) => dialect.post(number));
  if (reply.isMissing) {
    await account.confirmToken();
    return undefined;
  }
  const view = readReply(reply, replies.post);
  const found = asFound(account, view, reply.fastBy);
  return { ...found, doubt: await doubtAbout(account, view, found.createdAt) };
}

/** `sendBy` comes with a check's deletion, which a resubmission may follow. */
export async function deleteAndConfirm(account: Account, id: string, sendBy?: number): Promise<void> {
  // Deleting on PieFed wipes out the mark of a removal, and Lemmy refuses to delete twice.
  const before = await readPost(account, id);
  if (before?.removedBy === 'moderator' && sendBy)
    throw new DestinationError('unavailable', 'A moderator has just removed it.');
  if (before?.isDeleted) return;
  const reply = await account.call((dialect) => dialect.delete(numberOf(account, id)), sendBy);
  if (replies.post.safeParse(reply.json).data?.isDeleted || (await readPost(account, id))?.isDeleted) return;
  throw errorFor(reply);
}

async function readComments(account: Account, id: string) {
  const reply = await account.call((dialect) => dialect.comments(numberOf(account, id)));
  return readReply(reply, replies.comments).items;
}

export async function readCommenters(account: Account, id: string): Promise<string[]> {
  return (await readComments(account, id)).map(({ creator, comment, creator_is_moderator }) => {
    if (comment.deleted || comment.removed) return '[deleted]';
    const isNotice = comment.distinguished || (creator.isBot && creator_is_moderator);
    return isNotice && creator.id !== account.login.personId ? MODERATORS : authorOf(creator);
  });
}

export async function submitComment(
  account: Account,
  id: string,
  text: string,
  sendBy: number,
): Promise<void> {
  try {
    const reply = await account.call((dialect) => dialect.comment(numberOf(account, id), text), sendBy);
    if (isSuccess(reply) || reply.said !== 'Duplicate reply') readReply(reply, replies.commented);
  } catch (error) {
    if (!asDestinationError(error).mayHaveActed) throw error;
    const comments = await readComments(account, id).catch(() => []);
    const isThere = comments.some(
      ({ creator, comment }) =>
        creator.id === account.login.personId && (comment.content ?? comment.body)?.trim() === text.trim(),
    );
    if (!isThere) throw error;
  }
}
