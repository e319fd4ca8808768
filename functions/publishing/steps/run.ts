import { DestinationError } from '../../destinations/error.ts';
import { tellAdminsClientRefused } from '../../notifications/account-notices.ts';
import type { Saved } from '../../platform/table/records.ts';
import { momentFor } from '../../posts/apply-event.ts';
import type { Fault } from '../../posts/lifecycle/state-moves.ts';
import { type PostEvent, transition } from '../../posts/lifecycle/transition.ts';
import type { Post } from '../../posts/post.ts';
import { changePost } from '../../posts/write.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';

/** One wake-up's work on one post. Any number of runs may be at the same post at once. */
export class Run {
  /** As last read or written. `undefined` once it has been deleted. */
  post: Saved<Post> | undefined;
  hasWritten = false;

  constructor(
    readonly services: Services,
    readonly owner: User,
    post: Saved<Post>,
  ) {
    this.post = post;
  }

  /** Answers with the change if this run made it, and with `undefined` if the event was stale. */
  async record(event: PostEvent): Promise<{ before: Post; after: Post } | undefined> {
    if (!this.post) return undefined;
    let change: { before: Post; after: Post } | undefined;
    const edit = (before: Post) => {
      const after = transition(before, event, momentFor(this.services, this.owner, before));
      change = after && { before, after };
      return after;
    };
    this.post = await changePost(this.services, this.post, edit);
    if (!this.post || !change) return undefined;
    this.hasWritten = true;
    if (change.before.state !== change.after.state) {
      this.services.log.info('Post moved on', { event: event.type, state: change.after.state });
    }
    return change;
  }

  /** Only once the post has given up on its network: a refusal that passes is no news. */
  async alertIfClientIsRefused({ trouble }: Fault): Promise<void> {
    const isStillTrying = this.post?.state === 'scheduled' || this.post?.state === 'watching';
    if (trouble === 'clientRefused' && !isStillTrying) await tellAdminsClientRefused(this.services);
  }

  logFault(error: unknown): void {
    const { log } = this.services;
    if (!(error instanceof DestinationError)) log.error('A step failed', error);
    else if (error.trouble !== 'noCredentials')
      log.warn('The network did not help', { trouble: error.trouble, code: error.code });
  }

  /** Logs it too. A fault of our own is retried like one of the network's, so that it too ends in front of the owner. */
  faultOf(error: unknown): Fault {
    this.logFault(error);
    const { trouble, message, retryAt, code, details } =
      error instanceof DestinationError
        ? error
        : new DestinationError('unavailable', 'Something went wrong in Reprise.');
    const { advice, isDoubtful, isOfPlace } = details;
    return { trouble, message, retryAt, code, advice, isDoubtful, isOfPlace };
  }
}
