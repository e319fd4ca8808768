import type { ResponseOf } from '../api/client.ts';

export type Reminder = ResponseOf<'GET /api/reminders/{token}'>;

/** A reminder, and the signed token that lets this page answer it. */
export interface ReminderProps {
  reminder: Reminder;
  token: string;
}
