import { tallyOf } from '../posts/ledger.ts';
import type { Services } from '../services.ts';
import type { Connection, User } from '../users/user.ts';
import { isSameSubreddit } from '../values/subreddit-name.ts';
import { askServer } from './community-lookups.ts';
import { askReddit } from './lookups.ts';
import { allNotesOf } from './notes.ts';
import { connectionFor, isCommunity, isOnReddit } from './places.ts';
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
    .replace(/^(.*\/c\/|c\/|!)/, '')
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

async function networkSuggestions(
  services: Services,
  user: User,
  connection: Connection | undefined,
  start: string,
) {
  if (start.length < SHORTEST_NAME) return [];
  if (connection && !isOnReddit(connection)) {
    const [name = ''] = start.split('@');
    const { answer = [] } = await askServer(services, user, connection, ({ search }) => search(name));
    return answer
      .filter((place) => name === start || place.name.includes(start))
      .map(({ name, isNsfw }) => ({ name, isNsfw, subscribers: null }));
  }
  if (!/^\w+$/.test(start)) return [];
  return (
    (await askReddit(services, user, (lookups) => lookups.suggestions(start), { connection })).answer ?? []
  );
}

/** With a `connectionId`, even an empty one, only the user's own places on that network are among them. */
export async function suggestSubreddits(
  services: Services,
  user: User,
  typed: string,
  connectionId?: string,
) {
  const start = startOfName(typed);
  const connection = connectionFor(user, connectionId);
  const [everywhere, known] = await Promise.all([
    ownSubreddits(services, user.id, start),
    networkSuggestions(services, user, connection, start),
  ]);
  const own = everywhere.filter(
    ({ name }) => connectionId === undefined || isCommunity(name) !== isOnReddit(connection),
  );
  const first = own.slice(0, Math.max(MOST_OWN, MAX_SUGGESTIONS - known.length));
  const find = <Entry extends { name: string }>(entries: Entry[], name: string) =>
    entries.find((entry) => isSameSubreddit(entry.name, name));
  return [...first, ...known.filter(({ name }) => !find(first, name))]
    .slice(0, MAX_SUGGESTIONS)
    .map(({ name }) => ({
      ...(find<{ name: string; subscribers: number | null; isNsfw: boolean }>(known, name) ?? {
        name,
        subscribers: null,
        isNsfw: false,
      }),
      yourPosts: find(own, name)?.posts ?? 0,
    }));
}
