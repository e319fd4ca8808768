import { settingsOf } from '../notifications/settings.ts';
import { DAY } from '../platform/clock.ts';
import { ownerIdIn } from '../platform/ids.ts';
import { Problem } from '../platform/problem.ts';
import type { PostKey } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { type User, users } from '../users/user.ts';

const PURPOSE = 'reminder';
const VALID_DAYS = 14;

/** A link ends with its owner's next password reset, or with its calendar's address, which a reset ends too. */
type LinkOptions = ({ owner: User } | { calendarId: string }) & {
  /** The link's days count from here, if that is later than now. */
  from?: number;
};

/** Good for one post. It expires at a midnight, so that all of a day's links to the post are the same. */
export function reminderLink(services: Services, { id }: PostKey, options: LinkOptions) {
  const endDay = Math.ceil(Math.max(options.from ?? 0, services.clock.now()) / DAY) + VALID_DAYS;
  const endsWith = 'owner' in options ? ['', options.owner.resetCount ?? 0] : [options.calendarId];
  const token = services.keys.sign(PURPOSE, [id, endDay, ...endsWith].join(':'));
  return { token, url: `${services.settings.publicUrl}/r/${token}` };
}

const SIGN_IN = 'Sign in: whatever is due waits at the top of the app.';

export async function openReminderLink({ keys, clock, table }: Services, token: string) {
  const [id = '', endDay, calendarId, resetCount] = keys.verify(PURPOSE, token)?.split(':') ?? [];
  const ownerId = ownerIdIn(id);
  if (!ownerId) throw new Problem(404, 'invalid_link', `This link is not complete. ${SIGN_IN}`);
  const [owner, post] = await Promise.all([
    users.get(table, { id: ownerId }),
    posts.get(table, { ownerId, id }),
  ]);
  const isRevoked = calendarId
    ? (await settingsOf(table, ownerId)).calendarId !== calendarId
    : Number(resetCount) < (owner?.resetCount ?? 0);
  if (isRevoked || clock.now() >= Number(endDay) * DAY)
    throw new Problem(410, 'link_expired', `This link has expired. ${SIGN_IN}`);
  if (!owner || !post)
    throw new Problem(
      404,
      'not_found',
      'This post has been deleted from Reprise, so there is nothing to post.',
    );
  if (owner.isDisabled) throw new Problem(403, 'account_disabled', 'This account is disabled. Ask an admin.');
  return { owner, post };
}
