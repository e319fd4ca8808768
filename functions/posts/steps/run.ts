import type { User } from '../../accounts/user.ts';
import type { Saved } from '../../platform/table/records.ts';
import { RedditError } from '../../reddit/reddit-error.ts';
import type { Services } from '../../services.ts';
import { momentFor } from '../apply.ts';
import type { Hindrance } from '../lifecycle/changes.ts';
import { type PostEvent, transition } from '../lifecycle/transition.ts';
import type { Post } from '../post.ts';
import { posts } from '../store.ts';

/** One wake-up's work on one post. Any number of runs may be at the same post at once. */
export class Run {
  /** As last read or written. `undefined` once it has been cancelled. */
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
      const after = transition(before, event, momentFor(this.services, this.owner));
      change = after && { before, after };
      return after;
    };
    this.post = await posts.change(this.services.table, this.post, edit, this.post);
    if (!this.post || !change) return undefined;
    this.hasWritten = true;
    if (change.before.state !== change.after.state) {
      this.services.log.info('Post moved on', { event: event.type, state: change.after.state });
    }
    return change;
  }

  /** A fault of our own is retried like one of Reddit's, so that it too ends in front of the owner. */
  hindranceOf(error: unknown): Hindrance {
    if (error instanceof RedditError) {
      const { trouble, message, retryAt, code } = error;
      if (trouble !== 'noCredentials') this.services.log.warn('Reddit did not help', { trouble, code });
      return { trouble, message, retryAt, code };
    }
    this.services.log.error('A step failed', error);
    return {
      trouble: 'unavailable',
      message: 'Something went wrong in Reprise.',
      retryAt: undefined,
      code: undefined,
    };
  }
}
