import { type BodyOf, send } from '../api/client.ts';
import { refreshAll } from '../api/query-client.ts';
import type { Post } from '../posts/post.ts';
import { toast, toastError } from '../ui/toast.tsx';
import type { ReminderProps } from './reminder.ts';

type Action = Post['actions'][number];

/** Where an answer goes. It names the attempt on screen, so that an old page cannot answer for a newer one. */
export type Addressee = ({ id: string } | { token: string }) & { attemptNumber?: number | null | undefined };

export const byLink = ({ reminder, token }: ReminderProps): Addressee => ({
  token,
  attemptNumber: reminder.attemptNumber,
});

export const bySession = ({ id, detailedStatus }: Post): Addressee => ({
  id,
  attemptNumber: detailedStatus.at(-1)?.attemptNumber,
});

const DONE: Partial<Record<Action, string>> = {
  posted: 'Marked as posted.',
  score: 'Score saved.',
  removed: 'Marked as removed.',
  snooze: 'Snoozed.',
  skip: 'Skipped.',
  keep: 'It stays up, with no further attempt.',
  reschedule: 'It has its new time.',
  undo: 'Undone.',
};

/** Gives an answer, and offers to take it back. */
export async function answer<Name extends Action>(
  { attemptNumber, ...params }: Addressee,
  action: Name,
  body?: BodyOf<`POST /api/scheduledPosts/{id}/${Name}`>,
  done = DONE[action],
): Promise<void> {
  const endpoint = `POST /api/${'token' in params ? 'reminders/{token}' : 'scheduledPosts/{id}'}/${action}`;
  const { actions } = (await send(endpoint, { params, body: { ...body, attemptNumber } })).data as Pick<
    Post,
    'actions'
  >;
  const undo = { label: 'Undo', onClick: () => answer(params, 'undo').then(refreshAll, toastError) };
  if (done) toast(done, actions.includes('undo') ? undo : undefined);
}
