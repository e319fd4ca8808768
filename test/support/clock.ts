export const START = Date.parse('2027-01-11T12:00:00Z');

/** A clock that moves only when a test moves it, or when the code under test sleeps. */
export function manualClock(start = START) {
  let now = start;
  return {
    now: () => now,
    set(instant) {
      now = instant;
    },
    async sleep(duration) {
      const until = now + duration;
      await new Promise((resolve) => setImmediate(resolve));
      now = Math.max(now, until);
    },
  };
}
