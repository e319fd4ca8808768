import { isDeepStrictEqual } from 'node:util';
import type { Post, Undo } from '../post.ts';

/** Names every field, also those that are absent, so that assigning it clears them. */
const undoablePart = (post: Undo['before']): Undo['before'] => ({
  state: post.state,
  awaiting: post.awaiting,
  attention: post.attention,
  note: post.note,
  isHeld: post.isHeld,
  snoozedUntil: post.snoozedUntil,
  isOwnersToPost: post.isOwnersToPost,
  firstDueAt: post.firstDueAt,
  dueAt: post.dueAt,
  rescheduledAt: post.rescheduledAt,
  timezone: post.timezone,
  step: post.step,
  chores: post.chores,
});

/** What takes `after` back to `before`. */
export const undoOf = (answer: string, before: Post, after: Post): Undo => ({
  answer,
  before: undoablePart(before),
  attempts: before.attempts.filter((old) => !after.attempts.some((kept) => isDeepStrictEqual(kept, old))),
  lastAttemptNumber: before.attempts.at(-1)?.number ?? 0,
});

export function undo(post: Post, { answer, before, attempts, lastAttemptNumber }: Undo, now: number): void {
  const untouched = post.attempts.filter(
    ({ number }) => number <= lastAttemptNumber && !attempts.some((old) => old.number === number),
  );
  // A notice that has gone out since must not go out again.
  const isStillToDo = ({ kind, id, at }: Post['chores'][number]) =>
    kind !== 'notice' || at > now || post.chores.some((task) => task.id === id);
  const chores = before.chores
    .filter(isStillToDo)
    .map((old) => post.chores.find(({ id }) => id === old.id) ?? old);
  Object.assign(post, undoablePart(before), {
    chores,
    undoneAt: now,
    attempts: [...untouched, ...attempts].sort((one, other) => one.number - other.number),
  });
  // The owner is here, and needs no nudge that is overdue.
  if (post.step?.kind === 'nudge' && post.step.at <= now) post.step = null;
  // The slip may have been in the link or the time, and the post on its network all the same.
  if (answer === 'posted' && post.attention !== 'unclear') post.isOwnersToPost = true;
}
