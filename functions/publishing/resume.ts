import { applyEvent } from '../posts/apply-event.ts';
import { posts, summariesInState } from '../posts/store.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';

/** Wakes the posts that were waiting for their owner to connect their account again. */
export async function resumeHeldPosts(services: Services, owner: User): Promise<void> {
  for (const state of ['watching', 'needsAttention'] as const) {
    for (const { id, isHeld } of await summariesInState(services.table, owner.id, state)) {
      const post = isHeld && (await posts.get(services.table, { ownerId: owner.id, id }));
      if (post) await applyEvent(services, owner, post, { type: 'reconnected' });
    }
  }
}
