import { parseInput } from '../../http/input.ts';
import { applyPatch } from '../../http/patch.ts';
import { type FieldError, Problem } from '../../platform/problem.ts';
import { parseDateTime } from '../../platform/time-zones.ts';
import { BLANK_FIELDS, type PostEdit, type PostFields, postEditSchema } from '../../posts/fields.ts';
import type { Services } from '../../services.ts';
import { preferencesOf } from '../../users/preferences.ts';
import type { User } from '../../users/user.ts';
import { error, type Finding } from './finding.ts';

/** A stored post, or one that is still being written. */
export type Subject = PostFields & { id?: string | undefined; dueAt: number | null };

function parseWhatParses(typed: [string, unknown][]): { input: PostEdit; errors: FieldError[] } {
  try {
    return { input: parseInput(postEditSchema, Object.fromEntries(typed)), errors: [] };
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    const invalid = new Set(problem.errors.map(({ field }) => field.split('.')[0]));
    const rest = Object.fromEntries(typed.filter(([field]) => !invalid.has(field)));
    return { input: parseInput(postEditSchema, rest), errors: problem.errors };
  }
}

/** The stated kind counts until there is content to go by. */
function kindSoFar({ kind, images, crosspostOf, url }: PostFields): PostFields['kind'] {
  if (images.length > 0) return images.length > 1 ? 'gallery' : 'image';
  return crosspostOf ? 'crosspost' : url ? 'link' : kind;
}

/** A half-written post must not stop the checks: blank fields are passed over, and bad ones become findings. */
export function readSubject(
  { settings, clock }: Services,
  user: User,
  body: Record<string, unknown>,
): { subject: Subject; invalid: Finding[] } {
  const typed = Object.entries(body).filter(([, value]) => typeof value !== 'string' || value.trim() !== '');
  const { input, errors } = parseWhatParses(typed);
  const preferences = preferencesOf(user);
  const saved = {
    ...preferences,
    resubmitOptionsActivated: false,
    subreddit: body.subreddit === undefined ? preferences.subreddit : '',
    delivery: settings.reddit.credentials ? ('auto' as const) : ('reminder' as const),
  };
  const fields = applyPatch(applyPatch(BLANK_FIELDS, saved, BLANK_FIELDS), input, BLANK_FIELDS);
  const date = input.date ? parseDateTime(input.date, input.timezone ?? preferences.timezone) : undefined;
  const isMeantForNow = input.postNow || (body.date === undefined && !input.queue && !input.draft);
  const instant = date && 'instant' in date && !input.queue ? date.instant : null;
  const subject = {
    ...fields,
    kind: kindSoFar(fields),
    id: typeof body.id === 'string' ? body.id : undefined,
    dueAt: isMeantForNow ? clock.now() : instant,
  };
  return { subject, invalid: errors.map(({ field, message }) => error(field, 'invalid_input', message)) };
}
