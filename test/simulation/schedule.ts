import { createKernel } from './kernel.ts';
import { playLaptop } from './laptop.ts';
import { playPlans } from './plans.ts';
import { playPostLife } from './post-life.ts';
import { START } from './stage.ts';

/** Plans and laptops take much longer, so they get one schedule in ten and one in twenty. */
const playOf = (seed) => (seed % 10 === 0 ? playPlans : seed % 20 === 5 ? playLaptop : playPostLife);

export async function runSchedule(seed) {
  globalThis.lastSimulatedId = seed * 100_000;
  const kernel = createKernel(seed, START);
  await playOf(seed)(kernel);
  return { violations: kernel.violations, trace: kernel.trace, tally: kernel.tally };
}
