import { HOUR, MINUTE } from '../../functions/platform/clock.ts';
import { Refusal } from './refusals.ts';
import type { Site } from './state.ts';

type Limits = [path: RegExp, calls: number, period: number][];

const LEMMY: Limits = [
  [/\/post$/, 6, 10 * MINUTE],
  [/\/comment$/, 6, 10 * MINUTE],
  [/\/image$/, 6, HOUR],
  [/\/login$/, 10, HOUR],
];
const PIEFED: Limits = [
  [/\/post$/, 3, MINUTE],
  [/\/comment$/, 3, MINUTE],
  [/\/image$/, 15, HOUR],
  [/\/login$/, 20, HOUR],
];

/** Counts POSTs in fixed windows, whoever makes them and whether or not they succeed. */
export function createLimiter({ state, settings, clock }: Site) {
  const windows = new Map<RegExp, { until: number; used: number }>();
  return (path: string): void => {
    const limit = (state.software === 'piefed' ? PIEFED : LEMMY).find(([pattern]) => pattern.test(path));
    if (!limit || !settings.isLimited) return;
    const [pattern, calls, period] = limit;
    const known = windows.get(pattern);
    const window = known && known.until > clock.now() ? known : { until: clock.now() + period, used: 0 };
    windows.set(pattern, window);
    if (++window.used > calls) throw new Refusal('throttled');
  };
}
