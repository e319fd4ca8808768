import fc from 'fast-check';
import { expect, it } from 'vitest';
import { beatsChance, bestHours, median, rateHours } from '../../functions/results/statistics.ts';

const TUESDAY_15 = 24 + 15;
const evenly = (max, count, seed) => fc.sample(fc.noBias(fc.nat(max)), { seed, numRuns: count });

/** Posts at random hours with long-tailed scores, multiplied by `boost` from 14:00 to 16:59. */
function history(count, seed, boost = 1) {
  const luck = evenly(1000, count, seed + 1000);
  return evenly(167, count, seed).map((hour, post) => ({
    hour,
    score: Math.round(2 ** (luck[post] / 200) * (Math.abs((hour % 24) - 15) <= 1 ? boost : 1)),
  }));
}

it('rates nothing from too few posts', () => {
  const ratings = rateHours(history(9, 1), evenly(167, 29, 1));
  expect(new Set(ratings)).toEqual(new Set([null]));
  expect(bestHours(ratings, 3)).toEqual([]);
});

it('says nothing of hours that the user never tried', () => {
  const ratings = rateHours(
    Array.from({ length: 12 }, (_, score) => ({ hour: TUESDAY_15, score })),
    [],
  );
  expect([ratings[TUESDAY_15], ratings[TUESDAY_15 - 8]]).toEqual([0.5, null]);
});

it('is not swayed by one viral post', () => {
  const own = [...history(80, 2, 30), { hour: 4, score: 90_000 }];
  for (const hour of bestHours(rateHours(own, []), 3)) expect([14, 15, 16]).toContain(hour % 24);
});

it('follows the top posts when there are no results, and keeps suggestions apart', () => {
  const top = [...Array(20).fill(167), ...Array(15).fill(0), ...Array(12).fill(TUESDAY_15)];
  expect(bestHours(rateHours([], top), 2)).toEqual([167, TUESDAY_15]);
});

it('seldom finds a pattern in luck, and mostly finds a strong one', () => {
  const found = (boost) =>
    Array.from({ length: 30 }, (_, seed) => history(60, seed, boost)).filter(beatsChance).length;
  expect(found(1)).toBeLessThanOrEqual(4);
  expect(found(30)).toBeGreaterThanOrEqual(24);
});

it('takes the middle of an odd, an even and an empty list', () => {
  expect([median([9, 1, 2]), median([10, 1, 2, 3]), median([])]).toEqual([2, 2.5, null]);
});
