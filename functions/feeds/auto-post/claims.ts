import { derivedId } from '../../platform/ids.ts';
import { defineRecords } from '../../platform/table/records.ts';
import { type Table, userPartition } from '../../platform/table/table.ts';
import { articleKey, linkId } from '../../values/web-addresses.ts';
import type { PendingArticle } from './watch.ts';

/** The one post that auto-post may make of a link in a subreddit. It outlives the post, so a deleted one stays deleted. */
interface Claim {
  ownerId: string;
  subreddit: string;
  linkId: string;
  postId: string;
}

const claims = defineRecords<Omit<Claim, 'postId'>, Claim>({
  key: ({ ownerId, subreddit, linkId }) => ({
    pk: userPartition(ownerId),
    sk: `AUTOPOSTED#${subreddit.toLowerCase()}#${linkId}`,
  }),
});

/**
 * Whether this article is the first to want its links. Both are claimed, because a redirect may be followed
 * for one feed and fail for another, and each with the title too, because feeds add fragments of their own.
 * They go in a fixed order, so that of two at once exactly one wins.
 */
export async function claimLinks(table: Table, ownerId: string, subreddit: string, article: PendingArticle) {
  const { postId, title, link, originalLink } = article;
  const ids = [link, originalLink].flatMap((url) => [
    linkId(url),
    ...(title ? [derivedId(articleKey(url, title))] : []),
  ]);
  for (const id of new Set(ids.sort())) {
    const wanted = { ownerId, subreddit, linkId: id, postId };
    const claim = await claims.upsert(table, wanted, (current) => (current ? undefined : wanted));
    if (claim?.postId !== postId) return false;
  }
  return true;
}
