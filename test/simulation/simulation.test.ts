import { expect, test } from 'vitest';
import { loadSimulator, runSchedules } from './simulator.ts';

test('the invariants hold in 300 schedules, which reach every ending', async () => {
  const { failure, tally } = await runSchedules(await loadSimulator(), 1, 300);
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
  for (const network of ['reddit', 'lemmy0', 'lemmy1', 'piefed'])
    expect(tally[`schedules on ${network}`]).toBeGreaterThan(10);
  expect(Object.keys(tally)).toEqual(
    expect.arrayContaining(['gaps kept after a delay', 'articles', 'sleeps', 'undos', 'reschedules', 'taps']),
  );
});

test('a seed plays out the same way twice', async () => {
  const runSchedule = await loadSimulator();
  for (let seed = 1; seed <= 15; seed++) {
    expect((await runSchedule(seed)).trace).toEqual((await runSchedule(seed)).trace);
  }
});

test.each([
  ['claim', /created twice|acknowledged cancel|sent early|outdated title/],
  ['look', /created twice|reminder went out for a post that is up/],
  ['sweep', /neither finished nor in front of its owner/],
  ['readBack', /created twice|recorded as deleted/],
  ['ownersToPost', /created twice/],
  ['doneWith', /a channel got a message twice/],
  ['commentOnce', /first comment was created twice/],
  ['ownAccount', /went out as another account/],
])('with the safeguard "%s" cut out, an invariant breaks', async (without, invariant) => {
  const { failure } = await runSchedules(await loadSimulator({ without }), 1, 400);
  expect(failure?.violations.join()).toMatch(invariant);
});

test.each([
  ['gaps', 'a planned gap was not kept'],
  ['catchUp', 'an occurrence got neither a post nor a notice'],
  ['pending', 'an article got neither a post nor a notice'],
])('with "%s" cut out, %s', async (without, invariant) => {
  const onlyPlans = { step: 10 };
  const { failure } = await runSchedules(await loadSimulator({ without }), 10, 200, onlyPlans);
  expect(failure?.violations).toContain(invariant);
});
