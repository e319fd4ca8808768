import { runWakeUp } from '../app/steps.ts';
import { answerCall } from '../platform/aws/answer-call.ts';
import { variable } from '../platform/aws/environment.ts';
import type { StepCall } from '../platform/aws/scheduler.ts';
import { hold, loadServices, withReadableErrors } from './services.ts';

const maxWaiting = Number(variable('MAX_WAITING'));

export const handler = withReadableErrors(async (call: StepCall): Promise<void> => {
  if (await hold.isOn()) return;
  const services = await loadServices(call.hops);
  await answerCall(services, call, maxWaiting, (wakeUp, options) => runWakeUp(services, wakeUp, options));
});
