import { ExternalLink } from 'lucide-react';
import { useChange } from '../api/hooks.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Card } from '../ui/page.tsx';
import { answer, byLink } from './answer.ts';
import { RemovedButton, SkipButton, SnoozeButton } from './answer-buttons.tsx';
import { CorrectPostedButton } from './corrections.tsx';
import type { ReminderProps } from './reminder.ts';
import { useScoreFields } from './score-fields.tsx';

export function ScoreTask(props: ReminderProps) {
  const { lookUrl, actions, submissionDate, postRedditUrl, timezone } = props.reminder;
  const { fields, read } = useScoreFields(props.reminder);
  const to = byLink(props);
  const report = useChange(async () => answer(to, 'score', read()));

  return (
    <Card>
      {lookUrl && (
        <ButtonLink href={lookUrl} size="large">
          Look at it on {props.reminder.networkName} <ExternalLink />
        </ButtonLink>
      )}
      <Form onSubmit={() => report.mutate()} error={report.error}>
        {fields}
        <Button type="submit" variant="primary" size="large" isBusy={report.isPending}>
          Save the score
        </Button>
      </Form>
      <div className="reminder-choices">
        <SnoozeButton to={to} />
        <SkipButton to={to} what="check">
          The post stays up as it is, and gets no further attempt.
        </SkipButton>
        <RemovedButton to={to} />
        {actions.includes('posted') && submissionDate && (
          <CorrectPostedButton to={to} link={postRedditUrl} postedAt={submissionDate} timezone={timezone} />
        )}
      </div>
    </Card>
  );
}
