import type { Steps } from '../steps.ts';

export const mediaSteps: Steps = {};
