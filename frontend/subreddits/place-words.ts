import { isReddit, useConnections } from '../connections/connections.ts';
import { isCommunity } from './subreddit-name.ts';

const REDDIT_ONLY = { label: 'Subreddit', one: 'subreddit', many: 'subreddits', any: 'Any subreddit' };
const BOTH = {
  label: 'Subreddit or community',
  one: 'subreddit or community',
  many: 'subreddits and communities',
  // Short enough for a filter on a phone.
  any: 'Any place',
};

/** What to call the places that posts go to. Communities come up only with an account for them, or one among `names`. */
export function usePlaceWords(names: readonly string[] = []) {
  const { choices } = useConnections();
  return choices.every(isReddit) && !names.some(isCommunity) ? REDDIT_ONLY : BOTH;
}
