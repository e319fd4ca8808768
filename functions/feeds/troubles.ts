import { collect, queryAll, type Table, userPartition } from '../platform/table/table.ts';
import { summaryIn } from '../posts/store.ts';
import { durationWords } from '../values/duration-words.ts';
import { type Feed, feedsOf, isDead } from './feed.ts';

const NEWEST_DRAFTS = 100;

interface FeedTrouble {
  feedId: string;
  name: string;
  kind: 'dead' | 'drafts';
  message: string;
}

export function whyDead({ polling }: Feed): string | undefined {
  if (!polling?.last || !isDead(polling)) return undefined;
  const { last, failingSince = last.at } = polling;
  return `It could not be read for ${durationWords(last.at - failingSince)}. ${last.error}`;
}

/** The feeds that need their owner. Two queries, however many posts there are. */
export async function feedTroubles(table: Table, ownerId: string): Promise<FeedTrouble[]> {
  const all = await feedsOf(table, ownerId);
  if (all.length === 0) return [];
  const query = { index: 'byState', partition: userPartition(ownerId), prefix: 'draft#' } as const;
  const drafts = await collect(queryAll(table, { ...query, descending: true, limit: NEWEST_DRAFTS }));
  return all.flatMap((feed) => {
    const count = drafts.filter((row) => summaryIn(row).feedId === feed.id).length;
    const waiting = `${count === 1 ? '1 draft waits' : `${count} drafts wait`} for a time.`;
    const messages = { dead: whyDead(feed), drafts: count > 0 ? waiting : undefined };
    return (['dead', 'drafts'] as const).flatMap((kind) => {
      const message = messages[kind];
      return message ? { feedId: feed.id, name: feed.name, kind, message } : [];
    });
  });
}
