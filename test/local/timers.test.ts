import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DAY, HOUR, SECOND, systemClock } from '../../functions/platform/clock.ts';
import { createTimers } from '../../infra/local/timers.ts';
import { START } from '../support/clock.ts';

beforeEach(() => vi.useFakeTimers({ now: START }));
afterEach(() => vi.useRealTimers());

const wakeUp = (id, after, more = {}) => ({ kind: 'post', ownerId: 'u', id, at: START + after, ...more });

function setUp(work = async () => {}) {
  const runs = [];
  const timers = createTimers(systemClock, ({ id }, { waits }) => {
    runs.push({ id, after: Date.now() - START, waits });
    return work();
  });
  timers.start(10 * SECOND);
  return { timers, runs };
}

test('runs each wake-up once, at its millisecond, and a punctual one early to wait', async () => {
  const { timers, runs } = setUp();
  await timers.arm(wakeUp('late', 30_001));
  await timers.arm(wakeUp('late', 30_001));
  await timers.arm(wakeUp('soon', 7));
  await timers.arm(wakeUp('punctual', 25 * SECOND, { isPunctual: true }));
  await timers.arm(wakeUp('cancelled', 5));
  await timers.cancel(wakeUp('cancelled', 5));

  await vi.advanceTimersByTimeAsync(60 * SECOND);

  expect(runs).toEqual([
    { id: 'soon', after: 7, waits: false },
    { id: 'punctual', after: 15 * SECOND, waits: true },
    { id: 'late', after: 30_001, waits: false },
  ]);
});

test('leaves alone what is further off than a timer can count', async () => {
  const { timers, runs } = setUp();
  await timers.arm(wakeUp('month', 30 * DAY));
  await timers.arm(wakeUp('millennium', Date.parse('3000-01-01T00:00:00Z') - START));
  await vi.advanceTimersByTimeAsync(60 * SECOND);
  expect(runs).toEqual([]);
  expect(timers.pending()).toHaveLength(2);
});

test('catches up within 250 ms when the machine wakes from sleep', async () => {
  const { timers, runs } = setUp();
  await timers.arm(wakeUp('slept', HOUR, { isPunctual: true }));
  vi.setSystemTime(START + 2 * HOUR);
  await vi.advanceTimersByTimeAsync(250);
  expect(runs).toMatchObject([{ id: 'slept', waits: false }]);
});

test('does not fire early when the clock is put back', async () => {
  const { timers, runs } = setUp();
  await timers.arm(wakeUp('post', 100));
  vi.setSystemTime(START - 5 * SECOND);
  await vi.advanceTimersByTimeAsync(6 * SECOND);
  expect(runs).toEqual([{ id: 'post', after: 100, waits: false }]);
});

test('works through a backlog oldest first, 256 at a time', async () => {
  const { timers, runs } = setUp(() => new Promise((resolve) => setTimeout(resolve, SECOND)));
  for (let age = 1; age <= 300; age++) await timers.arm(wakeUp(`${age}`, -age));
  await vi.advanceTimersByTimeAsync(500);
  expect([runs.length, runs[0].id]).toEqual([256, '300']);
  await vi.advanceTimersByTimeAsync(SECOND);
  expect(runs).toHaveLength(300);
});

test('stopping waits for a step that is acting, but not for one that is waiting', async () => {
  const finish = [];
  const { timers } = setUp(() => new Promise((resolve) => finish.push(resolve)));
  await timers.arm(wakeUp('acting', 0));
  await timers.arm(wakeUp('waiting', 9 * SECOND, { isPunctual: true }));
  await vi.advanceTimersByTimeAsync(10);
  const stopped = vi.fn();

  timers.stop().then(stopped);
  await vi.advanceTimersByTimeAsync(10);
  expect(stopped).not.toHaveBeenCalled();
  finish[0]();
  await vi.advanceTimersByTimeAsync(10);
  expect(stopped).toHaveBeenCalled();
});
