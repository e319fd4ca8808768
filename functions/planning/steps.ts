import type { Steps } from '../steps.ts';

export const planningSteps: Steps = {
  repeat: async (services, wakeUp) => (await import('./repeats/step.ts')).runRepeat(services, wakeUp),
};
