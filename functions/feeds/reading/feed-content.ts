export interface Entry {
  /** Plain text. */
  title: string | null;
  /** Absolute, http or https, and otherwise as the feed wrote it. */
  link: string;
  /** ISO 8601, in UTC. */
  publishDate: string | null;
  guid: string | null;
  categories: string[];
  /** The address of its audio or video. It is the `link` too, if the entry has no other. */
  media?: string;
  /** Set by `withOwnLinks`. */
  linkNote?: string;
}

export interface FeedContent {
  title: string | null;
  /** The page that the feed as a whole links to. */
  siteLink: string | undefined;
  /** In the feed's order. */
  entries: Entry[];
  /** How many entries were left out, because they have no link. */
  unlinked: number;
}

/** A document that is not a usable feed. The message is a sentence for the user. */
export class UnreadableFeed extends Error {}

export const MAX_ENTRIES = 50_000;

export const tooBig = () =>
  new UnreadableFeed(
    'The feed is over the limit of 50,000 entries, 1,000,000 tags or 20 MB of titles and links.',
  );
