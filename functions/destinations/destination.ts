import type { Services } from '../services.ts';

/** What a post says, and where. */
export interface Content {
  /** A subreddit, or a community as `name@host`. */
  subreddit: string;
  title: string;
  kind: 'link' | 'text' | 'image' | 'gallery' | 'crosspost';
  text: string | null;
  url: string | null;
  crosspostOf: string | null;
  sendReplies: boolean;
  nsfw: boolean;
  spoiler: boolean;
  flairId: string | null;
  flairText: string | null;
}

export interface Image {
  name: string;
  type: string;
  bytes: Uint8Array;
  caption: string;
}

/** Hands over a post's images one at a time, since they would not fit in memory together. */
export type EachImage = (upload: (image: Image) => Promise<void>) => Promise<void>;

/** Where a post is. An id is unique among all networks and servers, and a link that an app shares may name none. */
export interface PostLink {
  id: string | undefined;
  /** A whole address, or a path on Reddit's site. */
  permalink: string;
}

export type NewPost = PostLink & { id: string };

/** A post as its network shows it. */
export interface FoundPost extends NewPost {
  title: string;
  subreddit: string;
  author: string;
  /** By our clock. */
  createdAt: number;
  url: string;
  score: number;
  totalVotes: number | null;
  comments: number;
  /** `comments` leaves out those of the post's author. */
  countsOthersOnly?: boolean;
  /** Why its score and comments cannot be believed. Nothing is judged or deleted on them then. */
  doubt?: string | undefined;
  /** Who took it down: `deleted` for its author, `moderator`, or a word of the network's own. */
  removedBy: string | undefined;
  isDeleted: boolean;
  /** The uploads that it shows, if it is a post of images. */
  assetIds: string[];
  showsImages: boolean;
}

export interface Prepared {
  /** By which a look can recognise its images. */
  assetIds: string[];
  /** Never sends after `sendBy`, and never twice. Answers `undefined` if the network took it and will build it later. */
  submit(sendBy: number): Promise<NewPost | undefined>;
}

/** A subreddit or a community. */
export interface Place {
  name: string;
  title: string;
  isNsfw: boolean;
  /** Why this account cannot post there. */
  obstacle?: string | undefined;
  /** Why scores from there cannot be believed. */
  doubt?: string | undefined;
}

/** Stands for the author of a notice from the moderators or their bots, and of our answer to one. */
export const MODERATORS = '[moderators]';

/** A network's API as one account. Every call rejects with a `DestinationError`. */
export interface Destination {
  services: Services;
  /** The account's name, as `FoundPost` gives authors. */
  name: string;
  server: string | null;
  /** Rejects if the account may not post just now. */
  ensureReady(): Promise<void>;
  /** All that can be done before the claim. None of it is public, so it is safe to repeat. */
  prepare(content: Content, eachImage: EachImage): Promise<Prepared>;
  /** The account's posts since then, oldest first. `mayHide` says that one which is there may be missing from them. */
  listOwn(
    since: number,
    about: Pick<Content, 'subreddit' | 'nsfw'>,
  ): Promise<{ posts: FoundPost[]; mayHide: boolean }>;
  read(id: string): Promise<FoundPost | undefined>;
  /** The author of each comment on a post, as far as one page shows them. */
  commenters(id: string): Promise<string[]>;
  /** Resolves only once the post is seen to be deleted. */
  delete(id: string, sendBy?: number): Promise<void>;
  comment(id: string, text: string, sendBy: number): Promise<void>;
  /** Answers `undefined` for a place that does not exist. */
  lookUp(subreddit: string): Promise<Place | undefined>;
  /** When the place's best posts were submitted. */
  topPostTimes(subreddit: string): Promise<number[]>;
  /** Places whose names are like this. Reddit's suggestions say more, and are in `subreddits`. */
  search?(words: string): Promise<Place[]>;
  /** Looks into an error, and answers with the one to act on. */
  explain(error: unknown, subreddit?: string): Promise<unknown>;
  /** Keeps the other posts back that a rate limit also applies to. */
  holdUntil(instant: number): Promise<void>;
}

export const isSameAccount = (one: string, other: string): boolean =>
  one.toLowerCase() === other.toLowerCase();
