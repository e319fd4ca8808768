import * as z from 'zod';
import { applyPatch, clearable } from '../../http/patch.ts';
import { route } from '../../http/route.ts';
import { DEFAULT_PREFERENCES, preferencesOf, preferencesSchema } from '../../users/preferences.ts';
import { followReplies } from '../../users/reply-reader.ts';
import { validateResubmitOptions } from '../../values/resubmit-options.ts';
import { changeOwnAccount } from '../authenticate.ts';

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
    scope: 'read',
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
      validateResubmitOptions(preferences);
      return { preferences };
    });
    return preferencesOf(changed);
  },
);

export const preferenceRoutes = [read, change] as const;
