import type { Clock } from '../clock.ts';
import type { Table } from '../table/table.ts';
import { type AwsScheduler, SHORT_WAIT, type StepCall } from './scheduler.ts';
import { waitIfThereIsRoom } from './waiting-room.ts';

/** Sees to it that a step runs at or after its time, however early its call arrives. */
export async function answerCall(
  services: { table: Table; clock: Clock; scheduler: AwsScheduler },
  { wakeUp, isEarly }: StepCall,
  maxWaiting: number,
  run: (options: { waits: boolean }) => Promise<void>,
): Promise<void> {
  const { clock, scheduler } = services;
  const remaining = () => wakeUp.at - clock.now();
  if (remaining() > SHORT_WAIT) {
    if (!isEarly) return scheduler.postpone(wakeUp);
    return waitIfThereIsRoom(services, wakeUp, maxWaiting, () => run({ waits: true }));
  }
  if (wakeUp.isPunctual && remaining() > 0) return run({ waits: true });
  // A timer can end a millisecond before the clock agrees.
  while (remaining() > 0) await clock.sleep(remaining());
  await run({ waits: false });
}
