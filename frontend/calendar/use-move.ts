import { type KeyboardEvent, useState } from 'react';
import { api } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';
import type { Post } from '../posts/post.ts';
import { DAY, formatClock, fromLocal, MINUTE, nameDay, toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import type { View } from './period.ts';

/** A post, and the local time that it is going to. */
interface Move {
  post: Post;
  date: string;
}

const HOUR = 60 * MINUTE;

function stepOf(key: string, view: View): number | undefined {
  const vertical = view === 'week' ? HOUR : 7 * DAY;
  return { ArrowLeft: -DAY, ArrowRight: DAY, ArrowUp: -vertical, ArrowDown: vertical }[key];
}

/** Arrow keys only hold a post over a new time, since on the way it may pass one at which it would go out. */
export function useMove(view: View, showDay: (day: string) => void, onTimePassed: (move: Move) => void) {
  const { zone, now, today, formatInline } = useTime();
  const [held, hold] = useState<Move>();
  const [dragged, drag] = useState<Move>();
  const [focusId, setFocusId] = useState<string>();

  const saving = useChange(
    ({ post, date }: Move) =>
      api('PUT /api/scheduledPosts/{id}', { params: { id: post.id }, body: { date, timezone: zone } }),
    {
      onSuccess(moved, { post }) {
        const undo = () => saving.mutate({ post: moved, date: post.submissionDate ?? '' });
        toast(`Moved to ${formatInline(moved.submissionDate ?? 0)}.`, { label: 'Undo', onClick: undo });
      },
      onError: (error) => toastError(new Error(`Not moved. ${error.errors[0]?.message ?? error.message}`)),
    },
  );
  function moveTo(move: Move) {
    if (move.date === toLocal(move.post.submissionDate ?? 0, zone)) return;
    if (fromLocal(move.date, zone) <= now) onTimePassed(move);
    else saving.mutate(move);
  }

  function onKeyDown(event: KeyboardEvent, { post, date }: Move) {
    const step = event.altKey || event.metaKey ? undefined : stepOf(event.key, view);
    if (step) {
      const next = toLocal(Date.parse(`${date.replace(' ', 'T')}Z`) + step, 'UTC');
      hold({ post, date: next });
      setFocusId(post.id);
      showDay(next.slice(0, 10));
    } else if (held && (event.key === 'Enter' || event.key === 'Escape')) {
      if (event.key === 'Enter') moveTo(held);
      else showDay(toLocal(post.submissionDate ?? 0, zone).slice(0, 10));
      hold(undefined);
    } else return;
    event.preventDefault();
  }

  return {
    /** Where a post shows although the server does not have it there yet. */
    ahead: held ?? (saving.isPending && saving.variables.date.includes(' ') ? saving.variables : undefined),
    heldId: held?.post.id,
    question:
      held &&
      `Move to ${nameDay(held.date.slice(0, 10), today)} ${formatClock(held.date.slice(11))}? Enter moves it, Escape leaves it.`,
    /** A post that changes day is drawn anew, and has to take the focus along. */
    focusId,
    release() {
      hold(undefined);
      setFocusId(undefined);
    },
    dragged,
    drag,
    moveTo,
    onKeyDown,
  };
}

export type Mover = ReturnType<typeof useMove>;
