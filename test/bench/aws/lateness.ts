import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { inMinutes, theOneOnReddit } from '../../rehearsal/people.ts';
import { percentile, withDeployments } from './deployment.ts';

const POSTS = 100;
const BURST = 50;

/** How long after its time Reddit received each post. `together` of them are due in the same second. */
async function latenesses({ cloud, writer }, label, count, together) {
  const found = [];
  for (let first = 0; first < count; first += together) {
    const at = inMinutes(cloud, 3);
    const titles = Array.from(
      { length: Math.min(together, count - first) },
      (_, index) => `${label} ${first + index}`,
    );
    for (const title of titles) await writer.schedule(title, at);
    await cloud.passUntil(at + 2 * MINUTE);
    found.push(...titles.map((title) => theOneOnReddit(cloud, title).createdAt - at));
  }
  return found;
}

const seconds = (duration) => `${(duration / SECOND).toFixed(2)} s`;
const spread = (values) =>
  `p50 ${seconds(percentile(values, 0.5))}, p99 ${seconds(percentile(values, 0.99))}, least ${seconds(Math.min(...values))}`;

export const lateness = () =>
  withDeployments(async (deploy) => {
    const waiting = await deploy();
    const { maxWaiting } = waiting.config;
    const withinCap = await latenesses(waiting, 'Waits', POSTS, maxWaiting);
    const burst = await latenesses(waiting, 'Burst', BURST, BURST);
    const baseline = await latenesses(await deploy({ maxWaiting: 0 }), 'Wakes when due', POSTS, maxWaiting);
    return [
      {
        figure: `Lateness on AWS: ${POSTS} posts, ${maxWaiting} in the same second (the cap)`,
        measured: spread(withinCap),
        baseline: `${spread(baseline)}, waking at the due time`,
        target: 'p99 1 s, never early',
        holds: percentile(withinCap, 0.99) <= SECOND && Math.min(...withinCap) >= 0,
      },
      {
        figure: `Lateness on AWS: a burst of ${BURST} in one second, past the cap`,
        measured: `${burst.filter((late) => late <= SECOND).length} within 1 s; ${spread(burst)}`,
        target: 'each once, never early',
        holds: Math.min(...burst) >= 0,
      },
    ];
  });
