import { ExternalLink } from 'lucide-react';
import { ApiError, api } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Card } from '../ui/page.tsx';
import { RemovedButton, SkipButton, SnoozeButton } from './answer-buttons.tsx';
import { answerTo, type ReminderProps } from './reminder.ts';
import { parseCount } from './typed-count.ts';

const COUNT = { inputMode: 'decimal', autoComplete: 'off' } as const;

function countIn(field: string, typed: string): number {
  const count = parseCount(typed);
  if (!Number.isNaN(count)) return count;
  const message = 'Type a whole number, such as 12, or 1.2k as Reddit shows it.';
  throw new ApiError(400, 'invalid_input', message, [{ field, message }]);
}

export function ScoreTask(props: ReminderProps) {
  const { lookUrl, minScoreRequired, minTotalVotes, keepIfHasComments } = props.reminder;
  const { values, field } = useFields({ score: '', totalVotes: '', comments: '' });
  const report = useChange(async () => {
    const reading = {
      score: countIn('score', values.score),
      totalVotes: values.totalVotes.trim() ? countIn('totalVotes', values.totalVotes) : undefined,
      // Left blank, it would count as none and bring on a resubmission that the owner ruled out.
      comments: keepIfHasComments ? countIn('comments', values.comments) : undefined,
    };
    return api('POST /api/reminders/{token}/score', answerTo(props, reading));
  });

  return (
    <Card>
      {lookUrl && (
        <ButtonLink href={lookUrl} size="large">
          Look at it on Reddit <ExternalLink />
        </ButtonLink>
      )}
      <Form onSubmit={() => report.mutate()} error={report.error}>
        <TextField
          label="Score"
          hint={`The number between the arrows. Your goal is ${minScoreRequired}.`}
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
        <Button type="submit" variant="primary" size="large" isBusy={report.isPending}>
          Save the score
        </Button>
      </Form>
      <div className="reminder-choices">
        <SnoozeButton {...props} />
        <SkipButton {...props} what="check">
          The post stays on Reddit as it is, and gets no further attempt.
        </SkipButton>
        <RemovedButton {...props} />
      </div>
    </Card>
  );
}
