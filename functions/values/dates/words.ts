import { fold } from '../../platform/text.ts';

/** Earlier languages win where two spell different months alike. */
const LANGUAGES = 'en de fr es pt it nl sv da nb pl cs hu ro tr ru uk el id ca fi sk bg he hi ja zh ko'.split(
  ' ',
);

export const ROMAN_MONTHS = 'i ii iii iv v vi vii viii ix x xi xii'.split(' ');
const CHINESE_MONTHS = '一月 二月 三月 四月 五月 六月 七月 八月 九月 十月 十一月 十二月'.split(' ');

/** Names that spreadsheets write, and that `Intl` lacks or that are too short to be looked for. */
const OTHER_MONTHS = new Map<string, number>([
  ...[ROMAN_MONTHS, CHINESE_MONTHS].flatMap((names) =>
    names.map((name, index) => [name, index + 1] as const),
  ),
  ['mrz', 3],
  ['maerz', 3],
  ['janner', 1],
  ['setiembre', 9],
  ['ag', 8],
]);

type Names = [name: string, number: number][];

function namesIn(language: string, part: 'month' | 'weekday', dates: number[]): Names {
  // Chinese shortens a weekday to one sign.
  const styles = ['long', 'short', ...(language === 'zh' ? ['narrow'] : [])].map((style) => ({
    [part]: style,
  }));
  // A month is spelled one way beside a day, and in many languages another way alone.
  const forms =
    part === 'month' ? [...styles, ...styles.map((style) => ({ ...style, day: 'numeric' }))] : styles;
  return forms.flatMap((options) => {
    const format = new Intl.DateTimeFormat(language, {
      ...options,
      timeZone: 'UTC',
    } as Intl.DateTimeFormatOptions);
    return dates.flatMap((date, index): Names => {
      const written = format.formatToParts(date).find(({ type }) => type === part)?.value ?? '';
      const words = fold(written).match(part === 'month' ? /\p{L}{3,}/gu : /\p{L}+/gu) ?? [];
      return words.map((word) => [word, index]);
    });
  });
}

/** The numbers that each whole name may stand for, and each start of one. */
type Lookup = Record<'whole' | 'start', Map<string, Set<number>>>;

function lookupOf(names: Names): Lookup {
  const lookup: Lookup = { whole: new Map(), start: new Map() };
  const add = (map: Lookup['whole'], word: string, number: number) =>
    map.set(word, (map.get(word) ?? new Set()).add(number));
  for (const [name, number] of names) {
    add(lookup.whole, name, number);
    for (let length = 2; length <= name.length; length++) add(lookup.start, name.slice(0, length), number);
  }
  return lookup;
}

/** A language's names are loaded when first needed, since that takes some milliseconds. */
function dictionary(part: 'month' | 'weekday', dates: number[]) {
  const loaded = new Map<string, Lookup>();
  return (language: string): Lookup => {
    const lookup = loaded.get(language) ?? lookupOf(namesIn(language, part, dates));
    loaded.set(language, lookup);
    return lookup;
  };
}

const monthsOf = dictionary(
  'month',
  Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 15)),
);
// From a Sunday, as `getUTCDay` counts.
const weekdaysOf = dictionary(
  'weekday',
  Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, 7 + day)),
);

/** The month that a folded word names or begins, from 1. */
export function monthNamed(word: string): number | undefined {
  if (word.length < 3 || OTHER_MONTHS.has(word)) return OTHER_MONTHS.get(word);
  for (const match of ['whole', 'start'] as const) {
    for (const language of LANGUAGES) {
      const months = monthsOf(language)[match].get(word);
      if (months?.size === 1) return Math.min(...months) + 1;
    }
  }
  return undefined;
}

const ENGLISH_WEEKDAY = /^(sun|mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?)(day)?$/;
export const isEnglishWeekday = (word: string): boolean => ENGLISH_WEEKDAY.test(word);

/** The weekdays that a folded word may name, with 0 for Sunday. */
export function weekdaysNamed(word: string): number[] {
  const lookups = (isEnglishWeekday(word) ? ['en'] : LANGUAGES).map(weekdaysOf);
  return lookups.flatMap(({ whole, start }) => [...(start.get(word) ?? whole.get(word) ?? [])]);
}
