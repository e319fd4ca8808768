import { MINUTE, SECOND, toIso } from '../../platform/clock.ts';
import { inZone, normaliseZone } from '../../platform/time-zones.ts';
import { fold, monthNumber, zoneOffset } from './date-words.ts';

const MAX_DATE_LENGTH = 100;
const TIME =
  /(?<![\d:+-])(\d{1,2})[:h](\d{1,2})(?::(\d{1,2})(?:[.,]\d+)?)?\s*(?:([ap])\.?m\b\.?)?\s*(?:(?:(?:gmt|utc?|z)\s*|[a-z]{2,4}t\s*(?=[+-]\d\d:?\d\d))?([+-])(\d{1,2}?):?(\d{2})?(?!\d))?/;
const ZONE_NAME = /\b[a-z]+(\/[a-z_-]+){1,2}\b/;
const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];

type Day = [year: number, month: number, day: number];

const wordsOf = (text: string): string[] => text.match(/\p{L}+/gu) ?? [];

function fullYear(written: string): number {
  const year = Number(written);
  return written.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

function numericDay(text: string): Day | undefined {
  const yearFirst = /(?<!\d)(\d{4})[-/.\p{Lo}] ?(\d{1,2})(?:[-/.\p{Lo}] ?(\d{1,2}))?(?!\d)/u.exec(text);
  if (yearFirst) return [Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3] ?? 1)];
  const yearLast = /(?<!\d)(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})(?!\d)/.exec(text);
  if (!yearLast) return undefined;
  const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), fullYear(yearLast[4] ?? '')];
  if (yearLast[2] === '.' || first > 12 || first === second) return [year, second, first];
  if (second > 12) return [year, first, second];
  // 01/02/2024 is either of two days. Unless a weekday settles it, no date is better than a wrong one.
  const readings: Day[] = [
    [year, first, second],
    [year, second, first],
  ];
  const weekday = WEEKDAYS.findIndex((name) => text.startsWith(name));
  const fitting = readings.filter(
    ([, month, day]) => new Date(Date.UTC(year, month - 1, day)).getUTCDay() === weekday,
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

function namedDay(text: string): Day | undefined {
  const [first, second] = text.match(/\d+/g) ?? [];
  // From the end, because a weekday can look like a month: "mar, 15 nov 2022" is an Italian Tuesday.
  const name = wordsOf(text).findLast((word) => word.length > 2 && !zoneOffset(word) && monthNumber(word));
  const month = name && monthNumber(name);
  if (!month || !first || !second) return undefined;
  return first.length === 4
    ? [Number(first), month, Number(second)]
    : [fullYear(second), month, Number(first)];
}

function minutesEast(time: RegExpExecArray): number {
  const [whole, , , , , sign, hours, minutes] = time;
  if (sign) return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes ?? 0));
  const [name = ''] = wordsOf(time.input.slice(time.index + whole.length));
  return zoneOffset(name) ?? 0;
}

/** Milliseconds from the day's midnight in UTC. */
function timeOfDay(time: RegExpExecArray): number | undefined {
  const [written, minute, second] = [Number(time[1]), Number(time[2]), Number(time[3] ?? 0)];
  if (written > 24 || minute > 59 || second > 60) return undefined;
  const hour = time[4] && written <= 12 ? (written % 12) + (time[4] === 'p' ? 12 : 0) : written;
  return (hour * 60 + minute - minutesEast(time)) * MINUTE + second * SECOND;
}

function midnight([year, month, day]: Day): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1000 && year < 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() : undefined;
}

/**
 * A date however a feed spells it, as ISO 8601 to the second. No zone means UTC.
 * `Date.parse` would use the server's zone, and finds dates in strings that hold none.
 */
export function readDate(written: string): string | undefined {
  const trimmed = written.trim();
  if (trimmed.length > MAX_DATE_LENGTH) return undefined;
  if (/^\d{10}(\d{3})?$/.test(trimmed)) return toIso(Number(trimmed.slice(0, 10)) * SECOND);
  const text = fold(trimmed)
    .replace('\u2212', '-')
    .replace(/^(\d{4})(\d\d)(\d\d)t?(\d\d):?(\d\d):?(\d\d)/, '$1-$2-$3 $4:$5:$6')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const time = TIME.exec(text);
  const rest = (time ? text.replace(time[0], ' ') : text).replace(/\([^()]*\)/g, ' ');
  const day = numericDay(rest) ?? namedDay(rest);
  const start = day && midnight(day);
  const elapsed = time ? timeOfDay(time) : 0;
  if (start === undefined || elapsed === undefined) return undefined;
  const zone = time && !time[5] && normaliseZone(ZONE_NAME.exec(rest)?.[0] ?? '');
  if (!zone) return toIso(start + elapsed);
  return toIso(
    inZone(start + elapsed, 'UTC')
      .toPlainDateTime()
      .toZonedDateTime(zone).epochMilliseconds,
  );
}
