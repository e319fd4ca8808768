import type { Attempt } from './post.ts';

/** From its check or from a follow-up look, whichever came last. One that the owner gave comes first. */
export function latestScore(attempt: Attempt | undefined): number | null {
  const { checked, seen } = attempt ?? {};
  return (seen && (seen.isByOwner || seen.at > (checked?.at ?? 0)) ? seen : checked)?.score ?? null;
}
