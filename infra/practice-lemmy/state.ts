import type { Clock } from '../../functions/platform/clock.ts';

export type Software = 'lemmy0' | 'lemmy1' | 'piefed';

export interface Person {
  id: number;
  name: string;
  password: string;
  /** The two-factor code that it asks for. */
  code?: string;
  isBot?: boolean;
  isBanned?: boolean;
  hidesBots?: boolean;
  hidesRead?: boolean;
  showsNsfw?: boolean;
  /** Lemmy 0.19 lists no post of a community there. */
  blockedServer?: string;
}

export interface Community {
  id: number;
  name: string;
  /** Set for one on another server. */
  host?: string;
  /** A remote one that this server has not fetched yet. */
  isUnknown?: boolean;
  isNsfw?: boolean;
  isForModerators?: boolean;
  isDeleted?: boolean;
  moderators: string[];
  followers: string[];
  banned: string[];
}

export interface Post {
  id: number;
  author: string;
  communityId: number;
  title: string;
  url?: string | undefined;
  body?: string | undefined;
  altText?: string | undefined;
  isNsfw: boolean;
  createdAt: number;
  upvotes: number;
  downvotes: number;
  isDeleted: boolean;
  isRemoved: boolean;
  isPurged?: boolean;
  isLocked?: boolean;
  isPinned?: boolean;
  /** Its remote community has not echoed it. */
  isPending?: boolean;
  isRead?: boolean;
}

export interface Comment {
  id: number;
  postId: number;
  author: string;
  text: string;
  createdAt: number;
  isDistinguished?: boolean;
}

export const newState = (software: Software) => ({
  software,
  people: [] as Person[],
  communities: [] as Community[],
  posts: [] as Post[],
  comments: [] as Comment[],
  tokens: [] as { token: string; name: string; validUntil?: number | undefined }[],
  images: [] as { file: string; type: string; base64: string }[],
  signIns: 0,
});

export type State = ReturnType<typeof newState>;

export const defaultSettings = () => ({
  /** Applies the program's default rate limits, to all callers together. */
  isLimited: false,
  /** As later PieFed releases have. */
  tokenLifetime: undefined as number | undefined,
  blockedHost: 'blocked.example',
  largestImage: 10_000_000,
  /** How far its clock is behind the injected one. */
  clockLag: 0,
});

export interface Site {
  origin: string;
  clock: Pick<Clock, 'now'>;
  state: State;
  settings: ReturnType<typeof defaultSettings>;
}
