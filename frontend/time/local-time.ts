import { count } from '../ui/count.ts';
import { BROWSER, conventions } from './conventions.ts';

export type Instant = string | number;

export const MINUTE = 60_000;
export const DAY = 1440 * MINUTE;

const formats = new Map<string, Intl.DateTimeFormat>();

function format(instant: Instant, locale: string, options: Intl.DateTimeFormatOptions) {
  const date = new Date(instant);
  // A half-typed year or an absurd interval is no date, and must not take the form down with it.
  if (Number.isNaN(date.getTime())) return '';
  const key = JSON.stringify([locale, options]);
  const formatter = formats.get(key) ?? new Intl.DateTimeFormat(locale, options);
  formats.set(key, formatter);
  return formatter.format(date);
}

/** `YYYY-MM-DD HH:mm` in `timeZone`, the form that the API takes. Swedish happens to write dates so. */
export const toLocal = (instant: Instant, timeZone: string): string =>
  format(instant, 'sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'short' });

const asUtc = (local: string) => Date.parse(`${local.replace(' ', 'T')}Z`);

/** The instant of a local time, or NaN if a clock change skips it. One that occurs twice means the first. */
export function fromLocal(local: string, zone: string): number {
  const wall = asUtc(local);

  const candidates = [wall - DAY, wall + DAY].map((near) => wall - (asUtc(toLocal(near, zone)) - near));
  return candidates.find((instant) => toLocal(instant, zone) === local) ?? Number.NaN;
}

/** Days are `YYYY-MM-DD`, and belong to no zone. */
export const addDays = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);

export function formatDay(day: string, options: Intl.DateTimeFormatOptions): string {
  const locale = conventions().dateOrder === 'dayFirst' ? 'en-GB' : 'en-US';
  return format(day, locale, { ...options, timeZone: 'UTC' }).replace(/^([a-z]+),/i, '$1');
}

/** `HH:mm` on the user's clock: "16:30" or "4:30 PM". */
export function formatClock(time: string): string {
  if (conventions().clock === '24h' || !time) return time;
  const hour = Number(time.slice(0, 2));
  return `${hour % 12 || 12}${time.slice(2)}\u00a0${hour < 12 ? 'AM' : 'PM'}`;
}

/** The API's sentences that name a time of day, which it always writes as `HH:mm`. */
export const onUsersClock = (said: string): string =>
  said.replace(/(?<=just posted, at |wait until |It is now [\d-]{10} )\d\d:\d\d/g, formatClock);

/** "Today", "Tomorrow", "Tue 5 Jan", and with the year when it is not this one. */
export function nameDay(day: string, today: string): string {
  const near = ['Yesterday', 'Today', 'Tomorrow'][(Date.parse(day) - Date.parse(today)) / DAY + 1];
  const year = day.slice(0, 4) === today.slice(0, 4) ? undefined : 'numeric';
  return near ?? formatDay(day, { weekday: 'short', day: 'numeric', month: 'short', year });
}

/** "EST", "CET", or "GMT+9" where English has no abbreviation. */
export function abbreviateZone(instant: Instant, timeZone: string): string {
  const names = ['en-US', 'en-GB', 'en-AU', 'en-IN'].map(
    (locale) => format(instant, locale, { timeZone, timeZoneName: 'short' }).split(' ').pop() ?? timeZone,
  );
  return names.find((name) => !/\d/.test(name)) ?? names[0] ?? timeZone;
}

/** "90 minutes", "2 hours", "1 day": the largest unit that is exact. */
export function formatMinutes(minutes: number): string {
  if (minutes > 0 && minutes % 1440 === 0) return count(minutes / 1440, 'day');
  return minutes > 0 && minutes % 60 === 0 ? count(minutes / 60, 'hour') : count(minutes, 'minute');
}

/** "in 3 hours", "2 days ago". Days are those of the calendar, so that tomorrow is never two days away. */
export function formatDistance(instant: Instant, now: number, zone = conventions().timezone): string {
  const minutes = (new Date(instant).getTime() - now) / MINUTE;
  const size = Math.abs(minutes);
  if (size < 1) return minutes > 0 ? 'in under a minute' : 'just now';
  const dayOf = (moment: Instant) => Date.parse(toLocal(moment, zone).slice(0, 10)) / DAY;
  const days = Math.abs(dayOf(instant) - dayOf(now));
  const near = size < 59.5 ? count(Math.round(size), 'minute') : count(Math.round(size / 60), 'hour');
  const distance = size < 36 * 60 || days < 2 ? near : count(days, 'day');
  return minutes > 0 ? `in ${distance}` : `${distance} ago`;
}

export const browserZone = (): string => BROWSER.timezone;
