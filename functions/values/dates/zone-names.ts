import { fold } from '../../platform/text.ts';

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

/** People write PST all year and mean the clocks of that region, so these follow daylight saving. */
const REGIONS: [zone: string, names: string][] = [
  ['America/New_York', 'et est edt eastern'],
  ['America/Chicago', 'ct cdt central'],
  ['America/Denver', 'mt mst mdt mountain'],
  ['America/Los_Angeles', 'pt pst pdt pacific'],
  ['America/Anchorage', 'akst akdt alaska'],
  ['America/Halifax', 'adt atlantic'],
  ['America/St_Johns', 'nst ndt'],
  ['America/Sao_Paulo', 'brt'],
  ['Pacific/Honolulu', 'hst hawaii'],
  ['Europe/London', 'bst uk british'],
  ['Europe/Lisbon', 'west'],
  ['Europe/Berlin', 'cest mez mesz centraleuropean'],
  ['Europe/Athens', 'eest easterneuropean'],
  ['Europe/Moscow', 'msk'],
  ['Africa/Johannesburg', 'sast'],
  ['Africa/Lagos', 'wat'],
  ['Africa/Nairobi', 'eat'],
  ['Asia/Karachi', 'pkt'],
  ['Asia/Kolkata', 'india'],
  ['Asia/Jakarta', 'wib'],
  ['Asia/Singapore', 'sgt'],
  ['Asia/Hong_Kong', 'hkt'],
  ['Asia/Manila', 'pht'],
  ['Asia/Tokyo', 'jst'],
  ['Asia/Seoul', 'kst'],
  ['Australia/Perth', 'awst'],
  ['Australia/Adelaide', 'acst acdt'],
  ['Australia/Sydney', 'aet aest aedt'],
  ['Pacific/Auckland', 'nzt nzst nzdt'],
];

const BY_NAME = new Map(REGIONS.flatMap(([zone, names]) => names.split(' ').map((name) => [name, zone])));

/** Names with several usual meanings. The writer's own zone may show which is meant. */
const MEANINGS: Record<string, [writersZone: RegExp, zone: string][]> = {
  cst: [
    [/^(America|US|Canada)\//, 'America/Chicago'],
    [/^Asia\/(Shanghai|Taipei)/, 'Asia/Shanghai'],
  ],
  ist: [
    [/^Asia\/(Kolkata|Calcutta)/, 'Asia/Kolkata'],
    [/^Asia\/Jerusalem/, 'Asia/Jerusalem'],
    [/^Europe\/Dublin/, 'Europe/Dublin'],
  ],
};

/** Regions that keep a neighbour's standard time all year. For a writer there, that name means their own clocks. */
const WITHOUT_SUMMER_TIME: Record<string, string> = {
  'America/Phoenix': 'mst',
  'America/Regina': 'cst',
  'America/Mexico_City': 'cst',
  'Australia/Brisbane': 'aest',
  'Australia/Darwin': 'acst',
};

export const isZoneName = (word: string): boolean =>
  OFFSETS.has(word) || (word.length <= 4 && BY_NAME.has(word));

/** The zone that a person in `writersZone` means by "PST" or "Eastern Time", if it has one usual meaning. */
export function zoneMeantBy(written: string, writersZone: string): string | undefined {
  const text = fold(written).replace(/\(us [^()]*\)|[.\s]/g, '');
  const name = text.replace(/(standard|daylight|summer)?time$/, '');
  // A bare "Eastern" or "Central" names a zone on several continents.
  if (name === text && name.length > 4) return undefined;
  if (WITHOUT_SUMMER_TIME[writersZone] === name) return writersZone;
  const meanings = Object.hasOwn(MEANINGS, name) ? MEANINGS[name] : undefined;
  return BY_NAME.get(name) ?? meanings?.find(([pattern]) => pattern.test(writersZone))?.[1];
}
