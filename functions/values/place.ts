/** `r/name`, `u/name` for a profile, or `!name@host` for a community. */
export function placeOf(subreddit: string): string {
  if (subreddit.includes('@')) return `!${subreddit}`;
  return subreddit.startsWith('u_') ? `u/${subreddit.slice('u_'.length)}` : `r/${subreddit}`;
}
