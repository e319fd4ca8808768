import * as z from 'zod';
import { applyPatch, clearable } from '../../api/patch.ts';
import { route } from '../../api/route.ts';
import { followReplies } from '../../notifications/replies/reader.ts';
import { checkResubmitOptions } from '../../posts/resubmit-options.ts';
import { changeOwnAccount } from '../authenticate.ts';
import { DEFAULT_PREFERENCES, preferencesOf, preferencesSchema } from '../preferences.ts';

export const shownPreferencesSchema = preferencesSchema.extend({
  timezone: z.string(),
  subreddit: z.string().nullable(),
});

const read = route(
  {
    method: 'GET',
    path: '/api/user/preference',
    summary: 'Read my preferences',
    access: 'user',
    response: shownPreferencesSchema,
  },
  async ({ user }) => preferencesOf(user),
);

const emptyAsNull = (typed: unknown) => (typeof typed === 'string' && typed.trim() === '' ? null : typed);

const change = route(
  {
    method: 'PUT',
    path: '/api/user/preference',
    summary: 'Change my preferences',
    access: 'user',
    body: z.object({
      ...clearable(preferencesSchema.shape),
      subreddit: z.preprocess(emptyAsNull, preferencesSchema.shape.subreddit).optional(),
    }),
    response: shownPreferencesSchema,
  },
  async ({ services, user, body }) => {
    if (body.sendEmailReplies ?? user.preferences.sendEmailReplies) await followReplies(services, user.id);
    const changed = await changeOwnAccount(services, user, (current) => {
      const preferences = applyPatch(preferencesOf(current), body, DEFAULT_PREFERENCES);
      checkResubmitOptions(preferences);
      return { preferences };
    });
    return preferencesOf(changed);
  },
);

export const preferenceRoutes = [read, change] as const;
