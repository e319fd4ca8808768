import { type ReactNode, useState } from 'react';
import { ApiError, api } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';
import { DateTimeField } from '../time/date-time-field.tsx';
import { addDays, fromLocal, toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Form } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import type { Post } from './post.ts';

export function MoveDialog({
  post,
  onClose,
  children,
}: {
  post: Post;
  onClose: () => void;
  children?: ReactNode;
}) {
  const { zone, zoneName, now, today, formatInline } = useTime();
  const [date, setDate] = useState(
    post.state === 'scheduled' && post.submissionDate
      ? toLocal(post.submissionDate, zone)
      : `${addDays(today, 1)} 09:00`,
  );
  const [isHeld, setHeld] = useState(post.attention === 'notSent');

  async function reschedule() {
    const params = { id: post.id };
    // A held post takes a date only once it is skipped, which a mistyped date must not bring about.
    if (isHeld) {
      const message = 'Pick a time in the future.';
      if (!(fromLocal(date, zone) > now))
        throw new ApiError(400, 'invalid_input', message, [{ field: 'date', message }]);
      const attemptNumber = post.detailedStatus.at(-1)?.attemptNumber;
      await api('POST /api/scheduledPosts/{id}/skip', { params, body: { attemptNumber } });
      setHeld(false);
    }
    return api('PUT /api/scheduledPosts/{id}', { params, body: { date, timezone: zone } });
  }
  const move = useChange(reschedule, {
    onSuccess: ({ submissionDate }) => {
      if (submissionDate) toast(`Moved to ${formatInline(submissionDate)}.`);
      onClose();
    },
  });
  return (
    <Dialog title="Move this post" onClose={onClose}>
      <Form onSubmit={() => move.mutate()} error={move.error}>
        {children}
        <DateTimeField
          name="date"
          label="New date"
          hint={`Time zone: ${zoneName}.`}
          value={date}
          onChange={setDate}
        />
        <div className="dialog-actions">
          <Button onClick={onClose}>Go back</Button>
          <Button type="submit" variant="primary" isBusy={move.isPending}>
            Move
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
