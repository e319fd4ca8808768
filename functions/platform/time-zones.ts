import { Temporal } from 'temporal-polyfill';
import * as z from 'zod';
import { toIso } from './clock.ts';
import { withoutInvisible } from './text.ts';

/** Names that people use for a zone, but that are no IANA name, or one without daylight saving. */
const SUGGESTIONS: [RegExp, string][] = [
  [/^(us\W)?(eastern|e[sd]?t)\b/i, 'America/New_York'],
  [/^central europe/i, 'Europe/Berlin'],
  [/^(us\W)?(central|c[sd]?t)\b/i, 'America/Chicago'],
  [/^(us\W)?(mountain|m[sd]?t)\b/i, 'America/Denver'],
  [/^(us\W)?(pacific(?!\/)|p[sd]?t)\b/i, 'America/Los_Angeles'],
  [/^(bst|british|uk)\b/i, 'Europe/London'],
  [/^cest\b/i, 'Europe/Berlin'],
  [/^(ist|india)\b/i, 'Asia/Kolkata'],
  [/^(aest|aedt)\b/i, 'Australia/Sydney'],
  [/^jst\b/i, 'Asia/Tokyo'],
];

const OFFSET = /^(?:GMT|UTC)?\s*([+\-−])(\d{1,2})(?::?(\d{2}))?$/i;
// The runtime also knows abbreviations such as EST and IST, which mean different things to different people.
const IANA_NAME = /^(?:[a-z]+(?:\/[\w+-]+){1,2}|UTC|GMT|CET|EET|WET|[A-Z]{3}\d[A-Z]{3})$/i;

/** An IANA name in its usual spelling, or a fixed offset such as `-08:00`. */
export function normaliseZone(typed: string): string | undefined {
  const text = withoutInvisible(typed).trim();
  const [, sign, hours, minutes = '00'] = OFFSET.exec(text) ?? [];
  const name = hours
    ? `${sign === '+' ? '+' : '-'}${hours.padStart(2, '0')}:${minutes}`
    : text.replaceAll(' ', '_');
  if (hours ? Number(hours) > 14 : !IANA_NAME.test(name)) return undefined;
  try {
    return Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(name).timeZoneId;
  } catch {
    return undefined;
  }
}

function suggestZone(typed: string): string | undefined {
  const city = `/${typed.trim().replaceAll(' ', '_').split('/').pop()}`.toLowerCase();
  return (
    Intl.supportedValuesOf('timeZone').find((zone) => zone.toLowerCase().endsWith(city)) ??
    SUGGESTIONS.find(([pattern]) => pattern.test(typed.trim()))?.[1]
  );
}

export const zoneSchema = z
  .string()
  .max(64)
  .transform((typed, context) => {
    const zone = normaliseZone(typed);
    if (zone) return zone;
    const suggestion = suggestZone(typed);
    const cure = suggestion ? `Did you mean ${suggestion}?` : 'Use a name such as Europe/Berlin.';
    context.addIssue(`"${typed}" is not a time zone. ${cure}`);
    return z.NEVER;
  })
  .describe('An IANA time zone such as America/New_York, or a fixed offset such as GMT-0800.');

export const inZone = (instant: number, zone: string): Temporal.ZonedDateTime =>
  Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone);

/** `YYYY-MM-DD HH:mm`, the form in which people type and read times. */
export const formatLocal = (instant: number, zone: string): string =>
  toIso(instant + inZone(instant, zone).offsetNanoseconds / 1e6)
    .slice(0, 16)
    .replace('T', ' ');

/** The first and last instant of the local day that holds `instant`. */
export function localDay(instant: number, zone: string): [number, number] {
  const start = inZone(instant, zone).startOfDay();
  return [start.epochMilliseconds, start.add({ days: 1 }).startOfDay().epochMilliseconds - 1];
}

const DATE_TIME =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:T|\s+)(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)?\s*(Z|[+-]\d\d:?\d\d)?$/i;

/** Reads a local time in `zone`, or an RFC 3339 instant. A local time that occurs twice means the first. */
export function parseDateTime(typed: string, zone: string): { instant: number } | { error: string } {
  const match = DATE_TIME.exec(withoutInvisible(typed).trim());
  if (!match) {
    return { error: `Write the date as YYYY-MM-DD HH:mm, or as an instant such as 2027-01-31T09:00:00Z.` };
  }
  const [year = 0, month = 0, day = 0, hour, minute, second] = match
    .slice(1, 7)
    .map((part) => Number(part ?? 0));
  const [fraction, offset] = match.slice(7);
  try {
    const local = Temporal.PlainDateTime.from(
      { year, month, day, hour, minute, second },
      { overflow: 'reject' },
    );
    const zoned = local.toZonedDateTime(offset?.replace(/z/i, 'UTC') ?? zone, { disambiguation: 'earlier' });
    if (!zoned.toPlainDateTime().equals(local)) {
      return {
        error: `${typed.trim()} does not exist in ${zone}: the clocks skip it. Pick a time before or after.`,
      };
    }
    if (zoned.withTimeZone('UTC').year > 9998) return { error: 'Pick a date before the year 9999.' };
    // Rounding up keeps the promise that nothing goes out early.
    return { instant: zoned.epochMilliseconds + (Number(fraction ?? 0) > 0 ? 1000 : 0) };
  } catch {
    return {
      error: `${typed.trim()} is not a date and time on the calendar. Check the month, day and hour.`,
    };
  }
}
