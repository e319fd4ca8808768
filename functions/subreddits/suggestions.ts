import { tallyOf } from '../posts/ledger.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { isSameSubreddit } from '../values/subreddit-name.ts';
import { askReddit } from './lookups.ts';
import { allNotesOf } from './notes.ts';
import { MAX_SUGGESTIONS } from './reddit-reads.ts';

const SHORTEST_NAME = 2;
/** The rest of the list is left to Reddit's suggestions. */
const MOST_OWN = 5;

/** What has been typed of the name itself, after any `r/` or address. */
const startOfName = (typed: string) =>
  typed
    .trim()
    .toLowerCase()
    .replace(/^(.*reddit\.com)?\/?(r\/)?/, '')
    .replace(/^(u|user)\//, 'u_')
    .replace(/[/?#].*|\s/g, '');

/** Those with posts or notes, the most used first. */
async function ownSubreddits(services: Services, userId: string, start: string) {
  const [{ subreddits }, notes] = await Promise.all([
    tallyOf(services, userId),
    allNotesOf(services.table, userId),
  ]);
  // A failed post may be a misspelt one.
  const used = subreddits
    .map(({ name, posts, failed }) => ({ name, posts: posts - failed }))
    .filter(({ posts }) => posts > 0);
  const onlyNoted = notes
    .filter(({ subreddit }) => !used.some(({ name }) => isSameSubreddit(name, subreddit)))
    .map(({ subreddit }) => ({ name: subreddit, posts: 0 }));
  const starts = (name: string) => Number(name.toLowerCase().startsWith(start));
  return [...used, ...onlyNoted]
    .filter(({ name }) => name.toLowerCase().includes(start))
    .sort((a, b) => starts(b.name) - starts(a.name) || b.posts - a.posts);
}

export async function suggestSubreddits(services: Services, user: User, typed: string) {
  const start = startOfName(typed);
  const isWorthAsking = start.length >= SHORTEST_NAME && /^\w+$/.test(start);
  const [own, asked] = await Promise.all([
    ownSubreddits(services, user.id, start),
    isWorthAsking ? askReddit(services, user, (lookups) => lookups.suggestions(start)) : undefined,
  ]);
  const known = asked?.answer ?? [];
  const first = own.slice(0, Math.max(MOST_OWN, MAX_SUGGESTIONS - known.length));
  const find = <Entry extends { name: string }>(entries: Entry[], name: string) =>
    entries.find((entry) => isSameSubreddit(entry.name, name));
  return [...first, ...known.filter(({ name }) => !find(first, name))]
    .slice(0, MAX_SUGGESTIONS)
    .map(({ name }) => ({
      ...(find(known, name) ?? { name, subscribers: null, isNsfw: false }),
      yourPosts: find(own, name)?.posts ?? 0,
    }));
}
