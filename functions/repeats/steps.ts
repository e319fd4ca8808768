import type { Steps } from '../steps.ts';
import { repeatNoticeSteps } from './notices.ts';

export const repeatSteps: Steps = {
  ...repeatNoticeSteps,
  repeat: async (services, wakeUp) => (await import('./run-repeat.ts')).runRepeat(services, wakeUp),
};
