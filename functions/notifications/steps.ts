import type { Steps } from '../steps.ts';

export const notificationSteps: Steps = {};
