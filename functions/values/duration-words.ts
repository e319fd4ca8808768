import { DAY, HOUR, MINUTE } from '../platform/clock.ts';

/** In the largest unit of which it has at least two, rounded down. */
export function durationWords(duration: number): string {
  if (duration >= 2 * DAY) return `${Math.floor(duration / DAY)} days`;
  if (duration >= 2 * HOUR) return `${Math.floor(duration / HOUR)} hours`;
  if (duration >= 2 * MINUTE) return `${Math.floor(duration / MINUTE)} minutes`;
  return duration >= MINUTE ? '1 minute' : 'moments';
}
