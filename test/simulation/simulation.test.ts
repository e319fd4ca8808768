import { expect, test } from 'vitest';
import { loadSimulator, runSchedules } from './simulator.ts';

test('the invariants hold in 400 schedules, which reach every ending', async () => {
  const { failure, tally } = await runSchedules(await loadSimulator(), 1, 400);
  expect(failure && { seed: failure.seed, violations: failure.violations }).toBeUndefined();
  const endings = [
    'posted',
    'succeeded',
    'missedGoal',
    'removed',
    'failed',
    'skipped',
    'awaitingOwner',
    'needsAttention',
  ];
  expect(Object.keys(tally)).toEqual(expect.arrayContaining(endings.map((state) => `ended ${state}`)));
});

test('a seed plays out the same way twice', async () => {
  const runSchedule = await loadSimulator();
  for (let seed = 1; seed <= 15; seed++) {
    expect((await runSchedule(seed)).trace).toEqual((await runSchedule(seed)).trace);
  }
});

test.each([
  ['claim', /created twice|acknowledged cancel|sent early|outdated title/],
  ['look', /created twice|reminder went out for a post that is on Reddit/],
  ['sweep', /neither finished nor in front of its owner/],
  ['readBack', /created twice|recorded as deleted/],
  ['commentOnce', /first comment was created twice/],
])('with the safeguard "%s" cut out, an invariant breaks', async (without, invariant) => {
  const { failure } = await runSchedules(await loadSimulator({ without }), 1, 400);
  expect(failure?.violations.join()).toMatch(invariant);
});
