import { DAY } from '../../platform/clock.ts';
import { CellError } from './cells.ts';

export type DateOrder = 'dmy' | 'mdy';

/** A date cell taken apart. `readings` has one `YYYY-MM-DD` for each order in which it can be read. */
interface TypedDate {
  readings: Partial<Record<DateOrder, string>>;
  time: string | undefined;
}

const DATE_HELP = 'Write the date as 2027-01-31, 31.01.2027 or Jan 31, 2027.';
const TIME_HELP = 'Write the time as 09:00 or 9:00 AM. A zone belongs in the timezone column.';
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const LONGEST_DATE = 80;
const MIDNIGHT = '00:00:00';

const MONTH_NAMES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt'].flatMap((language) => {
  const { format } = new Intl.DateTimeFormat(language, { month: 'long', timeZone: 'UTC' });
  return Array.from({ length: 12 }, (_, month) => format(Date.UTC(2000, month)).toLowerCase());
});

const CLOCK = /^(\d\d?)(?:[:.h](\d\d)(?::(\d\d)(\.\d+)?)?)? ?(?:([ap])\.? ?m\.?|h|uhr)?$/;
const ZONE_SUFFIX = / ?(?:(?:utc|gmt)? ?([+-])(\d\d?):?(\d\d)?|z|utc|gmt)$/;
const TIME_IN_DATE =
  /(?:(?<=\d)t|,? (?:at |@ |- )?)(\d\d?(?:[:h]\d\d|\.\d\d(?![.\d])| ?[ap]\.? ?m\b).*|noon)$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;

const pad = (part: number | string) => `${part}`.padStart(2, '0');
const tidy = (typed: string) => typed.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

/** Spreadsheets count in days, with too few decimals to keep the second. */
const fromSerial = (serial: string) =>
  new Date(
    SPREADSHEET_EPOCH + Math.round(Number(serial.replace(',', '.')) * 1440) * (DAY / 1440),
  ).toISOString();

/** `HH:mm:ss`, followed by the offset if one was typed. */
export function readTime(typed: string): string {
  // A spreadsheet may put its day zero before a time.
  const text = tidy(typed).replace(/^(1899-12-3[01]|1900-01-01)[ t]/, '');
  if (text === 'noon') return '12:00:00';
  if (/^0\.[0-5]\d$/.test(text)) throw new CellError(`This may be a time or a share of a day. ${TIME_HELP}`);
  if (/^0[.,]\d+$/.test(text)) return fromSerial(text).slice(11, 19);

  const [suffix = '', sign, offsetHours = 0, offsetMinutes = 0] = ZONE_SUFFIX.exec(text) ?? [];
  const clock = text.slice(0, text.length - suffix.length).replace(/^(\d\d)(\d\d)$/, '$1:$2');
  const [, hours, minutes, seconds = '00', fraction = '', half] = CLOCK.exec(clock) ?? [];
  const isOnTheClock = Number(hours) <= (half ? 12 : 23) && Number(minutes ?? 0) < 60 && Number(seconds) < 60;
  // "9:00-10:00" is a span of time, far more often than a time in Hawaii.
  const isSpan = /^\d\d?:\d\d ?- ?\d\d?:\d\d$/.test(text);
  if (!isOnTheClock || isSpan || /^\d+$/.test(clock)) throw new CellError(TIME_HELP);
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  const offset = sign ? `${sign}${pad(offsetHours)}:${pad(offsetMinutes)}` : suffix && 'Z';
  return `${pad(hour)}:${minutes ?? '00'}:${seconds}${Number(fraction) ? fraction : ''}${offset}`;
}

function monthNamed(word: string): number | undefined {
  const months = new Set(
    MONTH_NAMES.flatMap((name, index) => (name.startsWith(word) ? (index % 12) + 1 : [])),
  );
  return word.length >= 3 && months.size === 1 ? [...months][0] : undefined;
}

function onCalendar(year: string, month: number | string | undefined, day: string): string | undefined {
  const date = `${year.length === 2 ? `20${year}` : year}-${pad(month ?? 0)}-${pad(day)}`;
  const instant = Date.parse(`${date}T00:00Z`);
  return !Number.isNaN(instant) && new Date(instant).toISOString().startsWith(date) ? date : undefined;
}

function readDay(text: string): TypedDate['readings'] {
  const parts = text
    .replace(WEEKDAY, '')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(?<=\d)(st|nd|rd|th)\b| (of|de)(?= )/g, '')
    .split(/[ ,./年月日-]+/)
    .filter(Boolean);
  const [first = '', second = '', third = ''] = parts;
  if (parts.length !== 3) throw new CellError(DATE_HELP);
  if (/^\d\d-\d\d-\d\d$/.test(text)) throw new CellError(`The year could be first or last. ${DATE_HELP}`);
  const isWord = (part: string) => /^\D+$/.test(part);
  const certain = (date: string | undefined) => ({ dmy: date, mdy: date });
  if (/^\d{4}$/.test(first))
    return certain(onCalendar(first, isWord(second) ? monthNamed(second) : second, third));
  if (isWord(first)) return certain(onCalendar(third, monthNamed(first), second));
  if (isWord(second)) return certain(onCalendar(third, monthNamed(second), first));
  return { dmy: onCalendar(third, second, first), mdy: onCalendar(third, first, second) };
}

function takeApart(typed: string): TypedDate {
  if (typed.trim().length > LONGEST_DATE) throw new CellError(DATE_HELP);
  const tidied = tidy(typed);
  const serial = /^[4-7]\d{4}([.,]\d+)?$/.exec(tidied);
  const text = serial
    ? fromSerial(tidied)
        .slice(0, serial[1] ? 16 : 10)
        .toLowerCase()
    : tidied;
  const [ending = '', time] = TIME_IN_DATE.exec(text) ?? [];
  const readings = readDay(text.slice(0, text.length - ending.length));
  if (!readings.dmy && !readings.mdy) throw new CellError(`This is not a day on the calendar. ${DATE_HELP}`);
  return { readings, time: time && readTime(time) };
}

/** The order that a file's dates show, if some can be read in one order only and none in the other only. */
export function settleOrder(cells: string[]): DateOrder | undefined {
  const shown = new Set<DateOrder>();
  for (const cell of cells) {
    try {
      const { dmy, mdy } = takeApart(cell).readings;
      if (!dmy || !mdy) shown.add(dmy ? 'dmy' : 'mdy');
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
    }
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** The days that a date cell may mean: the same however it is spelled, and whichever order is chosen. */
export function readPossibleDays(typed: string): string {
  const { dmy, mdy } = takeApart(typed).readings;
  return `${dmy ?? mdy} ${mdy ?? dmy}`;
}

function pickReading({ dmy, mdy }: TypedDate['readings'], order: DateOrder | undefined): string {
  if (!order && dmy && mdy && dmy !== mdy) {
    throw new CellError(
      `This could be ${dmy} or ${mdy}. Say which comes first: dateOrder=dmy for the day, or mdy for the month.`,
      'ambiguous_date',
    );
  }
  const day = order ? { dmy, mdy }[order] : (dmy ?? mdy);
  if (day) return day;
  throw new CellError(
    `This is no date with the ${order === 'dmy' ? 'day' : 'month'} first (dateOrder=${order}).`,
  );
}

/** The form that a post's `date` takes, from a date cell and the time that was read from a cell of its own. */
export function readDate(typed: string, ownTime: string | undefined, order: DateOrder | undefined): string {
  const { readings, time } = takeApart(typed);
  const day = pickReading(readings, order);
  // Spreadsheets write a plain date as its midnight.
  if (ownTime && time && time !== MIDNIGHT && !time.startsWith(ownTime)) {
    throw new CellError('This holds one time and the time column another. Keep one of them.');
  }
  const chosen = time === MIDNIGHT ? (ownTime ?? time) : (time ?? ownTime);
  if (!chosen) throw new CellError('The time of day is missing. Add it here, or in a column named time.');
  return `${day} ${chosen.replace(/^(\d\d:\d\d):00$/, '$1')}`;
}
