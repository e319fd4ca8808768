import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Time runs at its real speed while any function works, and jumps to the next timer when none does. So an
 * hour passes in moments, and yet a cold start or a slow call makes a post as late as it really would.
 */
export function createClock(start, onJump) {
  let offset = start - Date.now();
  const timers = new Set<{ at: number; fire: () => void }>();
  const now = () => Date.now() + offset;
  const nextAt = () => Math.min(...[...timers].map(({ at }) => at));

  return {
    now,
    offset: () => offset,
    /** Answers a function that calls it off. */
    at(at, fire) {
      const timer = { at, fire };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    /** `endOf` is asked again at every turn. */
    async runUntil(endOf, isBusy) {
      for (;;) {
        for (const timer of [...timers].filter(({ at }) => at <= now()).sort((a, b) => a.at - b.at)) {
          if (timers.delete(timer)) timer.fire();
        }
        const end = endOf();
        if (isBusy()) await sleep(2);
        else if (now() >= end && nextAt() > end) return;
        else {
          offset += Math.max(0, Math.min(nextAt(), end) - now());
          onJump();
        }
      }
    },
  };
}
