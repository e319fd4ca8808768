import { FastForward } from 'lucide-react';
import { Link, useLocation } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { Time, useTime } from '../time/time.tsx';
import { Button, ExternalLink } from '../ui/button.tsx';
import { useDemo, useDemoChange } from './demo-api.ts';
import './demo.css';

const JUMPS = [
  { label: '1 hour', minutes: 60 },
  { label: '1 day', minutes: 24 * 60 },
];

function Controls() {
  const [, navigate] = useLocation();
  const zone = useApi('GET /api/user/preference').data?.timezone;
  const { now } = useTime();
  const moveClock = useDemoChange('POST /api/demo/clock');
  const startTour = useDemoChange('POST /api/demo/tour', ({ id }) => navigate(`/posts/${id}`));
  return (
    <div className="row">
      <span className="demo-time">
        <Time value={now} zone={zone} />
      </span>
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
        onClick={() => startTour.mutate({})}
      >
        Take the tour
      </Button>
    </div>
  );
}

export function DemoBanner() {
  const isSignedIn = Boolean(useApi(SESSION).data?.user);
  const redditUrl = useDemo('GET /api/demo').data?.redditUrl;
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
    </aside>
  );
}
