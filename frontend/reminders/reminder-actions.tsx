import { useApi } from '../api/hooks.ts';
import { Loaded } from '../ui/states.tsx';
import { MissedNotice } from './missed-notice.tsx';
import { ReminderBody, useReminder } from './reminder-body.tsx';

function Actions({ token }: { token: string }) {
  return (
    <Loaded query={useReminder(token)}>
      {(reminder) =>
        reminder.awaiting ? (
          <ReminderBody reminder={reminder} token={token} />
        ) : (
          <MissedNotice reminder={reminder} token={token} />
        )
      }
    </Loaded>
  );
}

/** What the reminder page asks of the owner, on the post's own page. */
export function ReminderActions({ post: { id } }: { post: { id: string } }) {
  const link = useApi('GET /api/scheduledPosts/{id}/reminder', { params: { id } }, { isLookup: true });
  return (
    <div className="stack reminder-embedded">
      <Loaded query={link}>{({ token }) => <Actions token={token} />}</Loaded>
    </div>
  );
}
