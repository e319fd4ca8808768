import { invalidField } from '../platform/problem.ts';
import { freeSlots, releaseSlots } from '../queue/queue.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';

/** Holds `count` free slots, which may be none, while `store` puts posts in them. */
export async function withSlots<T>(
  services: Services,
  user: User,
  count: number,
  store: (slots: number[]) => Promise<T>,
) {
  const slots = count > 0 ? await freeSlots(services, user, services.clock.now(), count) : [];
  try {
    if (slots.length < count)
      throw invalidField(
        'queue',
        'The queue has no free slot. Add weekly slots to it, or give a date.',
        'no_free_slot',
      );
    return await store(slots);
  } finally {
    await releaseSlots(services, user, slots);
  }
}

export const slotsWanted = ({ queue, draft }: { queue?: boolean | null; draft?: boolean | null }): number =>
  queue && !draft ? 1 : 0;
