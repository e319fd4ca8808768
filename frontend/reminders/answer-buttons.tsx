import { AlarmClock, Undo2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useChange } from '../api/hooks.ts';
import { DateTimeField } from '../time/date-time-field.tsx';
import { addDays, formatMinutes } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton, Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { toastError } from '../ui/toast.tsx';
import { type Addressee, answer } from './answer.ts';

type Props = { to: Addressee };

const SNOOZE_MINUTES = [15, 60, 180, 1440];

const UNDONE: Record<string, string> = {
  posted: '“I posted it”',
  correction: 'the link or time',
  score: 'the score',
  met: '“Met the goal”',
  missed: '“Missed it”',
  removed: '“It was removed”',
  snooze: 'the snooze',
  skip: 'the skip',
  keep: '“Keep it”',
  reschedule: 'the new time',
};

export function SnoozeButton({ to }: Props) {
  const [isOpen, setOpen] = useState(false);
  const snooze = useChange((minutes: number) => answer(to, 'snooze', { minutes }), {
    onSuccess: () => setOpen(false),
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
                onClick={() => snooze.mutate(minutes)}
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

export function SkipButton({ to, what, children }: Props & { what: string; children: ReactNode }) {
  return (
    <ConfirmButton
      label="Skip"
      title={`Skip this ${what}?`}
      confirmLabel={`Skip ${what}`}
      onConfirm={() => answer(to, 'skip')}
    >
      {children}
    </ConfirmButton>
  );
}

export function RescheduleButton({ to, timezone }: Props & { timezone: string }) {
  const { today, zoneName } = useTime(timezone);
  const [date, setDate] = useState(`${addDays(today, 1)} 09:00`);
  return (
    <ConfirmButton
      label="Pick a new time"
      title="Post it at another time"
      confirmLabel="Move"
      variant="primary"
      onConfirm={() => answer(to, 'reschedule', { date, timezone })}
    >
      <DateTimeField
        name="date"
        label="New date"
        hint={`Time zone: ${zoneName}. You are reminded again then.`}
        value={date}
        onChange={setDate}
      />
    </ConfirmButton>
  );
}

/** The calendar has the link to the network's form before the post is due. */
export function PostedEarlyButton({ to }: Props) {
  return (
    <ConfirmButton
      label="I have already posted it"
      title="Is it up already?"
      confirmLabel="Yes, I posted it"
      variant="primary"
      onConfirm={() => answer(to, 'posted', { early: true })}
    >
      It counts as posted now, so Reprise neither sends it nor reminds you at its planned time.
    </ConfirmButton>
  );
}

export function RemovedButton({ to }: Props) {
  return (
    <ConfirmButton
      label="It was removed"
      title="Was it taken down?"
      confirmLabel="Yes, it was removed"
      onConfirm={() => answer(to, 'removed')}
    >
      This ends the post. Reprise never asks you to post a removed one again, since that can get you banned.
    </ConfirmButton>
  );
}

export function KeepButton({ to, label = 'Keep it and stop' }: Props & { label?: string }) {
  const keep = useChange(() => answer(to, 'keep'), { onError: toastError });
  return (
    <Button isBusy={keep.isPending} onClick={() => keep.mutate()}>
      {label}
    </Button>
  );
}

export function UndoButton({ to, undoes }: Props & { undoes: string | null }) {
  const undo = useChange(() => answer(to, 'undo'), { onError: toastError });
  return (
    undoes && (
      <Button variant="quiet" isBusy={undo.isPending} onClick={() => undo.mutate()}>
        <Undo2 /> Undo {UNDONE[undoes]}
      </Button>
    )
  );
}
