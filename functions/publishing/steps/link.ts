import { problemWithLink } from '../../feeds/original-link.ts';
import { defineNotices } from '../../notifications/define-notices.ts';
import { SECOND } from '../../platform/clock.ts';
import { formatLocal } from '../../platform/time-zones.ts';
import { SLIGHTLY_LATE } from '../../posts/lifecycle/gaps.ts';
import { deadLinkOf, linkLookTime, type Post, wantsLinkLook } from '../../posts/post.ts';
import { posts } from '../../posts/store.ts';
import { placeOf } from '../../values/place.ts';
import type { Run } from './run.ts';

const SHORTEST_LOOK = 2 * SECOND;

const { queueNotice, steps } = defineNotices('linknotice', {
  deadLink: {
    topic: 'attention',
    async write({ table, settings }, owner, { postId = '' }) {
      const post = await posts.get(table, { ownerId: owner.id, id: postId });
      if (!post?.dueAt || !deadLinkOf(post)) return undefined;
      const blocks = [
        `“${post.title}” in ${placeOf(post.subreddit)} is due at ${formatLocal(post.dueAt, post.timezone)}.`,
        deadLinkOf(post),
        post.url && { quote: post.url },
        'It stays scheduled unless you change it.',
        { button: 'See it in Reprise', url: `${settings.publicUrl}/posts/${post.id}` },
      ];
      return { subject: `The link does not open: ${post.title}`, blocks };
    },
  },
});

export const linkNoticeSteps = steps;

export function isLinkLookDue(post: Post, now: number): boolean {
  const { step, feedId, linkLookedAt = 0 } = post;
  if (!step || step.at > now) return (linkLookTime(post) ?? Number.POSITIVE_INFINITY) <= now;
  // Only a feed's post is worth a look when it is due already, as after a sleep or a long wait.
  return feedId !== undefined && wantsLinkLook(post) && linkLookedAt < now - SLIGHTLY_LATE;
}

export async function lookAtLink(run: Run, { id, url, step, revision }: Post): Promise<void> {
  const { services, owner } = run;
  const timeLimit = Math.max((step?.at ?? 0) - services.clock.now() - SHORTEST_LOOK, SHORTEST_LOOK);
  const problem =
    url && !owner.isDisabled
      ? await problemWithLink(services.fetcher, url, timeLimit).catch((error) => void run.logFault(error))
      : undefined;
  const change = await run.record({ type: 'linkSeen', revision, problem });
  if (!change?.after.deadLink) return;
  const notice = { ownerId: owner.id, ids: { postId: id }, onceFor: `${id}:${url}` };
  await queueNotice(services, 'deadLink', notice).catch((error) => run.logFault(error));
}
