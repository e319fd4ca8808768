import type { Post } from '../post.ts';
import { needAttention } from './state-moves.ts';

/** Nobody has seen a feed's post, so a dead link holds it. A link that its owner chose is theirs to judge. */
export function linkSeen(post: Post, problem: string | undefined, now: number): void {
  post.linkLookedAt = now;
  if (problem && post.feedId) {
    const advice = 'The article may have been withdrawn, or not be out yet.';
    needAttention(post, now, 'notSent', `Not sent, because its link does not open. ${problem} ${advice}`);
  } else {
    post.deadLink = problem && `Its link does not open. ${problem}`;
  }
}
