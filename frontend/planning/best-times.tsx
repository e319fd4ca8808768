// PLACEHOLDER
export function BestTimes(_: { subreddit: string; onPick: (date: string) => void }) {
  return null;
}
