import type { WakeUp } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import { users } from '../users/user.ts';
import { settle } from './change.ts';
import { repeats } from './store.ts';

/** When an occurrence is due, makes the post of the one after it. */
export async function runRepeat(services: Services, wakeUp: WakeUp): Promise<void> {
  const { table, clock } = services;
  const repeat = await repeats.get(table, wakeUp);
  const dueAt = repeat?.lockedUntil ?? repeat?.wakeAt;
  if (!repeat || dueAt === undefined || dueAt > clock.now()) return;
  const user = await users.get(table, { id: repeat.ownerId });
  if (user) await settle(services, user, repeat, repeat);
  else await repeats.remove(table, repeat);
}
