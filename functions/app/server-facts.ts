import * as z from 'zod';
import { toIso } from '../platform/clock.ts';
import type { Services } from '../services.ts';

export const serverFactsSchema = z.object({
  hasRedditApi: z.boolean().describe('Without it, every post is delivered as a reminder.'),
  signup: z.enum(['open', 'invite']),
  isDemo: z.boolean(),
  sendsMail: z.boolean().describe('False where mail is only written to files.'),
  now: z.iso.datetime().describe('The server’s time, which the demo can move.'),
});

export const serverFacts = ({ settings, clock }: Services): z.output<typeof serverFactsSchema> => ({
  hasRedditApi: settings.reddit.credentials !== undefined,
  signup: settings.signup,
  isDemo: settings.isDemo,
  sendsMail: settings.sendsMail,
  now: toIso(clock.now()),
});
