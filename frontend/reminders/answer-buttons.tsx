import { AlarmClock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { formatMinutes } from '../time/local-time.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmButton, Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { toast } from '../ui/toast.tsx';
import { answerTo, type ReminderProps } from './reminder.ts';

const SNOOZE_MINUTES = [15, 60, 180, 1440];

export function SnoozeButton(props: ReminderProps) {
  const [isOpen, setOpen] = useState(false);
  const snooze = useApiMutation('POST /api/reminders/{token}/snooze', {
    onSuccess: () => {
      setOpen(false);
      toast('Snoozed.');
    },
  });
  return (
    <>
      <Button onClick={() => setOpen(true)}>
        <AlarmClock /> Snooze
      </Button>
      {isOpen && (
        <Dialog title="Remind me again in" onClose={() => setOpen(false)}>
          {snooze.error && <Notice tone="danger">{snooze.error.message}</Notice>}
          <div className="reminder-choices">
            {SNOOZE_MINUTES.map((minutes) => (
              <Button
                key={minutes}
                size="large"
                isBusy={snooze.isPending}
                onClick={() => snooze.mutate(answerTo(props, { minutes }))}
              >
                {formatMinutes(minutes)}
              </Button>
            ))}
          </div>
        </Dialog>
      )}
    </>
  );
}

export function SkipButton({
  what,
  children,
  ...props
}: ReminderProps & { what: string; children: ReactNode }) {
  return (
    <ConfirmButton
      label="Skip"
      title={`Skip this ${what}?`}
      confirmLabel={`Skip ${what}`}
      onConfirm={() => api('POST /api/reminders/{token}/skip', answerTo(props, {}))}
    >
      {children}
    </ConfirmButton>
  );
}

/** The calendar has the filled-in link before the post is due. */
export function PostedEarlyButton(props: ReminderProps) {
  return (
    <ConfirmButton
      label="I have already posted it"
      title="Is it on Reddit already?"
      confirmLabel="Yes, I posted it"
      variant="primary"
      onConfirm={() => api('POST /api/reminders/{token}/posted', answerTo(props, { early: true }))}
    >
      It counts as posted now, so Reprise neither sends it nor reminds you at its planned time.
    </ConfirmButton>
  );
}

export function RemovedButton(props: ReminderProps) {
  return (
    <ConfirmButton
      label="It was removed"
      title="Was it removed from Reddit?"
      confirmLabel="Yes, it was removed"
      onConfirm={() => api('POST /api/reminders/{token}/removed', answerTo(props, {}))}
    >
      This ends the post. Reprise never asks you to post a removed one again, since that can get you banned.
    </ConfirmButton>
  );
}
