import { runWakeUp } from '../app/steps.ts';
import type { WakeUp } from '../platform/wake-ups.ts';
import type { StepOptions } from '../steps.ts';
import type { basicServices } from './basics.ts';
import { loadServices } from './services.ts';

export async function stepRunner(basics: ReturnType<typeof basicServices>) {
  const services = await loadServices(basics);
  return (wakeUp: WakeUp, options: StepOptions) => runWakeUp(services, wakeUp, options);
}
