import { users } from '../accounts/user.ts';
import { collect, type Table } from '../platform/table/table.ts';
import { pendingWakeUps } from '../platform/wake-ups.ts';
import { connections } from '../reddit/connection.ts';
import type { Services } from '../services.ts';
import { applyEvent } from './apply.ts';
import { LEASE } from './lifecycle/changes.ts';
import { posts } from './store.ts';

const KEY = { pk: 'RESTORE', sk: 'LATEST' };

/** For whatever makes posts by itself: what it would have made before this time may already be on Reddit. */
export const lastRestoreTime = async (table: Table): Promise<number> =>
  Number((await table.get(KEY))?.at ?? 0);

/** Must run after a restore and before any step. Repeating it is harmless. */
export async function markRestored(services: Services): Promise<void> {
  const { table, clock } = services;
  await table.update(KEY, { set: { at: clock.now() } });
  for (const wakeUp of await collect(pendingWakeUps(table, clock.now() + LEASE))) {
    const post = wakeUp.kind === 'post' && (await posts.get(table, wakeUp));
    const owner = post && (await users.get(table, { id: post.ownerId }));
    if (!post || !owner) continue;
    const connection =
      services.settings.reddit.credentials && (await connections.get(table, { userId: owner.id }));
    await applyEvent(services, owner, post, { type: 'restored', account: connection?.accountName });
  }
}
