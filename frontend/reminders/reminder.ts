import type { ResponseOf } from '../api/client.ts';

export type Reminder = ResponseOf<'GET /api/reminders/{token}'>;

/** A reminder, and the signed token that lets this page answer it. */
export interface ReminderProps {
  reminder: Reminder;
  token: string;
}

/** The input of an answer. It names the attempt on screen, so that an old page cannot answer for a newer one. */
export const answerTo = <Body extends object>({ reminder, token }: ReminderProps, body: Body) => ({
  params: { token },
  body: { ...body, attemptNumber: reminder.attemptNumber },
});
