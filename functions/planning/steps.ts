import type { Steps } from '../steps.ts';

export const planningSteps: Steps = {};
