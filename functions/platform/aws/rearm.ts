import type { Clock } from '../clock.ts';
import { forEachConcurrently } from '../concurrency.ts';
import { collect, type Table } from '../table/table.ts';
import { pendingWakeUps, type Scheduler } from '../wake-ups.ts';

const WIDTH = 8;

/** Arms every step to come, soonest first: the schedules followed the old table. The sweep runs any that are left. */
export async function rearmAll(
  { table, clock, scheduler }: { table: Table; clock: Clock; scheduler: Scheduler },
  deadline: number,
): Promise<void> {
  const pending = await collect(pendingWakeUps(table, Number.MAX_SAFE_INTEGER));
  const toCome = pending.filter(({ at }) => at > clock.now()).sort((a, b) => a.at - b.at);
  await forEachConcurrently(toCome, WIDTH, async (wakeUp) => {
    // The index does not say which steps are punctual, and an early call does no harm.
    if (clock.now() < deadline) await scheduler.arm({ ...wakeUp, isPunctual: true });
  });
}
