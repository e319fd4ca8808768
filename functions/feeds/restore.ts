import { forEachConcurrently } from '../platform/concurrency.ts';
import { collect } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { feeds, newPolling, polledFeeds } from './feed.ts';

const WIDTH = 16;

/**
 * A table restored from a backup has forgotten the articles that were posted since, and would post them again.
 * After this, whatever each feed holds at its next poll counts as old.
 */
export async function restartAutoPosts({ table, clock }: Services): Promise<void> {
  await forEachConcurrently(await collect(polledFeeds(table)), WIDTH, (id) =>
    feeds.change(table, id, (feed) => ({ ...feed, polling: feed.polling && newPolling(clock.now()) })),
  );
}
