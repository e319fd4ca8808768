import type { Clock } from '../clock.ts';
import type { Log } from '../log.ts';
import type { Table } from '../table/table.ts';
import type { WakeUp } from '../wake-ups.ts';
import { type AwsScheduler, SHORT_WAIT, type StepCall } from './scheduler.ts';
import { workShift } from './waiter.ts';
import { book, isWaitedFor } from './waiting-room.ts';

/** Sees to it that a step runs at or after its time, however early its call arrives. */
export async function answerCall(
  services: { table: Table; clock: Clock; log: Log; scheduler: AwsScheduler },
  { wakeUp, isEarly, isUnarmed, hops }: StepCall,
  maxWaiting: number,
  run: (wakeUp: WakeUp, options: { waits: boolean }) => Promise<void>,
): Promise<void> {
  const { clock, scheduler } = services;
  const remaining = () => wakeUp.at - clock.now();
  if (remaining() <= 0) return run(wakeUp, { waits: false });
  if (isUnarmed) return scheduler.armOrFail(wakeUp);
  if (isEarly) {
    const shift = await book(services, wakeUp.at, maxWaiting);
    return shift && workShift(services, shift, wakeUp, (each) => run(each, { waits: true }));
  }
  if (remaining() > SHORT_WAIT) return scheduler.postpone(wakeUp);
  if (wakeUp.isPunctual) {
    // A direct call may be for a post so new that a waiter would not find it in time.
    const isScheduled = hops === undefined;
    if (isScheduled && (await isWaitedFor(services, wakeUp.at))) return scheduler.postpone(wakeUp);
    return run(wakeUp, { waits: true });
  }
  // A timer can end a millisecond before the clock agrees.
  while (remaining() > 0) await clock.sleep(remaining());
  await run(wakeUp, { waits: false });
}
