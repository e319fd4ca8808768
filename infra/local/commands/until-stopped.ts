import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../../../functions/platform/clock.ts';
import { name } from '../../../package.json';

/** Less than the ten seconds that service managers allow. A step cut short resumes at the next start. */
const PATIENCE = 8 * SECOND;

const PARENT = process.ppid;

/** npm hands a signal to the shell that runs its script, and some shells die without passing it on. */
function whenParentEnds(then: () => void): void {
  setInterval(() => process.ppid !== PARENT && then(), 50).unref();
}

/** Runs `stop` at the first signal. Later ones are ignored, since npm passes on a second Ctrl+C of its own. */
export async function untilStopped(stop: () => Promise<unknown>): Promise<void> {
  await new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => resolve());
    if (process.env.npm_package_name === name) whenParentEnds(resolve);
  });
  await Promise.race([stop(), sleep(PATIENCE)]);
}
