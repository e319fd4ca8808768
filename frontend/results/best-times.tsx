import { lazy, Suspense, useState } from 'react';
import { useApi } from '../api/hooks.ts';
import { useConnections } from '../connections/connections.ts';
import { prefixed, useSettledName } from '../subreddits/subreddit-name.ts';
import { useTime } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Loading } from '../ui/states.tsx';
import { describeEvidence } from './evidence.ts';

const WeekRatings = lazy(async () => ({ default: (await import('./week-ratings.tsx')).WeekRatings }));

interface Props {
  subreddit: string;
  connectionId: string;
  /** Gets `YYYY-MM-DD HH:mm` in `timezone`, or else in the user's zone. */
  onPick: (date: string) => void;
  timezone?: string;
}

/** Three suggested times for the post form. It stays out of the way until it has something to say. */
export function BestTimes({ subreddit, connectionId, onPick, timezone }: Props) {
  const { zone, formatShort } = useTime(timezone);
  const { id, server } = useConnections().byId(connectionId);
  const name = useSettledName(subreddit, server) ?? '';
  const { data } = useApi(
    'GET /api/bestTimes',
    { query: { subreddit: name, timezone: zone, connectionId: id || undefined } },
    { enabled: name !== '' },
  );
  const [isOpen, setOpen] = useState(false);
  if (!data) return null;

  return (
    <div className="stack-tight">
      {data.isEnough && (
        <fieldset className="field">
          <legend>Suggested times</legend>
          <div className="row">
            {data.suggestions.map(({ date, submissionDate }) => (
              <Button key={date} size="small" onClick={() => onPick(date)}>
                {formatShort(submissionDate)}
              </Button>
            ))}
            <Button size="small" variant="quiet" onClick={() => setOpen(true)}>
              See the week
            </Button>
          </div>
        </fieldset>
      )}
      <p className="muted small">
        {describeEvidence(data)} {data.isEnough && 'A hint, not a promise.'}
      </p>
      {isOpen && (
        <Dialog title={`Best times in ${prefixed(data.subreddit)}`} isWide onClose={() => setOpen(false)}>
          <Suspense fallback={<Loading />}>
            <WeekRatings answer={data} />
          </Suspense>
        </Dialog>
      )}
    </div>
  );
}
