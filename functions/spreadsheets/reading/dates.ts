import { DAY, MINUTE, toIso } from '../../platform/clock.ts';
import { withoutInvisible } from '../../platform/text.ts';
import { weekdaysNamed } from '../../values/dates/words.ts';
import {
  DATE_ORDERS,
  type DateOrder,
  fallsOn,
  midnightOf,
  takeDateApart,
  type WrittenDate,
  type WrittenDay,
} from '../../values/dates/written-date.ts';
import { attempt, CellError } from './cells.ts';

export interface TypedTime {
  /** `HH:mm:ss`, followed by the offset if one was typed. */
  clock: string;
  /** A zone that was named after it. */
  zone: string | undefined;
}

/** One `YYYY-MM-DD` for each order in which a date can be read. */
type Readings = Partial<Record<DateOrder, string>>;

interface TypedDate {
  readings: Readings;
  hasDashes: boolean;
  time: TypedTime | undefined;
}

/** What a file's dates are read by. `year` is the present one, which shows whether 27/03/25 may start with its year. */
export interface Calendar {
  order: DateOrder | undefined;
  year: number;
}

const DATE_HELP = 'Write the date as 2027-01-31, 31.01.2027 or Jan 31, 2027.';
const TIME_HELP = 'Write the time as 09:00 or 9:00 AM.';
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const MIDNIGHT = '00:00:00';
const FIRST_PART = { dmy: 'day', mdy: 'month', ymd: 'year' };

const pad = (part: number) => `${part}`.padStart(2, '0');
const tidy = (typed: string) => withoutInvisible(typed).normalize('NFKC').trim().replace(/^'/, '');

/** Spreadsheets count in days, with too few decimals to keep the second. */
const fromSerial = (serial: string) =>
  toIso(SPREADSHEET_EPOCH + Math.round((Number(serial.replace(',', '.')) * DAY) / MINUTE) * MINUTE);

function timeOf({ time, zone }: WrittenDate): TypedTime | undefined {
  if (!time) return undefined;
  const { hour, minute, second, fraction, minutesEast: east } = time;
  if (hour > 23 || minute > 59 || second > 59 || time.hasNeedlessHalf) throw new CellError(TIME_HELP);
  const clock = `${pad(hour)}:${pad(minute)}:${pad(second)}${Number(fraction) ? fraction : ''}`;
  if (east === undefined)
    return /^(z|utc?|gmt)$/.test(zone ?? '') ? { clock: `${clock}Z`, zone: undefined } : { clock, zone };
  const offset = `${east < 0 ? '-' : '+'}${pad(Math.floor(Math.abs(east) / 60))}:${pad(Math.abs(east) % 60)}`;
  return { clock: clock + offset, zone: undefined };
}

/** "9:00-10:00" is a span of time, far more often than a time in Hawaii. */
const SPAN = /(?<![\d:T])\d\d?:\d\d ?[-–] ?\d\d?:\d\d$|[ap]m ?[-–] ?\d/i;

export function readTime(typed: string): TypedTime {
  // A spreadsheet may put its day zero before a time.
  const text = tidy(typed).replace(/^(1899-12-3[01]|1900-01-01|(30\D12|12\D30)\D1899)[ T]/i, '');
  if (/^0\.[0-5]\d$/.test(text)) throw new CellError(`This may be a time or a share of a day. ${TIME_HELP}`);
  if (/^0[.,]\d+$/.test(text)) return { clock: fromSerial(text).slice(11, 19), zone: undefined };
  const written = takeDateApart(
    text.replace(/^(\d\d)(\d\d)(?!\d)/, '$1:$2').replace(/^(\d\d?)\.(\d\d)\.(\d\d)$/, '$1:$2:$3'),
  );
  const isAlone = written && !written.readings.dmy && written.rest.length === 0 && !SPAN.test(text);
  const time = isAlone && timeOf(written);
  if (!time) throw new CellError(TIME_HELP);
  return time;
}

function startOf([year, month, day]: WrittenDay): number | undefined {
  return midnightOf(Number(year) + (year.length === 2 ? 2000 : 0), month, day);
}

function takeApart(typed: string): TypedDate {
  const text = tidy(typed);
  const serial = /^[4-7]\d{4}([.,]\d+)?$/.exec(text);
  const written = takeDateApart(serial ? fromSerial(text).slice(0, serial[1] ? 16 : 10) : text);
  if (!written?.readings.dmy || written.rest.some((word) => weekdaysNamed(word).length === 0))
    throw new CellError(DATE_HELP);
  if (SPAN.test(text) && !/^\d{4}-/.test(text)) throw new CellError(TIME_HELP);
  const days = DATE_ORDERS.flatMap((order) => {
    const day = written.readings[order];
    const start = day && startOf(day);
    return start === undefined ? [] : { order, start };
  });
  if (days.length === 0) throw new CellError(`This is not a day on the calendar. ${DATE_HELP}`);
  const fitting = days.filter(({ start }) => written.rest.length === 0 || fallsOn(start, written.rest));
  if (fitting.length === 0)
    throw new CellError('This date falls on another weekday. Correct one or the other.');
  return {
    readings: Object.fromEntries(fitting.map(({ order, start }) => [order, toIso(start).slice(0, 10)])),
    hasDashes: written.separator === '-',
    time: timeOf(written),
  };
}

export const isDate = (typed: string): boolean => attempt(takeApart, typed) !== undefined;
export const isTime = (typed: string): boolean => attempt(readTime, typed) !== undefined;

/** Whether a date cell has a time of day in it. Spreadsheets write a plain date as its midnight. */
export const holdsTime = (typed: string): boolean =>
  (attempt(takeApart, typed)?.time?.clock ?? MIDNIGHT) !== MIDNIGHT;

/** Few people put a short year first, so that reading counts only where it gives a date close by. */
function likelyReadings({ readings: { ymd, ...others }, hasDashes }: TypedDate, year: number): Readings {
  const isClose = (day: string | undefined) => Math.abs(Number(day?.slice(0, 4)) - year - 0.5) < 2;
  const isLikely = isClose(ymd) && (hasDashes || !Object.values(others).some(isClose));
  return isLikely ? { ...others, ymd } : others;
}

/** The order that a file's dates show, if there is just one in which all of them can be read. */
export function settleOrder(cells: string[], year: number): DateOrder | undefined {
  const all = cells
    .flatMap((cell) => attempt(takeApart, cell) ?? [])
    .map((date) => likelyReadings(date, year));
  const telling = all.filter(({ dmy, mdy, ymd }) => dmy !== mdy || ymd);
  const fitting = DATE_ORDERS.filter((order) => telling.every((readings) => readings[order]));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The days that a date cell may mean: the same however it is spelled, and whichever order is chosen. */
export function readPossibleDays(typed: string): string {
  const { dmy, mdy, ymd } = takeApart(typed).readings;
  return `${dmy ?? mdy ?? ymd} ${mdy ?? dmy ?? ymd}`;
}

function pickReading(date: TypedDate, { order, year }: Calendar): string {
  const { readings } = date;
  if (order) {
    const day = readings[order] ?? (readings.dmy === readings.mdy ? readings.dmy : undefined);
    if (day) return day;
    throw new CellError(`This is no date with the ${FIRST_PART[order]} first (dateOrder=${order}).`);
  }
  const likely = likelyReadings(date, year);
  const [day, ...others] = new Set(Object.values(likely));
  if (!day)
    throw new CellError(`This is not a day on the calendar, unless its year comes first. ${DATE_HELP}`);
  if (others.length === 0) return day;
  const orders = likely.ymd ? 'mdy for the month, or ymd for the year' : 'or mdy for the month';
  throw new CellError(
    `This could be ${[day, ...others].join(' or ')}. Say which comes first: dateOrder=dmy for the day, ${orders}.`,
    'ambiguous_date',
  );
}

export const readDay = (typed: string, calendar: Calendar): string => pickReading(takeApart(typed), calendar);

/** The form that a post's `date` takes, from a date cell and the time that was read from a cell of its own. */
export function readDate(typed: string, ownTime: TypedTime | undefined, calendar: Calendar) {
  const date = takeApart(typed);
  const day = pickReading(date, calendar);
  const { time } = date;
  const isPlainDay = !time || time.clock === MIDNIGHT;
  if (ownTime && !isPlainDay && !time.clock.startsWith(ownTime.clock)) {
    throw new CellError('This holds one time and the time column another. Keep one of them.');
  }
  const chosen = isPlainDay ? (ownTime ?? time) : time;
  if (!chosen) throw new CellError('The time of day is missing. Add it here, or in a column named time.');
  return {
    date: `${day} ${chosen.clock.replace(/^(\d\d:\d\d):00$/, '$1')}`,
    zone: time?.zone,
  };
}
