import type { ResubmitOptions } from '../../functions/values/resubmit-options.ts';
import { formatMinutes, MINUTE } from '../time/local-time.ts';
import { count } from '../ui/count.ts';

/** "under 5 points and 20 votes with no comments" */
export function describeMiss({
  minScoreRequired,
  minTotalVotes,
  keepIfHasComments,
}: ResubmitOptions): string {
  const votes = minTotalVotes > 0 ? ` and ${count(minTotalVotes, 'vote')}` : '';
  return `under ${count(minScoreRequired, 'point')}${votes}${keepIfHasComments ? ' with no comments' : ''}`;
}

interface Plan extends ResubmitOptions {
  isReminder: boolean;
  /** Unknown while the time is not chosen, or is "now". */
  at: number | undefined;
}

/** What happens after the first submission, in words. `format` names an instant within a sentence. */
export function describeResubmission(plan: Plan, format: (instant: number) => string): string {
  const { at, isReminder, checkAfterInterval, submitAfterInterval, noOfAttempts } = plan;
  if (!plan.resubmitOptionsActivated || !plan.minScoreRequired || !checkAfterInterval) return '';
  // A reminder's clock starts when its owner posts, which nobody knows yet.
  const checkAt = at === undefined || isReminder ? undefined : at + checkAfterInterval * MINUTE;
  const checked = checkAt ? format(checkAt) : `after ${formatMinutes(checkAfterInterval)}`;
  const condition = `If it is ${describeMiss(plan)} ${checked}`;
  const deletes = isReminder ? 'asks you to delete it' : 'deletes it';
  if (noOfAttempts <= 1) return `${condition}, ${plan.deleteAfterLastAttempt ? deletes : 'tells you'}.`;

  const wait = checkAt
    ? format(checkAt + submitAfterInterval * MINUTE)
    : `${formatMinutes(submitAfterInterval)} later`;
  const again = plan.resubmitInQueue
    ? `in your first free slot ${checkAt ? 'from' : 'at least'} ${wait}`
    : wait;
  const retries = isReminder ? 'reminds you again' : 'tries again';
  const last = plan.deleteAfterLastAttempt ? 'is deleted too if it misses' : 'stays up either way';
  return `${condition}, ${deletes} and ${retries} ${again}, up to ${noOfAttempts} attempts in all. The last one ${last}.`;
}
