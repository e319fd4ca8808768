/** mulberry32: small, and the same on every machine. */
function seededRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    chance: (probability) => next() < probability,
    between: (low, high) => low + Math.floor(next() * (high - low + 1)),
    pick: (choices) => choices[Math.floor(next() * choices.length)],
  };
}

const MINUTE = 60_000;
const MOST_TURNS = 100_000;

/**
 * Runs processes one external call at a time, on a virtual clock. A process stops before and after every call,
 * and there the seed decides how long it waits, who goes meanwhile, and whether it ever goes on.
 */
export function createKernel(seed, start) {
  const random = seededRandom(seed);
  const agenda = [];
  const alive = new Set();
  // Each run has its own weather, so that some have a single kind of fault and some a storm.
  const rate = (...choices) => random.pick(choices);
  const rates = {
    crash: rate(0, 0.003, 0.02),
    stall: rate(0, 0.003, 0.02),
    table: rate(0, 0.02, 0.08),
    network: rate(0, 0.15, 0.5),
    scheduler: rate(0, 0.2, 0.6),
    mail: rate(0, 0.3),
    site: rate(0, 0.2),
  };

  /** Lets every process run on to its next external call. */
  async function settle() {
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      await new Promise((resume) => setImmediate(resume));
      if ([...alive].every(({ waits }) => waits > 0)) return;
    }
    const stuck = [...alive].filter(({ waits }) => waits === 0).map(({ name }) => name);
    kernel.expect(false, `${stuck} waits for something that the kernel does not drive`);
  }

  const kernel = {
    random,
    now: start,
    isCalm: false,
    wakesAt: 0,
    trace: [],
    violations: [],
    tally: {},
    count(name, amount = 1) {
      kernel.tally[name] = (kernel.tally[name] ?? 0) + amount;
    },
    note: (text) => kernel.trace.push(`${((kernel.now - start) / 1000).toFixed(3)} ${text}`),
    expect(holds, invariant) {
      if (holds) return;
      kernel.violations.push(invariant);
      kernel.note(`VIOLATED: ${invariant}`);
    },
    strikes(kind) {
      const strikes = !kernel.isCalm && random.chance(rates[kind]);
      if (strikes) kernel.count(`${kind} faults`);
      return strikes;
    },
    at(time, action) {
      const index = agenda.findLastIndex((other) => other.time <= time);
      agenda.splice(index + 1, 0, { time, action });
    },

    /** As when a laptop's lid is shut: steps freeze where they are, and all that fell due starts at once afterwards. */
    fallAsleep(duration) {
      kernel.wakesAt = kernel.now + duration;
      kernel.count('sleeps');
      kernel.note(`sleeps for ${duration / 1000}`);
    },
    whenAwake: (action) =>
      kernel.now < kernel.wakesAt ? kernel.at(kernel.wakesAt, () => kernel.whenAwake(action)) : action(),

    /** `onCrash` runs in place of the rest of `body`. */
    spawn(name, body, { mayStall = true, onCrash = () => {} } = {}) {
      const process = { name, waits: 0, lastRead: new Map() };
      process.sleep = (duration, mayCrash = false, mayFreeze = mayStall) =>
        new Promise((resume) => {
          process.waits++;
          const goOn = () => {
            if (!alive.has(process)) return;
            process.waits--;
            if (!mayCrash || !kernel.strikes('crash')) return resume();
            kernel.note(`${name} crashes`);
            alive.delete(process);
            onCrash();
          };
          kernel.at(kernel.now + duration, mayFreeze ? () => kernel.whenAwake(goOn) : goOn);
        });
      process.pause = ({ isBounded = false } = {}) => {
        const isUnbounded = mayStall && !isBounded;
        const stalls = isUnbounded && kernel.strikes('stall');
        return process.sleep(
          stalls ? random.between(1000, 4 * MINUTE) : random.between(0, 30),
          true,
          isUnbounded,
        );
      };
      alive.add(process);
      body(process)
        .catch((error) => {
          kernel.note(`${name} throws ${error.message}`);
          kernel.expect(error.isInjected, `a process failed by itself: ${error.stack}`);
          onCrash();
        })
        .finally(() => alive.delete(process));
    },

    async runUntil(end) {
      while (agenda.length > 0 && agenda[0].time <= end && kernel.violations.length === 0) {
        const { time, action } = agenda.shift();
        kernel.now = Math.max(kernel.now, time);
        action();
        await settle();
      }
    },
  };
  return kernel;
}

export const injected = (message) => Object.assign(new Error(message), { isInjected: true });
