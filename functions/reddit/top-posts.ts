import * as z from 'zod';
import { SECOND } from '../platform/clock.ts';
import type { RedditAccount } from './account.ts';
import { listingOf } from './posts.ts';

const PAGES = 2;
const topListing = listingOf(z.object({ created_utc: z.number() }));

/** When the subreddit's best posts of the past year were submitted. Nothing else of them is kept. */
export async function readTopPostTimes(reddit: RedditAccount, subreddit: string): Promise<number[]> {
  const times: number[] = [];
  let after: string | undefined;
  for (let page = 0; page < PAGES; page++) {
    const listing = await reddit.read(`/r/${subreddit}/top`, { t: 'year', limit: 100, after }, topListing);
    times.push(...listing.items.map((post) => post.created_utc * SECOND));
    after = listing.after;
    // The list has run out, so it holds every post, the worst included.
    if (!after) return times.slice(0, Math.ceil(times.length / 2));
  }
  return times;
}
