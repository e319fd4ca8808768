import type { PostView } from '../../functions/posts/view.ts';

export type Post = PostView;
export type Attempt = Post['detailedStatus'][number];

export const canMove = ({ state }: Post): boolean =>
  ['draft', 'scheduled', 'failed', 'skipped'].includes(state);

/** An assistant may change a draft at any moment, and its owner approves only the version on screen. */
export const asSeen = ({ state, revision }: Post) => (state === 'draft' ? { revision } : {});

/** An edit changes only attempts that are still to come. */
export const canEdit = (post: Post): boolean =>
  canMove(post) || ['awaitingOwner', 'watching', 'needsAttention'].includes(post.state);

const USUAL_POLL_MS = 15_000;
const QUICK_POLL_MS = 1500;

/** How soon to reload: right after the next thing is due to happen to one of these posts. */
export function pollInterval(posts: readonly Post[] | undefined, now: number): number {
  const waits = (posts ?? []).map(({ state, next }) => {
    const wait = next ? Date.parse(next.at) - now : USUAL_POLL_MS;
    if (state === 'submitting') return QUICK_POLL_MS;
    // What is long overdue is stuck, and asking faster would not help.
    return wait < -60_000 ? USUAL_POLL_MS : Math.max(wait, 0) + QUICK_POLL_MS;
  });
  return Math.min(USUAL_POLL_MS, ...waits);
}

/** States that belong together, as the list's `state` filter takes them. */
export const STATE_GROUPS = {
  upcoming: 'scheduled,submitting',
  needsMe: 'awaitingOwner,needsAttention,failed',
  sent: 'watching,posted,succeeded,missedGoal,removed',
};
