import type { ResubmitOptions } from '../values/resubmit-options.ts';

export type Goal = Pick<ResubmitOptions, 'minScoreRequired' | 'minTotalVotes' | 'keepIfHasComments'>;

export interface Reading {
  score: number;
  totalVotes: number | null;
  /** Not counting our own first comment. */
  comments: number | null;
}

export const goalOf = ({ minScoreRequired, minTotalVotes, keepIfHasComments }: Goal): Goal => ({
  minScoreRequired,
  minTotalVotes,
  keepIfHasComments,
});

export function judge(
  goal: Goal,
  { score, totalVotes, comments }: Reading,
): { isMet: boolean; reason: string } {
  const { minScoreRequired, minTotalVotes, keepIfHasComments } = goal;
  const met = (why: string) => ({ isMet: true, reason: `Succeed because ${why}` });
  if (score >= minScoreRequired) return met(`score ${score} >= minimum score ${minScoreRequired}`);
  if (minTotalVotes > 0 && totalVotes !== null && totalVotes >= minTotalVotes) {
    return met(`total votes ${totalVotes} >= minimum total votes ${minTotalVotes}`);
  }
  if (keepIfHasComments && comments) return met('has comments');

  const misses = [`score ${score} < minimum score ${minScoreRequired}`];
  if (minTotalVotes > 0) {
    misses.push(
      totalVotes === null
        ? 'total votes are unknown'
        : `total votes ${totalVotes} < minimum total votes ${minTotalVotes}`,
    );
  }
  if (keepIfHasComments) misses.push('has no comments');
  return { isMet: false, reason: `Failed because ${misses.join(' and ')}` };
}
