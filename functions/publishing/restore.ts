import { networkOf } from '../networks.ts';
import { collect } from '../platform/table/table.ts';
import { pendingWakeUps } from '../platform/wake-ups.ts';
import { applyEvent } from '../posts/apply-event.ts';
import { LEASE } from '../posts/lifecycle/state-moves.ts';
import { posts } from '../posts/store.ts';
import { withConnections } from '../reddit/grant.ts';
import { repeats } from '../repeats/store.ts';
import type { Services } from '../services.ts';
import { connectionOf } from '../users/connections.ts';
import { users } from '../users/user.ts';

/** Must run after a restore and before any step. Repeating it is harmless. */
export async function markRestored(services: Services): Promise<void> {
  const { table, clock } = services;

  for (const wakeUp of await collect(pendingWakeUps(table, clock.now() + LEASE))) {
    if (wakeUp.kind === 'repeat')
      await repeats.change(table, wakeUp, (repeat) => ({ ...repeat, restoredAt: clock.now() }));
    const post = wakeUp.kind === 'post' && (await posts.get(table, wakeUp));
    const owner = post && (await users.get(table, { id: post.ownerId }));
    if (!post || !owner) continue;
    const mayHaveBeenSent = networkOf(post).hasApi(services.settings);
    const connection = connectionOf(await withConnections(services, owner), post);
    const account = mayHaveBeenSent && !connection?.isByHand ? connection?.name : undefined;
    await applyEvent(services, owner, post, { type: 'restored', account });
  }
}
