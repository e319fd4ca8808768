import { expect, test } from 'vitest';
import { loadSimulator, runSchedules, SAFEGUARDS } from './simulator.ts';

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
    expect.arrayContaining([
      'gaps kept after a delay',
      'articles',
      'sleeps',
      'undos',
      'reschedules',
      'taps',
      'held reminders rung',
      'taps in ntfy',
      'taps in Telegram',
    ]),
  );
});

test('a gap is kept from a late post whose outcome is unclear', async () => {
  const { violations, trace } = await (await loadSimulator())(91_090);
  expect([violations, trace.join()]).toEqual([[], expect.stringContaining('keeps its distance')]);
});

test('a seed plays out the same way twice', async () => {
  const runSchedule = await loadSimulator();
  for (let seed = 1; seed <= 15; seed++) {
    expect((await runSchedule(seed)).trace).toEqual((await runSchedule(seed)).trace);
  }
});

/** With the seed at which the search begins. When a change to the models moves it, `npm run simulate` finds the next. */
const BREAKS = {
  claim: [16, /created twice|acknowledged cancel|sent early|outdated title/],
  onTime: [40, /sent early/],
  look: [19, /created twice|reminder went out for a post that is up/],
  sweep: [2, /neither finished nor in front of its owner/],
  readBack: [77, /created twice|recorded as deleted/],
  ownersToPost: [219, /created twice/],
  doneWith: [158, /a channel got a message twice/],
  ringOnce: [65, /rang twice/],
  takeBack: [245, /what rang while Reprise was off/],
  tapsFirst: [1625, /asked again after a tap/],
  commentOnce: [43, /first comment was created twice/],
  ownAccount: [24, /went out as another account/],
  clock: [2911, /created twice/],
  askFirst: [244, /deleted unasked/],
  unfollowed: [94, /post (that met its goal )?was deleted/],
  mayHide: [3873, /created twice/],
  gaps: [100, /a planned gap was not kept/],
  catchUp: [270, /an occurrence got neither a post nor a notice/],
  pending: [220, /an article got neither a post nor a notice/],
  feedNotice: [10, /a draft was made in silence/],
  walls: [310, /a wall was posted/],
  linkLook: [180, /a withdrawn article was posted/],
};

test.each(Object.keys(SAFEGUARDS))(
  'with the safeguard "%s" cut out, an invariant breaks',
  async (without) => {
    const [from, invariant] = BREAKS[without];
    const { failure } = await runSchedules(await loadSimulator({ without }), from, 1000);
    expect(failure?.violations.join()).toMatch(invariant);
  },
);
