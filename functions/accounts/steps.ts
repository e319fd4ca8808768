import type { Steps } from '../steps.ts';

export const accountSteps: Steps = {};
