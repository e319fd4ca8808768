import { DAY, MINUTE } from '../../platform/clock.ts';
import { freeSlots, hasSlots } from '../../queue/queue.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import type { AutoPost } from './options.ts';
import type { Spacing } from './spacing.ts';

/** Time for the owner to step in. */
export const LEAD = 5 * MINUTE;
/** A site that publishes faster than its posts may go out would otherwise book years ahead. */
const HORIZON_DAYS = 90;

/** When the next post goes out, or why it is only a draft. */
export async function pickTime(
  services: Services,
  user: User,
  { mode, queue, subreddit }: AutoPost,
  spacing: Spacing,
  notBefore = 0,
): Promise<{ dueAt?: number; whyDraft?: string }> {
  if (mode === 'draft') return {};
  const now = services.clock.now();
  const earliest = Math.ceil(Math.max(now + LEAD, notBefore) / MINUTE) * MINUTE;
  const latest = now + HORIZON_DAYS * DAY;
  const [dueAt] = queue
    ? await freeSlots(services, user, earliest, [
        { subreddit, isBarred: (at) => spacing.firstFree(at, at) !== at },
      ])
    : [spacing.firstFree(earliest, latest)];
  if (dueAt === undefined && !(await hasSlots(services, user)))
    return { whyDraft: 'Your queue has no free slot.' };
  const whyDraft = `There is no free time in the next ${HORIZON_DAYS} days, by your other posts and your notes.`;
  return dueAt === undefined || dueAt > latest ? { whyDraft } : { dueAt };
}
