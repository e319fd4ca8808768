import type { Steps } from '../steps.ts';
import { continueDeletion } from './deletion.ts';
import { accountMailSteps } from './mails.ts';

export const accountSteps: Steps = { ...accountMailSteps, deletion: continueDeletion };
