import { Pause, Pencil, Play, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { useConnections } from '../connections/connections.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { formatClock, formatDay } from '../time/local-time.ts';
import { shortDayName } from '../time/week-words.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { toastError } from '../ui/toast.tsx';
import { OccurrenceList } from './occurrence-list.tsx';
import { type Repeat, RepeatDialog } from './repeat-dialog.tsx';
import { UNITS } from './repeat-field.tsx';

/** "Every 2 weeks on Mon, Fri at 09:00 (Europe/Berlin), until 1 Mar 2027". */
function describeRule({ frequency, interval, weekdays, date, timezone, endDate }: Repeat): string {
  const [day = '', time = ''] = date.split(' ');
  const every = interval === 1 ? UNITS[frequency] : `${interval} ${UNITS[frequency]}s`;
  const on = {
    daily: '',
    weekly: ` on ${weekdays.map(shortDayName).join(', ') || formatDay(day, { weekday: 'long' })}`,
    monthly: ` on day ${Number(day.slice(8))}`,
  }[frequency];
  const until = endDate ? `, until ${formatDay(endDate, { dateStyle: 'medium' })}` : '';
  return `Every ${every}${on} at ${formatClock(time)} (${timezone.replaceAll('_', ' ')})${until}`;
}

export function RepeatCard({ repeat }: { repeat: Repeat }) {
  const { id, title, subreddit, isPaused, nextDate, problem, leftOut } = repeat;
  const { hasSeveral, byId } = useConnections();
  const account = byId(repeat.connectionId);
  const params = { id };
  const [isEditing, setEditing] = useState(false);
  const pause = useApiMutation('PUT /api/repeats/{id}', { onError: toastError });
  return (
    <Card
      title={title}
      description={
        <>
          {prefixed(subreddit)} {hasSeveral && account.id && `as ${account.accountName}`} ·{' '}
          {describeRule(repeat)}{' '}
          {!nextDate && (
            <Badge tone={isPaused ? 'warning' : 'neutral'}>{isPaused ? 'Paused' : 'Ended'}</Badge>
          )}
        </>
      }
    >
      {leftOut && <Notice tone="warning">{leftOut}</Notice>}
      {problem && <Notice tone="warning">{problem} Reprise tries again every hour until it is due.</Notice>}
      <div className="row">
        <Button size="small" onClick={() => setEditing(true)}>
          <Pencil /> Edit repeat
        </Button>
        {(nextDate || isPaused) && (
          <Button
            size="small"
            isBusy={pause.isPending}
            onClick={() => pause.mutate({ params, body: { isPaused: !isPaused } })}
          >
            {isPaused ? <Play /> : <Pause />} {isPaused ? 'Resume' : 'Pause'}
          </Button>
        )}
        <ConfirmButton
          label={
            <>
              <Trash2 /> Delete
            </>
          }
          button={{ size: 'small' }}
          title="Delete this repeat?"
          confirmLabel="Delete repeat"
          onConfirm={() => api('DELETE /api/repeats/{id}', { params })}
        >
          Its coming posts are deleted too. Those that have gone out stay, here and on {account.networkName}.
        </ConfirmButton>
      </div>
      <OccurrenceList id={id} isPaused={isPaused} />
      {isEditing && <RepeatDialog repeat={repeat} onClose={() => setEditing(false)} />}
    </Card>
  );
}
