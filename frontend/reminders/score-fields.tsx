import { ApiError } from '../api/client.ts';
import { TextField } from '../ui/fields.tsx';
import { useFields } from '../ui/form.tsx';
import type { Reminder } from './reminder.ts';
import { parseCount } from './typed-count.ts';

export type Goal = Pick<Reminder, 'minScoreRequired' | 'minTotalVotes' | 'keepIfHasComments'>;

const COUNT = { inputMode: 'decimal', autoComplete: 'off' } as const;

export function countIn(field: string, typed: string): number {
  const count = parseCount(typed);
  if (!Number.isNaN(count)) return count;
  const message = 'Type a whole number, such as 12, or a short one such as 1.2k.';
  throw new ApiError(400, 'invalid_input', message, [{ field, message }]);
}

/** Asks for every number that can meet this goal. `read` throws if one of them is not a count. */
export function useScoreFields(goal: Goal | undefined) {
  const { minScoreRequired, minTotalVotes = 0, keepIfHasComments } = goal ?? {};
  const { values, field } = useFields({ score: '', totalVotes: '', comments: '' });
  const read = () => ({
    score: countIn('score', values.score),
    totalVotes: values.totalVotes.trim() ? countIn('totalVotes', values.totalVotes) : undefined,
    // Left blank, it would count as none and bring on a resubmission that the owner ruled out.
    comments: keepIfHasComments ? countIn('comments', values.comments) : undefined,
  });
  const fields = (
    <>
      <TextField
        label="Score"
        hint={`The number between the arrows.${goal ? ` Your goal is ${minScoreRequired}.` : ''}`}
        {...COUNT}
        {...field('score')}
      />
      {keepIfHasComments && (
        <TextField
          label="Comments"
          hint="By other people. One is enough to keep the post."
          {...COUNT}
          {...field('comments')}
        />
      )}
      {minTotalVotes > 0 && (
        <TextField
          label="Total votes (optional)"
          hint={`Up and down together, if you know. ${minTotalVotes} also meet the goal.`}
          {...COUNT}
          {...field('totalVotes')}
        />
      )}
    </>
  );
  return { fields, read };
}
