import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { answerCall } from '../../functions/platform/aws/answer-call.ts';
import { restoreHold } from '../../functions/platform/aws/restore-hold.ts';
import { awsScheduler } from '../../functions/platform/aws/scheduler.ts';
import { book, carryOn, isWaitedFor } from '../../functions/platform/aws/waiting-room.ts';
import { DAY, MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { newId, ownedId } from '../../functions/platform/ids.ts';
import { manualClock, START } from '../support/clock.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
});
afterAll(() => reprise.close());

// Each case has a day of its own, when the leases of all earlier ones have run out.
let days = 0;
const freshWorld = () => ({ table: reprise.services.table, clock: manualClock(START + ++days * DAY) });
const wakeUpAt = (at, isPunctual = true) => ({
  kind: 'post',
  ownerId: newId(),
  id: ownedId(newId()),
  at,
  isPunctual,
});

/** Arms a wake-up, delivers every call that follows, and answers with the times at which the step ran. */
async function runTimes({ ahead, isPunctual, hops, maxWaiting, delay, ignoresSeconds }) {
  const { table, clock } = freshWorld();
  const wakeUp = wakeUpAt(clock.now() + ahead, isPunctual);
  const [queue, names, times] = [[], [], []];
  const calls = {
    invoke: async (call) => void queue.push({ arrival: clock.now(), call }),
    async schedule(name, at, call) {
      expect(name).toMatch(/^[\w.-]{1,64}$/);
      expect(names).not.toContain(name);
      expect(at - clock.now()).toBeGreaterThanOrEqual(MINUTE);
      names.push(name);
      queue.push({ arrival: (ignoresSeconds ? at - (at % MINUTE) : at) + delay, call });
      return true;
    },
  };
  await awsScheduler(clock, async () => calls, hops).arm(wakeUp);
  while (queue.length > 0) {
    const { arrival, call } = queue.sort((a, b) => a.arrival - b.arrival).shift();
    expect(call.hops ?? 0).toBeLessThan(16);
    clock.set(Math.max(arrival, clock.now()));
    const scheduler = awsScheduler(clock, async () => calls, call.hops);
    // The waiter's own sleeps move this clock, so a step that waits only notes that it was started in time.
    await answerCall({ table, clock, scheduler }, call, maxWaiting, async (_, { waits }) => {
      times.push(waits ? Math.max(0, clock.now() - wakeUp.at) : clock.now() - wakeUp.at);
    });
  }
  return times;
}

const circumstances = {
  ahead: fc.integer({ min: -MINUTE, max: 5 * MINUTE }),
  delay: fc.integer({ min: 0, max: 59 * SECOND }),
  ignoresSeconds: fc.boolean(),
};
const check = (shape, test) =>
  fc.assert(fc.asyncProperty(fc.record({ ...circumstances, ...shape }), test), { seed: 7, numRuns: 40 });

describe('a wake-up on AWS', () => {
  it('runs its step, never early, and within three minutes', () =>
    check({ isPunctual: fc.boolean(), hops: fc.nat(20), maxWaiting: fc.nat(1) }, async (given) => {
      const times = await runTimes(given);
      expect(times.length).toBeGreaterThan(0);
      expect(Math.min(...times)).toBeGreaterThanOrEqual(0);
      expect(times[0]).toBeLessThan(3 * MINUTE + Math.max(0, -given.ahead));
    }));

  it('hits its millisecond if it is punctual and may be waited for, however near it was armed', () =>
    check({}, async (given) => {
      const [first] = await runTimes({ ...given, isPunctual: true, hops: 0, maxWaiting: 1 });
      expect(first).toBe(Math.max(0, -given.ahead));
    }));

  it('takes only Scheduler’s own delay when nothing may wait', async () => {
    const given = { ahead: 5 * MINUTE, isPunctual: true, hops: 0, maxWaiting: 0, delay: 50 * SECOND };
    expect(await runTimes(given)).toEqual([50 * SECOND]);
  });
});

describe('the waiting room', () => {
  it('makes one waiter of a crowd, and has it wait for them all', async () => {
    const world = freshWorld();
    const times = Array.from({ length: 10 }, (_, index) => world.clock.now() + MINUTE + index * SECOND);
    const shifts = await Promise.all(times.map((at) => book(world, at, 2)));
    expect(shifts.filter(Boolean)).toHaveLength(1);
    for (const at of times) expect(await isWaitedFor(world, at)).toBe(true);
  });

  /** A post every ten seconds for six minutes. Answers with the most waiters at once, and the posts missed. */
  async function steadyStream(maxWaiting) {
    const world = freshWorld();
    let [shifts, most, missed] = [[], 0, 0];
    for (let count = 0; count < 36; count++) {
      const at = world.clock.now() + 70 * SECOND;
      shifts = [...shifts, await book(world, at, maxWaiting)].filter(Boolean);
      most = Math.max(most, shifts.length);
      if (!(await isWaitedFor(world, at))) missed++;
      await world.clock.sleep(10 * SECOND);
      shifts = (await Promise.all(shifts.map((shift) => carryOn(world, shift)))).filter(Boolean);
    }
    return { most, missed };
  }

  it('hands a steady stream from one waiter to the next, within maxWaiting', async () => {
    expect(await steadyStream(200)).toEqual({ most: 2, missed: 0 });
    expect((await steadyStream(1)).most).toBe(1);
    expect(await steadyStream(0)).toEqual({ most: 0, missed: 36 });
  });

  it('keeps a waiter whose shift grew while it slept, and lets it go afterwards', async () => {
    const world = freshWorld();
    const at = world.clock.now() + 2 * SECOND;
    const booked = await book(world, at, 1);
    await book(world, at + 1, 1);
    world.clock.set(at + 1);
    const grown = await carryOn(world, booked);
    expect(grown.until).toBe(at + 1);
    expect(await carryOn(world, grown)).toBeUndefined();
  });

  it('replaces a waiter that has shown no life for 15 seconds', async () => {
    const world = freshWorld();
    const at = world.clock.now() + MINUTE;
    await book(world, at, 1);
    await world.clock.sleep(14 * SECOND);
    expect(await book(world, at, 1)).toBeUndefined();
    await world.clock.sleep(SECOND);
    expect(await book(world, at, 1)).toMatchObject({ until: at });
  });
});

describe('a restored table', () => {
  it('is held until the old one has settled and a review has succeeded', async () => {
    const { table, clock } = freshWorld();
    const [sweep, step] = [restoreHold(table, clock, START), restoreHold(table, clock, START)];
    const failing = () => Promise.reject(new Error('Cut short'));
    expect(await sweep.lift(failing)).toBe(false);
    await clock.sleep(5 * MINUTE);
    await expect(sweep.lift(failing)).rejects.toThrow('Cut short');
    expect(await step.isOn()).toBe(true);
    expect(await sweep.lift(async () => {})).toBe(true);
    expect(await step.isOn()).toBe(false);
    expect(await restoreHold(table, clock, START + DAY).isOn()).toBe(true);
  });
});
