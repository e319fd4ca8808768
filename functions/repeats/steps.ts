import type { Steps } from '../steps.ts';

export const repeatSteps: Steps = {
  repeat: async (services, wakeUp) => (await import('./run-repeat.ts')).runRepeat(services, wakeUp),
};
