import { createHash } from 'node:crypto';

const HOURS_IN_WEEK = 7 * 24;
export const ENOUGH_OWN_POSTS = 10;
export const ENOUGH_TOP_POSTS = 30;

/** A submission's score, and its hour of the week, counted from Monday 00:00. */
export interface Sample {
  hour: number;
  score: number;
}

/** What a post tells about the hours around its own, and, at a fraction of that, about them on other days. */
const WEIGHT_BY_HOURS_APART = [1, 0.6, 0.2];
const OTHER_DAY = 0.25;
/** Every hour starts with this many imagined ordinary posts, so that one lucky post cannot crown it. */
const PRIOR_POSTS = 3;
/** With this many posts of their own, a user's results count as much as the top posts. */
const EQUAL_SAY = 30;
const SHUFFLES = 199;
const CHANCE = 0.05;

const HOURS = Array.from({ length: HOURS_IN_WEEK }, (_, hour) => hour);
const wrap = (hour: number) => (hour + HOURS_IN_WEEK) % HOURS_IN_WEEK;

export function median(values: number[]): number | null {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === undefined || high === undefined ? null : (low + high) / 2;
}

/** Adds up one value for each post by hour of the week, spread over the neighbouring hours and days. */
function spread(hours: number[], values: number[]): number[] {
  const near = HOURS.map(() => 0);
  const anyDay = Array.from({ length: 24 }, () => 0);
  hours.forEach((hour, post) => {
    for (let apart = -2; apart <= 2; apart++) {
      const share = (values[post] ?? 0) * (WEIGHT_BY_HOURS_APART[Math.abs(apart)] ?? 0);
      const target = wrap(hour + apart);
      near[target] = (near[target] ?? 0) + share;
      anyDay[target % 24] = (anyDay[target % 24] ?? 0) + share;
    }
  });
  return near.map((sum, hour) => (1 - OTHER_DAY) * sum + OTHER_DAY * (anyDay[hour % 24] ?? 0));
}

const density = (hours: number[]) =>
  spread(
    hours,
    hours.map(() => 1),
  );

/** From -0.5 for the worst to 0.5 for the best. Ranks, because one viral post would swamp any mean. */
function centredRanks(scores: number[]): number[] {
  const sorted = scores.toSorted((a, b) => a - b);
  return scores.map(
    (score) => (sorted.indexOf(score) + sorted.lastIndexOf(score) + 1) / 2 / scores.length - 0.5,
  );
}

const lift = (hours: number[], ranks: number[], support: number[]) =>
  spread(hours, ranks).map((sum, hour) => sum / ((support[hour] ?? 0) + PRIOR_POSTS));

/** Seeded, so that the same posts always get the same verdict. */
function shuffled(values: number[], seed: number): number[] {
  const bytes = createHash('shake128', { outputLength: 4 * values.length })
    .update(`${seed}`)
    .digest();
  return values
    .map((value, index) => ({ value, place: bytes.readUInt32BE(4 * index) }))
    .sort((a, b) => a.place - b.place)
    .map(({ value }) => value);
}

/** Whether the best hour stands out more than it does when the scores are dealt to the posts at random. */
export function beatsChance(own: Sample[]): boolean {
  if (own.length < ENOUGH_OWN_POSTS) return false;
  const hours = own.map(({ hour }) => hour);
  const ranks = centredRanks(own.map(({ score }) => score));
  const support = density(hours);
  const peak = (dealt: number[]) => Math.max(...lift(hours, dealt, support));
  const observed = peak(ranks);
  const asHigh = Array.from({ length: SHUFFLES }, (_, seed) => peak(shuffled(ranks, seed))).filter(
    (byChance) => byChance >= observed - 1e-9,
  );
  return (asHigh.length + 1) / (SHUFFLES + 1) <= CHANCE;
}

/**
 * Rates each hour of the week from 0 to 1, or `null` where nothing is known. A source with too few posts is
 * left out. `topHours` are the hours at which the subreddit's top posts were submitted.
 */
export function rateHours(own: Sample[], topHours: number[]): (number | null)[] {
  const [hasOwn, hasTop] = [own.length >= ENOUGH_OWN_POSTS, topHours.length >= ENOUGH_TOP_POSTS];
  const hours = own.map(({ hour }) => hour);
  const support = density(hours);
  const ownLift = lift(hours, centredRanks(own.map(({ score }) => score)), support);
  const crowd = density(topHours);
  const busiest = Math.max(...crowd);
  const ownSay = hasTop ? Number(hasOwn) * (own.length / (own.length + EQUAL_SAY)) : 1;

  return HOURS.map((hour) => {
    if (!hasTop && !(hasOwn && (support[hour] ?? 0) >= 0.5)) return null;
    const fromOwn = Math.min(Math.max(0.5 + 1.5 * (ownLift[hour] ?? 0), 0), 1);
    const fromTop = hasTop ? (crowd[hour] ?? 0) / busiest : 0;
    return Math.round(100 * (ownSay * fromOwn + (1 - ownSay) * fromTop)) / 100;
  });
}

/** The best-rated hours, no two of them so close that they are one piece of advice. */
export function bestHours(ratings: (number | null)[], count: number): number[] {
  const chosen: number[] = [];
  const rated = HOURS.filter((hour) => ratings[hour] !== null);
  for (const hour of rated.sort((a, b) => (ratings[b] ?? 0) - (ratings[a] ?? 0))) {
    const isApart = (other: number) => Math.min(wrap(hour - other), wrap(other - hour)) > 3;
    if (chosen.length < count && chosen.every(isApart)) chosen.push(hour);
  }
  return chosen;
}
