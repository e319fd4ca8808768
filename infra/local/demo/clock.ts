import { systemClock } from '../../../functions/platform/clock.ts';

export type DemoClock = ReturnType<typeof createDemoClock>;

/** Ticks like the real clock, from wherever it was last set. */
export function createDemoClock() {
  let offset = 0;
  return {
    now: () => Date.now() + offset,
    sleep: systemClock.sleep,
    set(instant: number) {
      offset = instant - Date.now();
    },
  };
}
