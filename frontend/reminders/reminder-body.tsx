import './reminders.css';
import { useApi } from '../api/hooks.ts';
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
  const { awaiting, attemptNumber } = props.reminder;
  const Task = awaiting === 'post' ? PostTask : awaiting === 'score' ? ScoreTask : Outcome;
  return <Task key={attemptNumber} {...props} />;
}
