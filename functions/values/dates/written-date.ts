import { fold, withoutInvisible } from '../../platform/text.ts';
import { isEnglishWeekday, monthNamed, ROMAN_MONTHS, weekdaysNamed } from './words.ts';
import { isZoneName } from './zone-names.ts';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The year is as written, with two digits or four. */
export type WrittenDay = [year: string, month: number, day: number];

export interface WrittenTime {
  /** From 0, also where the text has AM or PM. */
  hour: number;
  minute: number;
  second: number;
  /** Of a second, with its point. */
  fraction: string;
  /** As in "13:00 PM". */
  hasNeedlessHalf: boolean;
  minutesEast: number | undefined;
}

/** A date taken apart. What to make of doubts is the caller's choice: a feed is read leniently, and a sheet strictly. */
export interface WrittenDate {
  /** The day in each order in which it can be read. Where the order is plain, `dmy` and `mdy` are the same. */
  readings: Partial<Record<DateOrder, WrittenDay>>;
  /** What stands between the numbers of a day whose order is not plain. */
  separator: string | undefined;
  time: WrittenTime | undefined;
  /** An abbreviation or an IANA name, in lower case. */
  zone: string | undefined;
  /** Words and numbers that are none of the above, such as a weekday. */
  rest: string[];
}

const LONGEST_DATE = 100;

const anyOf = (words: string) => fold(words).replaceAll(' ', '|');
const MORNING = anyOf('am 午前 上午 오전');
const AFTERNOON = anyOf('pm 午後 下午 晚上 오후');
const HALF_BEFORE = new RegExp(`(?<![a-z])(?:(${MORNING})|${AFTERNOON}) ?(\\d\\d?:[\\d:]+)`);
const HALF_AFTER = new RegExp(
  `(?<=\\d) ?(?:(${MORNING}|vorm|dop|ap|fm|π\\.?μ)|${AFTERNOON}|nachm|odp|ip|em|μ\\.?μ)\\.?$`,
);
const CLOCK_SIGNS = new RegExp(
  `(\\d) ?(?:${anyOf('時 时 点 點 시')})(?: ?(\\d\\d?) ?(?:${anyOf('分 분')})?)?(?: ?(\\d\\d?) ?(?:${anyOf('秒 초')}))?`,
);
const DAY_SIGNS = new RegExp(
  `(\\d) ?(?:${anyOf('年 년')}) ?(\\d\\d?) ?(?:${anyOf('月 월')}) ?(\\d\\d?) ?(?:${anyOf('日 일')})?`,
);
/** What languages put between the parts of a date, or after them. */
const FILLERS = new Set(
  anyOf(
    'at the of on t de del d à a às as las la le les el um am den der om alle ore il kl klo pukul στις v о o r г р года року в uhr uur h hs hrs feira',
  ).split('|'),
);

const HALF = String.raw`(?: ?(?<half>[ap])(?:\.? ?m)?\b\.?)`;
const OFFSET = String.raw`(?: ?(?:(?:gmt|utc?|z) ?|[a-z]{2,4}t ?(?=[+-]\d\d:?\d\d))?(?<sign>[+-])(?<hours>\d\d??):?(?<minutes>\d\d)?(?![\d/.-]\d|\d))?`;
const SECONDS = String.raw`(?<second>\d\d?)(?<fraction>[.,]\d+)?`;
const clock = (pattern: string) => new RegExp(`${pattern}${OFFSET}`);
const CLOCKS = [
  clock(
    String.raw`(?<![\d:+])(?<hour>\d\d?)(?::| ?h ?(?=\d\d(?![\d/.-]))|h)(?<minute>\d\d?)(?::${SECONDS})?${HALF}?`,
  ),
  clock(
    String.raw`(?<![\d:+.])(?<hour>\d\d?)(?:\.(?<minute>\d\d))?(?: ?(?<half>[ap])\.? ?m\b\.?| ?(?:h|uhr|uur)\b)`,
  ),
];
/** Points separate a day's numbers too, so this is a time only after a whole day, or where it can be no day. */
const DOTTED_CLOCK = clock(
  String.raw`(?<=^|[ t])(?<hour>\d\d?)\.(?<minute>\d\d)(?:\.${SECONDS})?${HALF}?(?=\D*$| ?\D{0,3}[+-])`,
);
const IANA_NAME = /\b[a-z]+(\/[a-z_-]+){1,2}\b/;

const tidy = (written: string) =>
  fold(withoutInvisible(written))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => `${digit.charCodeAt(0) % 16}`)
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/^(\d{4})(\d\d)(\d\d)t?(\d\d):?(\d\d):?(\d\d)/, '$1-$2-$3 $4:$5:$6')
    .replace(/^(\d{4})(\d\d)(\d\d)(?!\d)/, '$1-$2-$3')
    .replace(/\b(12 ?)?noon\b/, '12:00')
    .replace(/(?<=\d)(st|nd|rd|th|er|o)\b/g, '')
    .replace(DAY_SIGNS, '$1-$2-$3 ')
    .replace(CLOCK_SIGNS, (_, hour, minute = '0', second = '0') => `${hour}:${minute}:${second}`)
    .replace(HALF_BEFORE, (_, morning, time) => ` ${time} ${morning ? 'am' : 'pm'}`)
    .replace(HALF_AFTER, (_, morning) => (morning ? ' am' : ' pm'))
    .replace(/(?<!\d)(\d\d?)月/, (written, month) => ROMAN_MONTHS[Number(month) - 1] ?? written);

function timeIn({ groups = {} }: RegExpExecArray): WrittenTime {
  const { half, sign, fraction = '' } = groups;
  const number = (name: string) => Number(groups[name] ?? 0);
  const hour = number('hour');
  return {
    hour: half && hour <= 12 ? (hour % 12) + (half === 'p' ? 12 : 0) : hour,
    minute: number('minute'),
    second: number('second'),
    fraction: fraction.replace(',', '.'),
    hasNeedlessHalf: half !== undefined && hour > 12,
    minutesEast: sign ? (sign === '-' ? -1 : 1) * (number('hours') * 60 + number('minutes')) : undefined,
  };
}

const partsOf = (text: string): string[] => text.match(/\p{L}+|\d+/gu) ?? [];
const isNumber = (part: string) => /^\d/.test(part);
const plainly = (day: WrittenDay) => ({ dmy: day, mdy: day });

type DayFound = Pick<WrittenDate, 'readings' | 'rest'> & { separator?: string };

function numericDay(text: string): DayFound | undefined {
  const yearFirst = /(?<!\d)(\d{4})[-/. ] ?(\d\d?)[-/. ] ?(\d\d?)(?!\d)/.exec(text);
  const match = yearFirst ?? /(?<!\d)(\d\d?)[-/. ] ?(\d\d?)[-/. ] ?(\d{4}|\d\d)(?!\d)/.exec(text);
  if (!match) return undefined;
  const [whole, first = '', second = '', third = ''] = match;
  const rest = partsOf(text.replace(whole, ' '));
  const ymd: WrittenDay = [first, Number(second), Number(third)];
  if (yearFirst) return { readings: plainly(ymd), rest };
  const readings: DayFound['readings'] = {
    dmy: [third, Number(second), Number(first)],
    mdy: [third, Number(first), Number(second)],
    ...(first.length === 2 && third.length === 2 && { ymd }),
  };
  return { readings, separator: whole.charAt(first.length), rest };
}

function namedDay(text: string): DayFound | undefined {
  const parts = partsOf(text);
  const [first, second] = parts.filter(isNumber);
  if (!first || !second) return undefined;
  const isOther = (part: string) =>
    isNumber(part) || (FILLERS.has(part) && part !== 'v') || isZoneName(part) || isEnglishWeekday(part);
  const names = parts.filter((part) => !isOther(part) && monthNamed(part));
  // A weekday can look like a month: "mar, 15 nov 2022" is an Italian Tuesday.
  const name =
    (names.length > 1 && names.findLast((word) => weekdaysNamed(word).length === 0)) || names.at(-1);
  const month = name && monthNamed(name);
  if (!month) return undefined;
  const used = [
    parts.indexOf(first),
    parts.lastIndexOf(name),
    parts.indexOf(second, parts.indexOf(first) + 1),
  ];
  const [year, day] = first.length === 4 ? [first, second] : [second, first];
  return {
    readings: plainly([year, month, Number(day)]),
    rest: parts.filter((_, index) => !used.includes(index)),
  };
}

const dayIn = (text: string) => numericDay(text) ?? namedDay(text);

function clockIn(text: string): RegExpExecArray | undefined {
  const plain = CLOCKS.flatMap((pattern) => [pattern.exec(text)]).find(Boolean);
  if (plain) return plain;
  const dotted = DOTTED_CLOCK.exec(text);
  const before = text.slice(0, dotted?.index);
  return dotted && (/\d/.test(before) ? dayIn(before) : !dayIn(text)) ? dotted : undefined;
}

/** A day, a time of day or both, as people, feeds and spreadsheets write them in some thirty languages. */
export function takeDateApart(written: string): WrittenDate | undefined {
  if (written.trim().length > LONGEST_DATE) return undefined;
  const text = tidy(written);
  const time = clockIn(text);
  const untimed = time ? `${text.slice(0, time.index)} ${text.slice(time.index + time[0].length)}` : text;
  const place = IANA_NAME.exec(untimed)?.[0];
  const dayText = place ? untimed.replace(place, ' ') : untimed;
  const { readings, separator, rest } = dayIn(dayText) ?? { readings: {}, rest: partsOf(dayText) };
  const afterTime = time ? partsOf(text.slice(time.index + time[0].length)) : [];
  const zone = place ?? afterTime.find((word) => isZoneName(word) && rest.includes(word));
  return {
    readings,
    separator,
    time: time && timeIn(time),
    zone,
    rest: rest.filter((part) => part !== zone && !FILLERS.has(part)),
  };
}

/** The start of a day in UTC, if the calendar has it. */
export function midnightOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = year >= 1000 && year < 9999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.getTime() : undefined;
}

/** Whether the day that starts at `midnight` is a weekday that one of these words names. */
export const fallsOn = (midnight: number, words: string[]): boolean =>
  words.some((word) => weekdaysNamed(word).includes(new Date(midnight).getUTCDay()));
