import { FastForward } from 'lucide-react';
import { Link, useLocation } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { abbreviateZone, formatClock, formatDay, toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Button, ExternalLink } from '../ui/button.tsx';
import { useDemo, useDemoChange } from './demo-api.ts';
import { PracticeServers } from './practice-servers.tsx';
import './demo.css';

const JUMPS = [
  { label: '1 hour', minutes: 60 },
  { label: '1 day', minutes: 24 * 60 },
];

/** With the date, since "Today" would look the same after a jump of a day. */
function Clock() {
  const { now, zone } = useTime(useApi('GET /api/user/preference').data?.timezone);
  const [day = '', time = ''] = toLocal(now, zone).split(' ');
  return (
    <time className="demo-time" dateTime={new Date(now).toISOString()}>
      {formatDay(day, { day: 'numeric', month: 'short' })} {formatClock(time)}{' '}
      <span className="time-zone">{abbreviateZone(now, zone)}</span>
    </time>
  );
}

function Controls() {
  const [, navigate] = useLocation();
  const moveClock = useDemoChange('POST /api/demo/clock');
  const startTour = useDemoChange('POST /api/demo/tour', ({ id }) => navigate(`/posts/${id}`));
  return (
    <div className="row">
      <Clock />
      {JUMPS.map(({ label, minutes }) => (
        <Button
          key={label}
          size="small"
          aria-label={`Move the clock on ${label}`}
          isBusy={moveClock.isPending && moveClock.variables.body?.minutes === minutes}
          onClick={() => moveClock.mutate({ body: { minutes } })}
        >
          <FastForward /> {label}
        </Button>
      ))}
      <Button
        variant="primary"
        size="small"
        isBusy={startTour.isPending}
        onClick={() => startTour.mutate({ body: { delivery: 'reminder' } })}
      >
        Take the tour
      </Button>
    </div>
  );
}

export function DemoBanner() {
  const isSignedIn = Boolean(useApi(SESSION).data?.user);
  const redditUrl = useDemo('GET /api/demo').data?.redditUrl;
  const [path] = useLocation();
  return (
    <aside className="demo-banner spread" aria-label="Demo">
      <p className="demo-words">
        <span>
          <strong>Demo.</strong> Nothing leaves this machine.
        </span>
        <ExternalLink href={redditUrl}>Practice Reddit</ExternalLink>
        <Link href="/mailbox">Mailbox</Link>
      </p>
      {isSignedIn && <Controls />}
      {isSignedIn && path === '/settings/reddit' && <PracticeServers />}
    </aside>
  );
}
