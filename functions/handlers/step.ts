import { answerCall } from '../platform/aws/answer-call.ts';
import { variable } from '../platform/aws/environment.ts';
import type { StepCall } from '../platform/aws/scheduler.ts';
import { isDue } from '../platform/wake-ups.ts';
import { basicServices, hold, withReadableErrors } from './basics.ts';

const maxWaiting = Number(variable('MAX_WAITING'));

/** Of the calls for a burst of posts, all but the waiter's find nothing to do. They load no step and no secret. */
export const handler = withReadableErrors(async (call: StepCall): Promise<void> => {
  if (await hold.isOn()) return;
  const basics = basicServices(call.hops);
  const load = async () => (await import('./run-step.ts')).stepRunner(basics);
  let runner: ReturnType<typeof load> | undefined;
  await answerCall(basics, call, maxWaiting, async (wakeUp, options) => {
    if (!options.waits && !(await isDue(basics.table, wakeUp, basics.clock.now()))) return;
    runner ??= load();
    await (await runner)(wakeUp, options);
  });
});
