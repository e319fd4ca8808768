import * as z from 'zod';
import { zoneSchema } from '../platform/time-zones.ts';
import { NO_RESUBMISSION, resubmitOptionsSchema } from '../values/resubmit-options.ts';
import { subredditSchema } from '../values/subreddit-name.ts';

export const preferencesSchema = z.object({
  timezone: zoneSchema,
  clock: z
    .enum(['12h', '24h'])
    .nullable()
    .describe('For the web app, like the next two. `null` follows the browser.'),
  dateOrder: z.enum(['dayFirst', 'monthFirst']).nullable(),
  weekStart: z.enum(['monday', 'saturday', 'sunday']).nullable(),
  subreddit: subredditSchema.nullable(),
  sendReplies: z.boolean().describe('Replies to new posts reach the Reddit inbox.'),
  sendEmailReplies: z.boolean().describe('Mail unread replies every hour.'),
  maxLateMinutes: z
    .int()
    .min(15)
    .max(10_080)
    .describe('After an outage, a post that is later than this waits for its owner.'),
  resendIfNotFound: z
    .boolean()
    .describe('Send a post again if its outcome was unclear and ten minutes of looking did not find it.'),
  ...resubmitOptionsSchema.shape,
});

export type Preferences = z.output<typeof preferencesSchema>;

export const DEFAULT_PREFERENCES: Preferences = {
  timezone: 'UTC',
  clock: null,
  dateOrder: null,
  weekStart: null,
  subreddit: null,
  sendReplies: true,
  sendEmailReplies: false,
  maxLateMinutes: 180,
  resendIfNotFound: false,
  ...NO_RESUBMISSION,
};

export const preferencesOf = (user: { preferences: Partial<Preferences> }): Preferences => ({
  ...DEFAULT_PREFERENCES,
  ...user.preferences,
});
