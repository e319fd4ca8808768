import { createKernel } from './kernel.ts';
import { playPlans } from './plans.ts';
import { playPostLife } from './post-life.ts';
import { START } from './stage.ts';

/** Plans have many more posts, and take as much longer. */
const PLANS_EVERY = 10;

export async function runSchedule(seed) {
  globalThis.lastSimulatedId = seed * 100_000;
  const kernel = createKernel(seed, START);
  await (seed % PLANS_EVERY === 0 ? playPlans : playPostLife)(kernel);
  return { violations: kernel.violations, trace: kernel.trace, tally: kernel.tally };
}
