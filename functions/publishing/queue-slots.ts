import { invalidField } from '../platform/problem.ts';
import { freeSlots, releaseSlots, type SlotWish } from '../queue/queue.ts';
import { queues } from '../queue/store.ts';
import type { Services } from '../services.ts';
import { connectionFor, isOnReddit, storedName } from '../subreddits/places.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';

/** With the name as it was typed, which for a community depends on the connection. */
type Wish = SlotWish & { connectionId?: string | null | undefined };

async function noFreeSlot({ table }: Services, user: User) {
  const hasSlots = (await queues.get(table, { ownerId: user.id }))?.slots.length;
  const message = hasSlots
    ? 'The queue has no free slot that your notes on the subreddit allow. Add a weekly slot, or give a date.'
    : 'The queue has no free slot. Add weekly slots to it, or give a date.';
  return invalidField('queue', message, 'no_free_slot');
}

/** Holds a free slot for each wish, of which there may be none, while `store` puts posts in them. */
export async function withSlots<T>(
  services: Services,
  user: User,
  wishes: Wish[],
  store: (slots: number[]) => Promise<T>,
) {
  const named = wishes.map(({ subreddit, connectionId, postId }) => {
    const connection = connectionFor(user, connectionId);
    const usual = isOnReddit(connection) ? preferencesOf(user).subreddit : undefined;
    return { postId, subreddit: storedName(connection, subreddit ?? usual ?? '') };
  });
  const slots = named.length > 0 ? await freeSlots(services, user, services.clock.now(), named) : [];
  try {
    if (slots.length < wishes.length) throw await noFreeSlot(services, user);
    return await store(slots);
  } finally {
    await releaseSlots(services, user, slots);
  }
}

/** `edited` is the stored post, where `input` changes one. */
export function slotsWanted(
  input: Omit<Wish, 'postId'> & { queue?: boolean | null; draft?: boolean | null },
  edited?: { id: string; subreddit: string; connectionId?: string | null },
): Wish[] {
  if (!input.queue || input.draft) return [];
  const { subreddit, connectionId = edited?.connectionId } = input;
  return [{ subreddit: subreddit ?? edited?.subreddit, connectionId, postId: edited?.id }];
}
