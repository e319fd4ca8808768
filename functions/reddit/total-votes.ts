/** Reddit shows no score below 0, so at 0 the total cannot be worked out. */
export function totalVotesOf(score: number, upvoteRatio: number | undefined): number | null {
  if (score <= 0 || upvoteRatio === undefined || upvoteRatio <= 0.5) return null;
  // In whole per cent, since 2 * 0.7 - 1 is not 0.4 in floating point, and halves would round the wrong way.
  const margin = Math.round(upvoteRatio * 200) - 100;
  return margin > 0 ? Math.round((score * 100) / margin) : null;
}
