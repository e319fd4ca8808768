import { type Clock, MINUTE, SECOND } from '../clock.ts';
import { derivedId } from '../ids.ts';
import type { Scheduler, WakeUp } from '../wake-ups.ts';

/** The step function's event. Schedules outlive releases, so fields may only be added. */
export interface StepCall {
  wakeUp: WakeUp;
  /** Comes ahead of time, to wait for the second. Another call follows at the time itself. */
  isEarly?: boolean;
  /** How many direct invocations in a row have led to this one. */
  hops?: number;
}

export interface StepCalls {
  invoke(call: StepCall): Promise<void>;
  /** A name that is taken means that the call is arranged already. */
  schedule(name: string, at: number, call: StepCall): Promise<void>;
  unschedule(name: string): Promise<void>;
}

/** Whether Scheduler fires for a time that is nearer than this is undocumented. */
const NOTICE = MINUTE;
/** Scheduler's delay of up to 59 seconds, a cold start, and time to get ready. */
const HEAD_START = 70 * SECOND;
/** A wait this short needs no slot. */
export const SHORT_WAIT = 5 * SECOND;
/** Lambda drops the sixteenth direct invocation in a chain as a loop. A schedule starts a new chain. */
const MAX_HOPS = 8;

const nameOf = ({ kind, ownerId, id, at }: WakeUp, purpose: string) =>
  `${kind.slice(0, 20)}-${derivedId(kind, ownerId, id, at)}-${purpose}`;

/** Everything settles before this does, because a Lambda freezes what is still running when it returns. */
async function together(...calls: Promise<void>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(calls)) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}

export interface AwsScheduler extends Scheduler {
  /** For a call that came too soon. It takes a whole minute, which Scheduler cannot round down. */
  postpone(wakeUp: WakeUp): Promise<void>;
}

/**
 * A punctual wake-up gets two calls: an early one, which waits if a slot is free, and one at its time, which
 * does the work if the first did not. `hops` is that of the running call.
 */
export function awsScheduler(clock: Clock, connect: () => Promise<StepCalls>, hops = 0): AwsScheduler {
  async function postpone(wakeUp: WakeUp) {
    const minute = Math.ceil(Math.max(wakeUp.at, clock.now() + NOTICE) / MINUTE);
    // The minute in the name keeps it apart from the running schedule, which is about to delete itself.
    await (await connect()).schedule(nameOf(wakeUp, `${minute}`), minute * MINUTE, { wakeUp });
  }

  return {
    postpone,
    async arm(wakeUp) {
      const calls = await connect();
      const soonest = clock.now() + NOTICE;
      const mayInvoke = hops < MAX_HOPS;
      if (wakeUp.at <= clock.now() + SHORT_WAIT) {
        return mayInvoke ? calls.invoke({ wakeUp, hops: hops + 1 }) : postpone(wakeUp);
      }
      const callEarly = async () => {
        const at = wakeUp.at - HEAD_START;
        if (at >= soonest) await calls.schedule(nameOf(wakeUp, 'early'), at, { wakeUp, isEarly: true });
        else if (mayInvoke) await calls.invoke({ wakeUp, isEarly: true, hops: hops + 1 });
      };
      await together(
        calls.schedule(nameOf(wakeUp, 'due'), Math.max(wakeUp.at, soonest), { wakeUp }),
        ...(wakeUp.isPunctual ? [callEarly()] : []),
      );
    },
    async cancel(wakeUp) {
      // What is due has fired or is about to. It will find nothing to do, and its schedule deletes itself.
      if (wakeUp.at <= clock.now()) return;
      const calls = await connect();
      await together(calls.unschedule(nameOf(wakeUp, 'due')), calls.unschedule(nameOf(wakeUp, 'early')));
    },
  };
}
