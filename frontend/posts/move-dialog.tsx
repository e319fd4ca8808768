import { type ReactNode, useState } from 'react';
import { api } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';
import { DateTimeField } from '../time/date-time-field.tsx';
import { addDays, toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Dialog, SubmitOrCancel } from '../ui/dialog.tsx';
import { Form } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import { asSeen, type Post } from './post.ts';

export function MoveDialog({
  post,
  onClose,
  children,
}: {
  post: Post;
  onClose: () => void;
  children?: ReactNode;
}) {
  const { zone, zoneName, today, formatInline } = useTime();
  const [date, setDate] = useState(
    post.state === 'scheduled' && post.submissionDate
      ? toLocal(post.submissionDate, zone)
      : `${addDays(today, 1)} 09:00`,
  );
  const params = { id: post.id };
  const body = { date, timezone: zone, ...asSeen(post) };
  const isWaiting = post.attention === 'notSent' || post.awaiting === 'post';
  const reschedule = () =>
    isWaiting
      ? api('POST /api/scheduledPosts/{id}/reschedule', { params, body })
      : api('PUT /api/scheduledPosts/{id}', { params, body });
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
        <SubmitOrCancel isBusy={move.isPending} onCancel={onClose}>
          Move
        </SubmitOrCancel>
      </Form>
    </Dialog>
  );
}
