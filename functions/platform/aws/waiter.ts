import { type Clock, SECOND } from '../clock.ts';
import type { Log } from '../log.ts';
import type { Table } from '../table/table.ts';
import { pendingWakeUps, type WakeUp } from '../wake-ups.ts';
import { carryOn, type Shift } from './waiting-room.ts';

/** A post that is made over five seconds ahead is then found in time, though the index lags by three. */
const LOOK_EVERY = 2 * SECOND;

/**
 * Starts `wait` for every post of a shift. They are found in the index, and not through their own early
 * calls, which Lambda may be holding back. A post that is missed or fails here still has its call at its time.
 */
export async function workShift(
  services: { table: Table; clock: Clock; log: Log },
  booked: Shift,
  own: WakeUp,
  wait: (wakeUp: WakeUp) => Promise<void>,
): Promise<void> {
  const { table, clock, log } = services;
  const started = new Map<string, Promise<void>>();
  function start(wakeUp: WakeUp) {
    const { kind, id, at } = wakeUp;
    const report = (error: unknown) =>
      log.error('A step failed while it was waited for', error, { kind, id });
    if (!started.has(`${id} ${at}`)) started.set(`${id} ${at}`, wait(wakeUp).catch(report));
  }

  start(own);
  try {
    for (let shift: Shift | undefined = booked; shift; shift = await carryOn(services, shift)) {
      for await (const wakeUp of pendingWakeUps(table, shift.until, Math.min(shift.from + 1, shift.until))) {
        if (wakeUp.kind === 'post') start(wakeUp);
      }
      await clock.sleep(Math.max(0, Math.min(LOOK_EVERY, shift.until - clock.now())));
    }
  } finally {
    // A Lambda freezes whatever is still running when it returns.
    await Promise.all(started.values());
  }
}
