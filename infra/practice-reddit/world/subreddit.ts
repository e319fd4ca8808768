export interface Flair {
  id: string;
  text: string;
  editable?: boolean;
  modOnly?: boolean;
}

/** Under Reddit's own names, since `post_requirements` serves this as it is. */
export const noRequirements = {
  is_flair_required: false,
  title_text_min_length: null as number | null,
  title_text_max_length: null as number | null,
  title_required_strings: [] as string[],
  title_blacklisted_strings: [] as string[],
  title_regexes: [] as string[],
  body_restriction_policy: 'none' as 'none' | 'required' | 'notAllowed',
  body_text_min_length: null as number | null,
  body_text_max_length: null as number | null,
  body_required_strings: [] as string[],
  body_blacklisted_strings: [] as string[],
  body_regexes: [] as string[],
  link_restriction_policy: 'none' as 'none' | 'whitelist' | 'blacklist',
  domain_whitelist: [] as string[],
  domain_blacklist: [] as string[],
  link_repost_age: null as number | null,
  guidelines_text: '',
};

export interface Subreddit {
  name: string;
  description: string;
  subscribers: number;
  access: 'public' | 'restricted' | 'private' | 'quarantined' | 'gated' | 'banned' | 'missing';
  /** Accounts that may post although it is restricted or private. */
  contributors: string[];
  bannedAccounts: string[];
  submissionType: 'any' | 'link' | 'self';
  allowImages: boolean;
  allowGalleries: boolean;
  allowCrossposts: boolean;
  nsfw: boolean;
  flairs: Flair[];
  usersChooseFlair: boolean;
  rules: { title: string; description: string }[];
  requirements: typeof noRequirements;
  /** A `removed_by_category` that every new post gets at once, as from a spam filter. */
  removesPosts: string | null;
  /** Made-up past posts for its top listing, which do best around `peakHour` (UTC). */
  history: { posts: number; peakHour: number } | null;
}

export type SubredditChanges = Partial<Omit<Subreddit, 'name' | 'requirements'>> & {
  requirements?: Partial<Subreddit['requirements']>;
};
