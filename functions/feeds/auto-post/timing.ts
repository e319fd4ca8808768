import { DAY, MINUTE } from '../../platform/clock.ts';
import { freeSlots } from '../../queue/queue.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import type { AutoPost } from './options.ts';

/** Time for the owner to step in. */
const LEAD = 5 * MINUTE;
/** A site that publishes faster than its posts may go out would otherwise book years ahead. */
const HORIZON_DAYS = 90;

/** The first instant from `earliest` that is at least `spacing` away from every one of `taken`. */
function spacedTime(earliest: number, taken: number[], spacing: number): number {
  let time = earliest;
  for (const other of taken.toSorted((a, b) => a - b)) {
    if (Math.abs(other - time) < spacing) time = other + spacing;
  }
  return time;
}

/** When the next post goes out, given the times of the others in its subreddit, or why it is only a draft. */
export async function pickTime(
  services: Services,
  user: User,
  { mode, queue, spacingMinutes }: AutoPost,
  taken: number[],
): Promise<{ dueAt?: number; whyDraft?: string }> {
  if (mode === 'draft') return {};
  const earliest = Math.ceil((services.clock.now() + LEAD) / MINUTE) * MINUTE;
  const [dueAt] = queue
    ? await freeSlots(services, user, earliest, 1)
    : [spacedTime(earliest, taken, spacingMinutes * MINUTE)];
  if (dueAt === undefined) return { whyDraft: 'Your queue has no free slot.' };
  const isTooFar = dueAt > earliest + HORIZON_DAYS * DAY;
  return isTooFar ? { whyDraft: `There is no free time in the next ${HORIZON_DAYS} days.` } : { dueAt };
}
