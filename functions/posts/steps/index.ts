import type { Steps } from '../../steps.ts';

export const postSteps: Steps = {};
