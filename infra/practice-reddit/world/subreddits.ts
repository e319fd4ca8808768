import { sampleSubreddits } from './samples.ts';
import { type State, sameName } from './state.ts';
import { noRequirements, type Subreddit, type SubredditChanges } from './subreddit.ts';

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
