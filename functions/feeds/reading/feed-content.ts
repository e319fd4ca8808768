export interface Entry {
  /** Plain text. */
  title: string | null;
  /** Absolute, http or https, and otherwise as the feed wrote it. */
  link: string;
  /** ISO 8601, in UTC. */
  publishDate: string | null;
  guid: string | null;
  categories: string[];
}

export interface FeedContent {
  title: string | null;
  /** In the feed's order. Entries with no link are left out. */
  entries: Entry[];
}

/** A document that is not a usable feed. The message is a sentence for the user. */
export class UnreadableFeed extends Error {}

export const MAX_ENTRIES = 50_000;

export const tooBig = () =>
  new UnreadableFeed(
    'The feed is over the limit of 50,000 entries, 1,000,000 tags or 20 MB of titles and links.',
  );
