import type { UsedToken } from '../http/route.ts';
import { isLimited } from '../http/scopes.ts';
import { Problem } from '../platform/problem.ts';
import type { PostEdit } from '../posts/fields.ts';
import type { Post } from '../posts/post.ts';

/* What keeps a `drafts` token from getting anything posted, on the routes that are open to it. */

export const TIMING_FIELDS = ['date', 'queue', 'postNow'] as const;

function refusal(field: string, message: string): Problem {
  const detail = `This API token can only work on drafts, which their owner then schedules. ${message}`;
  return new Problem(403, 'insufficient_scope', detail, { errors: [{ field, message }] });
}

/** Refuses a time even beside `draft`, where it would be dropped: the caller must not think that it was kept. */
export function refuseTiming(
  token: UsedToken | undefined,
  input: Pick<PostEdit, 'date' | 'queue' | 'postNow'>,
) {
  const field = TIMING_FIELDS.find((name) => input[name]);
  if (field && isLimited(token)) throw refusal(field, `Leave out ${field}.`);
}

export function refuseUnlessNewDraft(token: UsedToken | undefined, input: PostEdit): void {
  refuseTiming(token, input);
  if (!input.draft && isLimited(token)) throw refusal('draft', 'Send draft as true.');
}

/** A draft that has been on Reddit may still have a first comment to come, and a repeat may schedule its own again. */
export function refuseUnlessDraft(token: UsedToken | undefined, post: Post): void {
  if (isLimited(token) && (post.state !== 'draft' || post.attempts.length > 0 || post.repeatId))
    throw refusal('id', 'This post has been scheduled or sent. Make a new draft, or ask its owner.');
}
