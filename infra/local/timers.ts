import { type Clock, SECOND } from '../../functions/platform/clock.ts';
import type { WakeUp } from '../../functions/platform/wake-ups.ts';
import type { StepOptions } from '../../functions/steps.ts';

/** A timer stands still while a laptop sleeps and overflows after 25 days, so only the clock is believed. */
const LONGEST_NAP = 200;
const MAX_RUNNING = 256;

export type Timers = ReturnType<typeof createTimers>;

const keyOf = ({ kind, ownerId, id, at }: WakeUp) => `${kind}/${ownerId}/${id}/${at}`;

/** Stands in for EventBridge Scheduler. Nothing fires by itself until `start`. `run` must not reject. */
export function createTimers(clock: Clock, run: (wakeUp: WakeUp, options: StepOptions) => Promise<void>) {
  const pending = new Map<string, WakeUp>();
  const running = new Map<Promise<void>, WakeUp>();
  let nextStart = Number.POSITIVE_INFINITY;
  let timer: NodeJS.Timeout | undefined;
  let isStarted = false;
  let headStart = 0;

  const startOf = ({ at, isPunctual }: WakeUp) => (isPunctual ? at - headStart : at);
  const inOrder = (isWanted: (wakeUp: WakeUp) => boolean) =>
    [...pending.values()].filter(isWanted).sort((a, b) => a.at - b.at);

  function launch(wakeUp: WakeUp): Promise<void> {
    pending.delete(keyOf(wakeUp));
    const crowd = () => [...running.values()].filter(({ at }) => at === wakeUp.at).length;
    const work = run(wakeUp, { waits: wakeUp.at > clock.now(), crowd }).finally(() => running.delete(work));
    running.set(work, wakeUp);
    return work;
  }

  function tick(): void {
    const now = clock.now();
    if (nextStart <= now) {
      const ready = inOrder((wakeUp) => startOf(wakeUp) <= now);
      for (const wakeUp of ready.slice(0, MAX_RUNNING - running.size)) void launch(wakeUp);
      nextStart = Number.POSITIVE_INFINITY;
      for (const wakeUp of pending.values()) nextStart = Math.min(nextStart, startOf(wakeUp));
    }
    plan();
  }

  function plan(): void {
    clearTimeout(timer);
    if (!isStarted) return;
    const nap = running.size < MAX_RUNNING ? Math.min(nextStart - clock.now(), LONGEST_NAP) : LONGEST_NAP;
    timer = setTimeout(tick, Math.max(nap, 0));
  }

  return {
    async arm(wakeUp: WakeUp) {
      pending.set(keyOf(wakeUp), wakeUp);
      if (startOf(wakeUp) >= nextStart) return;
      nextStart = startOf(wakeUp);
      plan();
    },
    async cancel(wakeUp: WakeUp) {
      pending.delete(keyOf(wakeUp));
    },
    /** Earliest first. */
    pending: () => inOrder(() => true),
    /** Punctual steps start `earlyBy` before their time, get ready, and wait for it. */
    start(earlyBy = headStart) {
      headStart = earlyBy;
      nextStart = 0;
      isStarted = true;
      plan();
    },
    /** Waits for the steps under way, but not for those that are only waiting for their time. */
    async stop() {
      isStarted = false;
      plan();
      for (;;) {
        const acting = [...running].filter(([, { at }]) => at <= clock.now() + SECOND);
        if (acting.length === 0) return;
        await Promise.all(acting.map(([work]) => work));
      }
    },
    /** For a clock that can be set: stops at each wake-up on the way to `until`, and runs it at its time. */
    async travel(until: number, setClock: (instant: number) => void) {
      const wasStarted = isStarted;
      await this.stop();
      for (;;) {
        const [next] = inOrder(({ at }) => at <= Math.max(until, clock.now()));
        setClock(Math.max(next?.at ?? until, clock.now()));
        if (!next) break;
        await launch(next);
      }
      if (wasStarted) this.start();
    },
  };
}
