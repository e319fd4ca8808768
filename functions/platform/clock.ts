import { setTimeout as sleep } from 'node:timers/promises';

/** The only source of time. Instants are milliseconds since the epoch. */
export interface Clock {
  now(): number;
  sleep(duration: number): Promise<void>;
}

export const systemClock: Clock = { now: () => Date.now(), sleep: (duration) => sleep(duration) };

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const toIso = (instant: number): string => new Date(instant).toISOString();

export async function sleepUntil(clock: Clock, at: number): Promise<void> {
  // A timer may end a moment early.
  while (clock.now() < at) await clock.sleep(at - clock.now());
}
