import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { answerCall } from '../../functions/platform/aws/answer-call.ts';
import { restoreHold } from '../../functions/platform/aws/restore-hold.ts';
import { awsScheduler } from '../../functions/platform/aws/scheduler.ts';
import { waitIfThereIsRoom } from '../../functions/platform/aws/waiting-room.ts';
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
    },
  };
  await awsScheduler(clock, async () => calls, hops).arm(wakeUp);
  while (queue.length > 0) {
    const { arrival, call } = queue.sort((a, b) => a.arrival - b.arrival).shift();
    expect(call.hops ?? 0).toBeLessThan(16);
    clock.set(Math.max(arrival, clock.now()));
    const scheduler = awsScheduler(clock, async () => calls, call.hops);
    await answerCall({ table, clock, scheduler }, call, maxWaiting, async ({ waits }) => {
      if (waits) await clock.sleep(wakeUp.at - clock.now());
      times.push(clock.now() - wakeUp.at);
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
  fc.assert(fc.asyncProperty(fc.record({ ...circumstances, ...shape }), test), { seed: 7, numRuns: 120 });

describe('a wake-up on AWS', () => {
  it('runs its step, never early, and within three minutes', () =>
    check({ isPunctual: fc.boolean(), hops: fc.nat(20), maxWaiting: fc.nat(1) }, async (given) => {
      const times = await runTimes(given);
      expect(times.length).toBeGreaterThan(0);
      expect(Math.min(...times)).toBeGreaterThanOrEqual(0);
      expect(times[0]).toBeLessThan(3 * MINUTE + Math.max(0, -given.ahead));
    }));

  it('hits its millisecond if it is punctual and a slot is free, however near it was armed', () =>
    check({}, async (given) => {
      const [first] = await runTimes({ ...given, isPunctual: true, hops: 0, maxWaiting: 1 });
      expect(first).toBe(Math.max(0, -given.ahead));
    }));

  it('takes only Scheduler’s own delay when no slot is free', async () => {
    const given = { ahead: 5 * MINUTE, isPunctual: true, hops: 0, maxWaiting: 0, delay: 50 * SECOND };
    expect(await runTimes(given)).toEqual([50 * SECOND]);
  });
});

describe('the waiting room', () => {
  /** Lets all try at once, and answers with how many got in. They stay until the others have tried. */
  async function admitted(world, wakeUps, capacity) {
    let [waiting, undecided] = [0, wakeUps.length];
    let release;
    const allTried = new Promise((resolve) => {
      release = resolve;
    });
    const decided = () => --undecided === 0 && release();
    await Promise.all(
      wakeUps.map(async (wakeUp) => {
        let isIn = false;
        await waitIfThereIsRoom(world, wakeUp, capacity, async () => {
          [isIn, waiting] = [true, waiting + 1];
          decided();
          await allTried;
        });
        if (!isIn) decided();
      }),
    );
    return waiting;
  }

  it('lets in no more than its capacity, and has room again when they leave early', async () => {
    const world = freshWorld();
    const crowd = () => Array.from({ length: 10 }, () => wakeUpAt(world.clock.now() + MINUTE));
    expect(await admitted(world, crowd(), 3)).toBe(3);
    expect(await admitted(world, crowd(), 3)).toBe(3);
  });

  it('gives a repeated call no second place', async () => {
    const world = freshWorld();
    expect(await admitted(world, Array(3).fill(wakeUpAt(world.clock.now() + MINUTE)), 3)).toBe(1);
  });

  it('frees the place of a waiter that died, at its time', async () => {
    const world = freshWorld();
    const at = world.clock.now() + MINUTE;
    await new Promise((entered) =>
      waitIfThereIsRoom(world, wakeUpAt(at), 1, () => new Promise(() => entered())),
    );
    expect(await admitted(world, [wakeUpAt(at + MINUTE)], 1)).toBe(0);
    world.clock.set(at);
    expect(await admitted(world, [wakeUpAt(at + MINUTE)], 1)).toBe(1);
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
