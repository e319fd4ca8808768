import { defineRecords } from '../../platform/table/records.ts';
import { type Table, userPartition } from '../../platform/table/table.ts';
import type { Feed, FeedId } from '../feed.ts';
import type { Seen } from './new-entries.ts';

/** A new article that is still to become a post. */
export interface PendingArticle {
  /** Fixed with the article, so that a poll that repeats the work makes the same post. */
  postId: string;
  title: string | null;
  /** As the feed has it. */
  link: string;
  originalLink: string;
  /** It may be an earlier article under a new link, so it is never scheduled. */
  isDoubtful: boolean;
  /** Why its link only stands in for a page of its own. It is then never scheduled. */
  linkNote?: string | undefined;
  /** It is dated ahead, and its page is not there yet. */
  notBefore?: number | undefined;
}

/** What became of an article, or of several that were held back. */
export interface Outcome {
  at: number;
  postId: string | null;
  title: string | null;
  note: string | null;
  /** Only where the feed goes to several places. */
  subreddit?: string | undefined;
  /** Nothing will be posted unless the owner acts, and they have not been told yet. */
  isUntold?: boolean | undefined;
}

/**
 * What auto-post knows about a feed. It is apart from the feed because it is large, and most polls do not
 * need it. One write both marks an article as seen and makes it pending, so a crash cannot lose it.
 */
export interface Watch extends FeedId {
  watchId: string;
  seen: Seen;
  pending: PendingArticle[];
  /** The latest first. */
  outcomes: Outcome[];
}

/** Enough for the notices of two full polls to five places. */
const KEPT_OUTCOMES = 110;

export const watches = defineRecords<FeedId, Watch>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `WATCH#${id}` }),
});

export const withOutcome = (watch: Watch, outcome: Outcome): Watch => ({
  ...watch,
  outcomes: [outcome, ...watch.outcomes].slice(0, KEPT_OUTCOMES),
});

export const outcomesOf = async (table: Table, feed: Feed): Promise<Outcome[]> =>
  (feed.autoPost && (await watches.get(table, feed))?.outcomes) || [];
