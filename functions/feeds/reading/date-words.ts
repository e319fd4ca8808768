/** Minutes east of UTC. Where a name has several meanings, the one most common in feeds is taken. */
const ZONES: [minutes: number, names: string][] = [
  [-600, 'hst'],
  [-540, 'akst'],
  [-480, 'pst akdt'],
  [-420, 'pdt mst'],
  [-360, 'mdt cst'],
  [-300, 'cdt est cot pet'],
  [-240, 'edt ast clt vet'],
  [-210, 'nst'],
  [-180, 'adt art brt clst uyt'],
  [-150, 'ndt'],
  [-120, 'brst'],
  [0, 'z ut utc gmt wet'],
  [60, 'bst cet met mez west wat'],
  [120, 'cest cedt mest mesz eet sast cat'],
  [180, 'eest msk eat trt idt'],
  [210, 'irst'],
  [240, 'msd gst'],
  [300, 'pkt'],
  [330, 'ist'],
  [345, 'npt'],
  [420, 'ict wib'],
  [480, 'awst hkt sgt myt pht wita'],
  [540, 'jst kst wit'],
  [570, 'acst'],
  [600, 'aest'],
  [630, 'acdt'],
  [660, 'aedt'],
  [720, 'nzst'],
  [780, 'nzdt'],
];

const OFFSETS = new Map(ZONES.flatMap(([minutes, names]) => names.split(' ').map((name) => [name, minutes])));

export const zoneOffset = (word: string): number | undefined => OFFSETS.get(word);

/** Earlier languages win where two spell different months alike. */
const LANGUAGES = 'en de fr es pt it nl sv da nb pl cs hu ro tr ru uk el id ca fi'.split(' ');

/** Lower case, with no accents. */
export const fold = (text: string): string => text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');

function monthNames(language: string): Map<string, number> {
  const names = new Map<string, number>();
  for (const style of ['long', 'short'] as const) {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: style, timeZone: 'UTC' });
    for (let month = 1; month <= 12; month += 1) {
      const part = format.formatToParts(Date.UTC(2001, month - 1)).find(({ type }) => type === 'month');
      const name = /\p{L}{3,}/u.exec(fold(part?.value ?? ''))?.[0];
      if (name) names.set(name, month).set(name.slice(0, 3), month).set(name.slice(0, 4), month);
    }
  }
  return names;
}

const monthsByLanguage = new Map<string, Map<string, number>>();

/** The month that a folded word names, from 1. A language's names are loaded when first needed. */
export function monthNumber(word: string): number | undefined {
  for (const language of LANGUAGES) {
    const names = monthsByLanguage.get(language) ?? monthNames(language);
    monthsByLanguage.set(language, names);
    if (names.has(word)) return names.get(word);
  }
  return undefined;
}
