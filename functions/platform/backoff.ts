import { derivedId } from './ids.ts';

/**
 * The wait after the `faults`th fault in a row: it doubles from `first` up to `longest`, less up to a quarter.
 * The jitter comes from `seed`, so records that failed together spread out and the function stays pure.
 */
export function backoff(seed: string, faults: number, first: number, longest: number): number {
  const jitter = Number.parseInt(derivedId(seed, faults).slice(0, 4), 16) / 0x10000;
  return Math.round(Math.min(first * 2 ** (faults - 1), longest) * (1 - jitter / 4));
}
