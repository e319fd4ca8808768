import type { Steps } from '../steps.ts';
import { CLEAN_UP_KIND, cleanUpImages } from './clean-up.ts';

export const uploadSteps: Steps = { [CLEAN_UP_KIND]: cleanUpImages };
