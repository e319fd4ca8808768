import './reminders.css';
import { useApi } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Notice } from '../ui/notice.tsx';
import { Outcome } from './outcome.tsx';
import { PostTask } from './post-task.tsx';
import type { ReminderProps } from './reminder.ts';
import { ScoreTask } from './score-task.tsx';

/** Kept current, so that a post answered on one device is not offered again on another. */
export const useReminder = (token: string) =>
  useApi(
    'GET /api/reminders/{token}',
    { params: { token } },
    { refetchInterval: (known) => (known ? 10_000 : false) },
  );

export function ReminderBody(props: ReminderProps) {
  const { awaiting, attemptNumber, snoozedUntil, timezone } = props.reminder;
  const Task = awaiting === 'post' ? PostTask : awaiting === 'score' ? ScoreTask : Outcome;
  return (
    <>
      {snoozedUntil && (
        <Notice title="Snoozed">
          You will be reminded again: <Time value={snoozedUntil} zone={timezone} />
        </Notice>
      )}
      <Task key={attemptNumber} {...props} />
    </>
  );
}
