import type { WakeUp } from './platform/wake-ups.ts';
import type { Services } from './services.ts';

export interface StepOptions {
  /** Get ready, sleep until the wake-up's time, and then run. */
  waits?: boolean;
  /** How many are waiting for the same instant in this process, this one included. */
  crowd?: () => number;
}

/** By kind of record: does whatever the record says is due, and arms its next wake-up. */
export type Steps = Record<
  string,
  (services: Services, wakeUp: WakeUp, options: StepOptions) => Promise<void>
>;
