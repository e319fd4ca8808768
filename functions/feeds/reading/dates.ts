import { MINUTE, SECOND, toIso } from '../../platform/clock.ts';
import { inZone, normaliseZone } from '../../platform/time-zones.ts';
import {
  fallsOn,
  midnightOf,
  takeDateApart,
  type WrittenDate,
  type WrittenDay,
} from '../../values/dates/written-date.ts';
import { zoneOffset } from '../../values/dates/zone-names.ts';

function startOf([written, month, day]: WrittenDay): number | undefined {
  const year = Number(written);
  return midnightOf(written.length > 2 ? year : year + (year < 70 ? 2000 : 1900), month, day);
}

function dayOf({ readings: { dmy, mdy }, separator, rest }: WrittenDate): number | undefined {
  const days = new Set(
    (separator === '.' ? [dmy] : [dmy, mdy]).flatMap((day) => (day && startOf(day)) ?? []),
  );
  // 01/02/2024 is either of two days. Unless a weekday settles it, no date is better than a wrong one.
  const fitting = [...days].filter((day) => days.size === 1 || fallsOn(day, rest));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/**
 * A date however a feed spells it, as ISO 8601 to the second. No zone means UTC.
 * `Date.parse` would use the server's zone, and finds dates in strings that hold none.
 */
export function readDate(written: string): string | undefined {
  const trimmed = written.trim();
  if (/^\d{10}(\d{3})?$/.test(trimmed)) return toIso(Number(trimmed.slice(0, 10)) * SECOND);
  const date = takeDateApart(trimmed.replace(/^\d{4}-\d\d$/, '$&-01'));
  const start = date && dayOf(date);
  if (!date || start === undefined) return undefined;
  if (!date.time) return toIso(start);
  const { hour, minute, second, minutesEast } = date.time;
  if (hour > 24 || minute > 59 || second > 60) return undefined;
  const local = start + (hour * 60 + minute) * MINUTE + second * SECOND;
  const offset = minutesEast ?? zoneOffset(date.zone ?? 'utc');
  const zone = offset === undefined && normaliseZone(date.zone ?? '');
  if (!zone) return toIso(local - (offset ?? 0) * MINUTE);
  return toIso(inZone(local, 'UTC').toPlainDateTime().toZonedDateTime(zone).epochMilliseconds);
}
