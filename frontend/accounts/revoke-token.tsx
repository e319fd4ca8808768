import { useState } from 'react';
import { api, type ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { toast } from '../ui/toast.tsx';

export function RevokeToken({ id, name, scope }: ResponseOf<'GET /api/user/tokens'>[number]) {
  const isFull = scope === 'full';
  const notifications = useApi('GET /api/notifications', undefined, { enabled: isFull });
  const couldReadCalendar = isFull && Boolean(notifications.data?.calendarUrl);
  const channels = useApi('GET /api/notifications/channels', undefined, { enabled: isFull });
  const couldReadTopic = isFull && channels.data?.some(({ kind }) => kind === 'ntfy');
  const [renews, setRenews] = useState(false);

  async function revoke() {
    await api('DELETE /api/user/tokens/{id}', { params: { id }, query: { renewCalendar: renews } });
    if (renews) toast('Your calendar has a new address. It is under Settings, Notifications.');
  }

  return (
    <ConfirmButton
      label="Revoke"
      button={{ size: 'small', 'aria-label': `Revoke ${name}` }}
      title="Revoke this token?"
      confirmLabel="Revoke token"
      onConfirm={revoke}
    >
      <p>
        Whatever uses “{name}” stops working at once.{' '}
        {isFull && 'So does any device, channel or calendar address that it set up.'} Posts
        {isFull && ', repeats, feeds and connected accounts'} stay as they are.
      </p>
      {couldReadTopic && (
        <p>
          It could read your ntfy topic. If the token may have leaked, remove that under Notifications and add
          a new one.
        </p>
      )}
      {couldReadCalendar && (
        <Checkbox
          label="Also renew my calendar address"
          value={renews}
          onChange={setRenews}
          hint="This token could read it, and its links can answer your reminders. Renew it if the token may have leaked, then add the new one to your calendar."
        />
      )}
    </ConfirmButton>
  );
}
