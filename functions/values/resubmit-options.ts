import * as z from 'zod';
import { invalidFields } from '../platform/problem.ts';

export const MAX_ATTEMPTS = 10;
const MINUTES_IN_A_YEAR = 525_600;

const amount = (max: number) =>
  z
    .int()
    .min(0, 'Invalid Resubmit Options: must not be negative.')
    .max(max, `Invalid Resubmit Options: must be at most ${max}.`);

export const resubmitOptionsSchema = z.object({
  resubmitOptionsActivated: z.boolean().describe('Check the score, and delete and resubmit on a miss.'),
  noOfAttempts: amount(MAX_ATTEMPTS).describe('Submissions in all, the first included.'),
  checkAfterInterval: amount(MINUTES_IN_A_YEAR).describe('Minutes from a submission to its check.'),
  submitAfterInterval: amount(MINUTES_IN_A_YEAR).describe(
    'Minutes from a failed check to the next submission.',
  ),
  minScoreRequired: amount(1_000_000).describe('The score that counts as success.'),
  minTotalVotes: amount(1_000_000).describe('Total votes that also count as success; 0 for no such goal.'),
  keepIfHasComments: z.boolean().describe('A comment by someone else also counts as success.'),
  deleteAfterLastAttempt: z.boolean().describe('Delete the last attempt too if it misses.'),
  resubmitInQueue: z.boolean().describe('Resubmit in the first free queue slot after `submitAfterInterval`.'),
});

export type ResubmitOptions = z.output<typeof resubmitOptionsSchema>;

export const NO_RESUBMISSION: ResubmitOptions = {
  resubmitOptionsActivated: false,
  noOfAttempts: 0,
  checkAfterInterval: 0,
  submitAfterInterval: 0,
  minScoreRequired: 0,
  minTotalVotes: 0,
  keepIfHasComments: false,
  deleteAfterLastAttempt: false,
  resubmitInQueue: false,
};

const REQUIRED = ['noOfAttempts', 'checkAfterInterval', 'submitAfterInterval', 'minScoreRequired'] as const;

export function validateResubmitOptions(options: ResubmitOptions): void {
  const missing = options.resubmitOptionsActivated ? REQUIRED.filter((field) => options[field] <= 0) : [];
  if (missing.length === 0) return;
  const message = 'Invalid Resubmit Options: must be above 0 while resubmission is on.';
  throw invalidFields(
    missing.map((field) => ({ field, message })),
    'invalid_resubmit_options',
  );
}
