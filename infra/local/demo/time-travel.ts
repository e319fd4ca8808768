import type { Table } from '../../../functions/platform/table/table.ts';
import type { Jobs } from '../jobs.ts';
import type { Timers } from '../timers.ts';
import type { DemoClock } from './clock.ts';
import { demoState } from './state.ts';

interface Parts {
  clock: DemoClock;
  table: Table;
  timers: Timers;
  jobs: Jobs;
}

/** Moves the clock forward, one jump at a time, and does at its own time all that falls due on the way. */
export function createTimeTravel({ clock, table, timers, jobs }: Parts) {
  let latest: Promise<unknown> = Promise.resolve();

  async function jump(until: number): Promise<void> {
    // Stored first, so that a restart finishes the jump rather than going back in time.
    const offset = Math.max(until, clock.now()) - Date.now();
    await demoState.change(table, {}, (state) => ({ ...state, offset }));
    await jobs.stop();
    try {
      await timers.travel(until, clock.set);
      await jobs.catchUp();
      await timers.travel(until, clock.set);
    } finally {
      jobs.start();
    }
  }

  return (destination: () => number): Promise<void> => {
    const next = latest.then(() => jump(destination()));
    latest = next.catch(() => {});
    return next;
  };
}
