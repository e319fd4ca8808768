import { applyPatch } from '../../http/patch.ts';
import { invalidField, invalidFields, Problem } from '../../platform/problem.ts';
import { boundTo, chooseConnection } from '../../posts/binding.ts';
import { BLANK_FIELDS } from '../../posts/fields.ts';
import { preferencesOf } from '../../users/preferences.ts';
import type { User } from '../../users/user.ts';
import { NO_RESUBMISSION, validateResubmitOptions } from '../../values/resubmit-options.ts';
import { isSameSubreddit } from '../../values/subreddit-name.ts';
import type { AutoPost, AutoPostChange, Target } from './options.ts';
import { targetsOf } from './targets.ts';

/** Holds it to what a post there would be held to. A connection in `kept` may stay although it has ended. */
function validTarget(user: User, target: Partial<Target>, kept: Target[], path: string): Target {
  const { subreddit = '', connectionId, flairText } = target;
  if (!subreddit) throw invalidField(`${path}.subreddit`, 'Name the subreddit that articles go to.');
  try {
    const connection = kept.some((old) => old.connectionId && old.connectionId === connectionId)
      ? user.connections?.find(({ id }) => id === connectionId)
      : chooseConnection(user, connectionId);
    const bound = boundTo(connection, { ...BLANK_FIELDS, subreddit, flairText: flairText || null });
    return { subreddit: bound.subreddit, connectionId: bound.connectionId, flairText: bound.flairText };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    throw invalidFields(error.errors.map(({ field, message }) => ({ field: `${path}.${field}`, message })));
  }
}

/** What is left out stays as it is, or else comes from the user's defaults. */
export function changeAutoPost(current: AutoPost | null, change: AutoPostChange, user: User): AutoPost {
  const preferences = preferencesOf(user);
  const defaults: AutoPost = {
    mode: 'draft',
    subreddit: preferences.subreddit ?? '',
    connectionId: null,
    titleTemplate: '{title}',
    keywords: [],
    excludedKeywords: [],
    spacingMinutes: 60,
    queue: false,
    flairText: null,
    ...applyPatch(preferences, {}, NO_RESUBMISSION),
  };
  const kept = current ? targetsOf(user, current) : [];
  const { otherTargets: wanted = kept.slice(1), ...rest } = change;
  const next = applyPatch({ ...defaults, ...current, ...kept[0] }, rest, defaults);
  const first = validTarget(user, next, kept, 'autoPost');
  const otherTargets: Target[] = [];
  for (const [index, target] of (wanted ?? []).entries()) {
    const path = `autoPost.otherTargets.${index}`;
    const valid = validTarget(user, target, kept, path);
    if ([first, ...otherTargets].some(({ subreddit }) => isSameSubreddit(subreddit, valid.subreddit)))
      throw invalidField(`${path}.subreddit`, 'This place is listed twice. Remove one.');
    otherTargets.push(valid);
  }
  validateResubmitOptions(next);
  const boundSince = Math.max(0, ...(user.connections ?? []).map(({ endedAt = 0 }) => endedAt));
  return { ...next, ...first, otherTargets, boundSince };
}
