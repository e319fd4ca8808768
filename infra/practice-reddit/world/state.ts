import type { Clock } from '../../../functions/platform/clock.ts';
import type { Subreddit } from './subreddit.ts';

export interface Comment {
  id: string;
  name: string;
  /** The fullname of the post or comment that this answers. */
  parent: string;
  author: string;
  body: string;
  createdAt: number;
  /** Pinned by a moderator. */
  isStickied?: boolean | undefined;
}

export interface Image {
  assetId: string;
  caption: string;
  outboundUrl: string;
}

export interface Post {
  id: string;
  name: string;
  permalink: string;
  kind: 'link' | 'self' | 'image' | 'gallery' | 'crosspost';
  author: string;
  subreddit: string;
  title: string;
  /** Only a link post has one. */
  url: string | null;
  text: string;
  images: Image[];
  crosspostOf: string | null;
  flair: { id: string; text: string } | null;
  nsfw: boolean;
  spoiler: boolean;
  sendReplies: boolean;
  createdAt: number;
  score: number;
  upvoteRatio: number;
  deleted: boolean;
  removedBy: string | null;
  comments: Comment[];
}

export type InboxItem = { recipient: string; unread: boolean } & (
  | { type: 'post_reply' | 'comment_reply'; name: string; postId: string }
  | ({ type: 'message'; subject: string } & Omit<Comment, 'parent'>)
);

export interface Grant {
  id: string;
  account: string;
  scopes: string[];
}

export interface Asset {
  mimeType: string;
  extension: string;
  fields: Record<string, string>;
  expiresAt: number;
  uploaded: boolean;
}

export const emptyState = () => ({
  lastId: Number.parseInt('1p00000', 36),
  /** Names as first typed, by their lower case. */
  accounts: new Map<string, string>(),
  codes: new Map<string, { grant: Grant; redirectUri: string; permanent: boolean; expiresAt: number }>(),
  accessTokens: new Map<string, { grant: Grant; expiresAt: number }>(),
  refreshTokens: new Map<string, { grant: Grant }>(),
  subreddits: new Map<string, Subreddit>(),
  posts: new Map<string, Post>(),
  assets: new Map<string, Asset>(),
  inbox: [] as InboxItem[],
});

export type State = ReturnType<typeof emptyState>;

/** Assign to these at any time. Durations are milliseconds. They are not saved with the state. */
export const defaultSettings = () => ({
  /** How long a new post stays out of its author's listing. */
  listingLag: 0,
  /** How far its clock is behind the one that it was given. */
  clockLag: 0,
  /** Each refresh token works once, and the reply carries its successor. */
  rotateRefreshTokens: false,
  /** Replies to a refresh carry no refresh token, and the old one stays good. */
  omitRefreshToken: false,
  /** Requests in each ten minutes, shared by all accounts. */
  quota: 1000,
  /** The least time between an account's posts; sooner gets `RATELIMIT`. */
  postInterval: 0,
  /** Success is reported as `errors: null`, as some endpoints have done since 2026. */
  nullErrors: false,
});

export interface Files {
  read(name: string): Uint8Array | undefined;
  write(name: string, bytes: Uint8Array): void;
}

/** Everything that a route or a control works on. */
export interface Site {
  clock: Clock;
  origin: string;
  client: { id: string; secret: string; redirectUri: string | undefined };
  settings: ReturnType<typeof defaultSettings>;
  state: State;
  files: Files;
  save(): void;
}

export function nextId(state: State): string {
  state.lastId += 1;
  return state.lastId.toString(36);
}

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
