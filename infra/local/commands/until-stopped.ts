import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../../functions/platform/clock.ts';

/** Less than the ten seconds that service managers allow. A step cut short resumes at the next start. */
const PATIENCE = 8 * SECOND;

/** Runs `stop` at the first signal. Later ones are ignored, since npm passes on a second Ctrl+C of its own. */
export async function untilStopped(stop: () => Promise<unknown>): Promise<void> {
  await new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, resolve);
  });
  await Promise.race([stop(), sleep(PATIENCE)]);
}
