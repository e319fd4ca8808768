import { asDestinationError } from '../destinations/error.ts';
import { networkOf } from '../networks.ts';
import { Problem } from '../platform/problem.ts';
import type { Saved } from '../platform/table/records.ts';
import { moveWakeUpOf } from '../posts/apply-event.ts';
import { keepPlaceOf } from '../posts/daily-limit.ts';
import { openDestination } from '../posts/destination.ts';
import { refuseWhileSubmitting } from '../posts/lifecycle/owner.ts';
import { type Attempt, type Post, reachedNetwork } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import { removePost } from '../posts/write.ts';
import { noteIfSpent } from '../repeats/spent-occurrences.ts';
import type { Services } from '../services.ts';
import { type User, users } from '../users/user.ts';
import { identify, lookFor } from './steps/find.ts';

async function deleteAttempt(services: Services, owner: User, post: Post, attempt: Attempt): Promise<void> {
  const network = networkOf(post);
  const otherwise = `The post is kept. You can delete it on ${network.name} yourself, and then delete it here.`;
  try {
    const destination = await openDestination(services, owner, post, { as: attempt.account });
    const found =
      attempt.outcome === 'unclear'
        ? await lookFor(services, owner, post, attempt)
        : await identify(destination, post, attempt);
    if (!found && attempt.outcome !== 'unclear') {
      throw new Problem(
        409,
        'not_found_on_reddit',
        `No post of ${network.accountName(destination)} fits this one. ${otherwise}`,
      );
    }
    if (found && !found.isDeleted) await destination.delete(found.id);
  } catch (error) {
    const { trouble, message } = asDestinationError(error);
    const isOurSide = ['noCredentials', 'notConnected', 'otherAccount'].includes(trouble);
    throw new Problem(
      isOurSide ? 409 : 502,
      isOurSide ? 'reddit_not_connected' : 'reddit_unavailable',
      `${message} ${otherwise}`,
    );
  }
}

async function deleteFromReddit(services: Services, post: Post): Promise<void> {
  const latest = post.attempts.findLast(
    (attempt) => reachedNetwork(attempt) || attempt.outcome === 'unclear',
  );
  // The owner was asked to delete earlier attempts of theirs, and one that was never identified cannot be found now.
  const mayBeUp = post.attempts.filter(
    (attempt) => attempt.outcome !== 'deleted' && (attempt === latest || attempt.isVerified),
  );
  const owner = await users.get(services.table, { id: post.ownerId });
  if (owner) for (const attempt of mayBeUp) await deleteAttempt(services, owner, post, attempt);
}

interface DeleteOptions {
  fromReddit?: boolean | undefined;
  /** Throws if the post, as it now is, must not be deleted. */
  guard?: (current: Post) => void;
}

/** Once this resolves, nothing more of the post is submitted. */
export async function deletePost(
  services: Services,
  known: Saved<Post>,
  { fromReddit = false, guard }: DeleteOptions = {},
): Promise<void> {
  const { table } = services;
  let current: Saved<Post> | undefined = known;
  while (current) {
    const post: Saved<Post> = current;
    guard?.(post);
    refuseWhileSubmitting(post);
    if (fromReddit) await deleteFromReddit(services, post);
    await keepPlaceOf(services, post);
    await noteIfSpent(table, post);
    current = (await removePost(services, post)) ? undefined : await posts.get(table, post);
    if (!current) await moveWakeUpOf(services, post, undefined);
  }
}
