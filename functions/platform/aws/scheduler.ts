import { type Clock, MINUTE, SECOND } from '../clock.ts';
import { derivedId } from '../ids.ts';
import type { Scheduler, WakeUp } from '../wake-ups.ts';

/** The step function's event. Schedules outlive releases, so fields may only be added. */
export interface StepCall {
  wakeUp: WakeUp;
  /** Comes ahead of time, to wait for the second. Another call follows at the time itself. */
  isEarly?: boolean;
  /** Its schedule could not be created, and the step function is to try. */
  isUnarmed?: boolean;
  /** How many direct invocations in a row have led to this one. */
  hops?: number;
}

export interface StepCalls {
  invoke(call: StepCall): Promise<void>;
  /** Answers false if the name is taken, which means that the call is arranged already. */
  schedule(name: string, at: number, call: StepCall): Promise<boolean>;
  unschedule(name: string): Promise<void>;
}

/** Whether Scheduler fires for a time that is nearer than this is undocumented. */
const NOTICE = MINUTE;
/** Scheduler's delay of up to 59 seconds, a cold start, and time to get ready. */
const HEAD_START = 70 * SECOND;
/** The five minutes to the next sweep, which may be a minute late, and the notice that an early call needs. */
export const SWEEP_REACH = 6 * MINUTE + HEAD_START + NOTICE;
/** A call may wait this long by itself. */
export const SHORT_WAIT = 5 * SECOND;
/** Lambda drops the sixteenth direct invocation in a chain as a loop. A schedule starts a new chain. */
const MAX_HOPS = 8;

const nameOf = ({ kind, ownerId, id, at }: WakeUp, purpose: string) =>
  `${kind.slice(0, 20)}-${derivedId(kind, ownerId, id, at)}-${purpose}`;

/** Everything settles before this does, because a Lambda freezes what is still running when it returns. */
async function together(...calls: Promise<unknown>[]): Promise<void> {
  for (const outcome of await Promise.allSettled(calls)) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}

export interface AwsScheduler extends Scheduler {
  /** For a call that came too soon. It takes a whole minute, which Scheduler cannot round down. */
  postpone(wakeUp: WakeUp): Promise<void>;
  /** As `arm`, for a caller that is itself the second try. */
  armOrFail(wakeUp: WakeUp): Promise<void>;
}

/**
 * A punctual wake-up gets two calls: an early one, which has it waited for, and one at its time, which
 * does the work if the waiter did not. `hops` is that of the running call.
 */
export function awsScheduler(clock: Clock, connect: () => Promise<StepCalls>, hops = 0): AwsScheduler {
  async function postpone(wakeUp: WakeUp) {
    const minute = Math.ceil(Math.max(wakeUp.at, clock.now() + NOTICE) / MINUTE);
    // The minute in the name keeps it apart from the running schedule, which is about to delete itself.
    await (await connect()).schedule(nameOf(wakeUp, `${minute}`), minute * MINUTE, { wakeUp });
  }

  const mayInvoke = hops < MAX_HOPS;
  const invoke = async (call: StepCall) => (await connect()).invoke({ ...call, hops: hops + 1 });

  async function armOrFail(wakeUp: WakeUp) {
    const calls = await connect();
    const soonest = clock.now() + NOTICE;
    if (wakeUp.at <= clock.now() + SHORT_WAIT) return mayInvoke ? invoke({ wakeUp }) : postpone(wakeUp);

    const due = calls.schedule(nameOf(wakeUp, 'due'), Math.max(wakeUp.at, soonest), { wakeUp });
    const callEarly = async () => {
      const [at, call] = [wakeUp.at - HEAD_START, { wakeUp, isEarly: true }];
      if (at >= soonest) await calls.schedule(nameOf(wakeUp, 'early'), at, call);
      // One that was armed before has its early call already.
      else if (mayInvoke && (await due.catch(() => true))) await invoke(call);
    };
    await together(due, ...(wakeUp.isPunctual ? [callEarly()] : []));
  }

  return {
    postpone,
    armOrFail,
    async arm(wakeUp) {
      try {
        await armOrFail(wakeUp);
      } catch (error) {
        // The next sweep may come too late for it. Lambda repeats a call that fails, after one minute and three.
        if (mayInvoke && wakeUp.at < clock.now() + SWEEP_REACH)
          await Promise.allSettled([invoke({ wakeUp, isUnarmed: true })]);
        throw error;
      }
    },
    async cancel(wakeUp) {
      // What is due has fired or is about to. It will find nothing to do, and its schedule deletes itself.
      if (wakeUp.at <= clock.now()) return;
      const calls = await connect();
      await together(calls.unschedule(nameOf(wakeUp, 'due')), calls.unschedule(nameOf(wakeUp, 'early')));
    },
  };
}
