import { use, useSyncExternalStore } from 'react';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { AccountContext } from '../session/session.ts';
import {
  abbreviateZone,
  browserZone,
  formatClock,
  formatDistance,
  type Instant,
  nameDay,
  toLocal,
} from './local-time.ts';

const TICK_MS = 15_000;

function subscribeToTicks(onTick: () => void) {
  const timer = setInterval(onTick, TICK_MS);
  return () => clearInterval(timer);
}

/** The server's time, since the device's may be wrong and the demo's can be moved. */
function useNow(): number {
  useSyncExternalStore(subscribeToTicks, () => Math.floor(Date.now() / TICK_MS));
  const { data, dataUpdatedAt } = useApi(SESSION, {}, { enabled: false });
  return Date.now() + (data ? Date.parse(data.server.now) - dataUpdatedAt : 0);
}

/** Times in the user's zone. A page with no session passes the zone. */
export function useTime(ownZone?: string) {
  const account = use(AccountContext);
  const zone = ownZone ?? account?.preferences.timezone ?? browserZone();
  const now = useNow();
  const today = toLocal(now, zone).slice(0, 10);
  /** "Tomorrow 09:00", for where the zone is named nearby. */
  const formatShort = (instant: Instant) => {
    const [day = '', time = ''] = toLocal(instant, zone).split(' ');
    return `${nameDay(day, today)} ${formatClock(time)}`;
  };
  /** "Tomorrow 09:00 CET". */
  const format = (instant: Instant) => `${formatShort(instant)} ${abbreviateZone(instant, zone)}`;
  /** "tomorrow at 09:00", within a sentence. */
  const formatInline = (instant: Instant) =>
    formatShort(instant)
      .replace(/^(To|Yes)/, (start) => start.toLowerCase())
      .replace(/ (?=[^ ]+$)/, ' at ');
  return { zone, zoneName: zone.replaceAll('_', ' '), now, today, format, formatShort, formatInline };
}

interface TimeProps {
  value: Instant;
  zone?: string;
  /** Adds "(in 3 hours)". */
  withDistance?: boolean;
  /** As part of a sentence: "tomorrow at 09:00". */
  isInline?: boolean;
}

export function Time({ value, zone: ownZone, withDistance, isInline }: TimeProps) {
  const { zone, zoneName, now, formatShort, formatInline } = useTime(ownZone);
  return (
    <>
      <time dateTime={new Date(value).toISOString()} title={`${toLocal(value, zone)} ${zoneName}`}>
        {(isInline ? formatInline : formatShort)(value)}{' '}
        <span className="time-zone">{abbreviateZone(value, zone)}</span>
      </time>
      {withDistance && <span className="muted"> ({formatDistance(value, now, zone)})</span>}
    </>
  );
}
