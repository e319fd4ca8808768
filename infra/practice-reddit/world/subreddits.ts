import { sampleSubreddits } from './samples.ts';
import { type State, sameName } from './state.ts';

export interface Flair {
  id: string;
  text: string;
  editable?: boolean;
  modOnly?: boolean;
}

/** Under Reddit's own names, since `post_requirements` serves this as it is. */
const noRequirements = {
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

const openSubreddit = (name: string): Subreddit => ({
  name,
  description: '',
  subscribers: 1200,
  access: 'public',
  contributors: [],
  bannedAccounts: [],
  submissionType: 'any',
  allowImages: true,
  allowGalleries: true,
  allowCrossposts: true,
  nsfw: false,
  flairs: [],
  usersChooseFlair: true,
  rules: [],
  requirements: noRequirements,
  removesPosts: null,
  history: null,
});

const changed = (subreddit: Subreddit, changes: SubredditChanges): Subreddit => ({
  ...subreddit,
  ...changes,
  requirements: { ...subreddit.requirements, ...changes.requirements },
});

const samples = new Map(
  Object.entries(sampleSubreddits).map(([name, changes]) => [
    name.toLowerCase(),
    changed(openSubreddit(name), changes),
  ]),
);

export const isSubredditName = (name: string): boolean => /^([a-z0-9]\w{1,20}|u_[\w-]{3,20})$/i.test(name);

export const profileOwner = (name: string): string | undefined => /^u_(.+)/i.exec(name)?.[1];

/** Any well-formed name is an open subreddit until it is configured otherwise. */
export function subredditNamed(state: State, name: string): Subreddit {
  const key = name.toLowerCase();
  const known = state.subreddits.get(key) ?? samples.get(key);
  if (known) return known;
  if (!isSubredditName(name)) return { ...openSubreddit(name), access: 'missing' };
  const owner = profileOwner(name);
  return changed(openSubreddit(name), owner ? { access: 'restricted', contributors: [owner] } : {});
}

export function configureSubreddit(state: State, name: string, changes: SubredditChanges): void {
  if (!isSubredditName(name)) throw new Error(`"${name}" is not a subreddit name. Give it without r/.`);
  state.subreddits.set(name.toLowerCase(), changed(subredditNamed(state, name), changes));
}

export const knownSubreddits = (state: State): Subreddit[] => [
  ...new Map([...samples, ...state.subreddits]).values(),
];

const includesAccount = (names: string[], account: string) => names.some((name) => sameName(name, account));

export const isContributor = (subreddit: Subreddit, account: string): boolean =>
  includesAccount(subreddit.contributors, account);

export const isBannedFrom = (subreddit: Subreddit, account: string): boolean =>
  includesAccount(subreddit.bannedAccounts, account);

/** To its contributors, a private or restricted subreddit is like any other. */
export const accessFor = (subreddit: Subreddit, account: string): Subreddit['access'] =>
  ['private', 'restricted'].includes(subreddit.access) && isContributor(subreddit, account)
    ? 'public'
    : subreddit.access;
