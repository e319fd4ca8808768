import type { Steps } from '../steps.ts';
import { accountMailSteps } from './mails.ts';

export const accountSteps: Steps = { ...accountMailSteps };
