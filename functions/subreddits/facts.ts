import type { PostFields } from '../posts/fields.ts';

export const ACCESS = [
  'open',
  'restricted',
  'private',
  'quarantined',
  'hidden',
  'banned',
  'missing',
] as const;
export type Access = (typeof ACCESS)[number];

export type Kind = PostFields['kind'];

/** A subreddit as one Reddit account sees it. */
export interface About {
  name: string;
  access: Access;
  /** Absent where Reddit does not let the account look inside. */
  details?: {
    description: string;
    subscribers: number | null;
    isNsfw: boolean;
    isAccountBanned: boolean;
    allowsSpoilers: boolean;
    kinds: Kind[];
    guidelines: string;
  };
}

export interface Rule {
  title: string;
  description: string;
}

export interface TextRequirements {
  minLength: number | null;
  maxLength: number | null;
  /** Any one will do, as with `patterns`. */
  requiredWords: string[];
  bannedWords: string[];
  patterns: string[];
}

export interface Requirements {
  isFlairRequired: boolean;
  title: TextRequirements;
  body: TextRequirements;
  /** `required`, `notAllowed` or `none`, as is `gallery.captions`. */
  bodyPolicy: string;
  /** Empty if any domain will do. */
  allowedDomains: string[];
  bannedDomains: string[];
  repostDays: number | null;
  gallery: { minImages: number | null; maxImages: number | null; captions: string };
  guidelines: string;
}
