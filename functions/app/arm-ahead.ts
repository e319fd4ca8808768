import { type AwsScheduler, SHORT_WAIT, SWEEP_REACH } from '../platform/aws/scheduler.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { collect } from '../platform/table/table.ts';
import { moveWakeUp, pendingWakeUps, type WakeUp } from '../platform/wake-ups.ts';
import { moveWakeUpOf } from '../posts/apply-event.ts';
import { posts } from '../posts/store.ts';
import type { Services } from '../services.ts';

const WIDTH = 8;

/**
 * Arms again all that falls due before the next sweep could, soonest first. That makes good a schedule that
 * could not be created, or that went with an earlier stack or table. One that exists is left as it is.
 */
export async function armAhead(
  given: Services & { scheduler: AwsScheduler },
  deadline: number,
): Promise<void> {
  const { table, clock, log } = given;
  const failures: unknown[] = [];
  const arm = (wakeUp: WakeUp) =>
    given.scheduler.armOrFail(wakeUp).catch((error) => void failures.push(error));
  const services = { ...given, scheduler: { ...given.scheduler, arm } };

  const soon = await collect(pendingWakeUps(table, clock.now() + SWEEP_REACH, clock.now() + SHORT_WAIT));
  soon.sort((a, b) => a.at - b.at);
  await forEachConcurrently(soon, WIDTH, async (wakeUp) => {
    if (clock.now() >= deadline) return;
    // Only the post knows whether its step is punctual.
    if (wakeUp.kind === 'post') await moveWakeUpOf(services, undefined, await posts.get(table, wakeUp));
    else await moveWakeUp(services, wakeUp, { to: wakeUp.at });
  }).catch((error) => failures.push(error));
  if (failures.length > 0)
    log.error('Could not arm the steps that are due soon', failures[0], { failures: failures.length });
}
