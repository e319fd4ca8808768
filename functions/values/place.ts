/** `r/name`, or `u/name` for a profile. */
export const placeOf = (subreddit: string): string =>
  subreddit.startsWith('u_') ? `u/${subreddit.slice('u_'.length)}` : `r/${subreddit}`;
