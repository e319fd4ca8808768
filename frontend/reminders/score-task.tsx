import { ExternalLink } from 'lucide-react';
import { api } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Card } from '../ui/page.tsx';
import { RemovedButton, SkipButton, SnoozeButton } from './answer-buttons.tsx';
import { answerTo, type ReminderProps } from './reminder.ts';
import { useScoreFields } from './score-fields.tsx';

export function ScoreTask(props: ReminderProps) {
  const { lookUrl } = props.reminder;
  const { fields, read } = useScoreFields(props.reminder);
  const report = useChange(async () => api('POST /api/reminders/{token}/score', answerTo(props, read())));

  return (
    <Card>
      {lookUrl && (
        <ButtonLink href={lookUrl} size="large">
          Look at it on Reddit <ExternalLink />
        </ButtonLink>
      )}
      <Form onSubmit={() => report.mutate()} error={report.error}>
        {fields}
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
