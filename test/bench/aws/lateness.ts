import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { NEW_ACCOUNT_MEMORY } from '../../rehearsal/cloud/lambda.ts';
import { inMinutes, scheduleMany, theOneOnReddit } from '../../rehearsal/people.ts';
import { percentile, withDeployments } from './deployment.ts';

const MOST_HELD = 2;

/** How long after its time Reddit received each of `count` posts, which are spread over whole seconds. */
async function measure({ cloud, writer }, count, seconds) {
  const first = inMinutes(cloud, 4);
  const times = Array.from(
    { length: count },
    (_, index) => first + Math.floor((index * seconds) / count) * SECOND,
  );
  const titles = await scheduleMany(cloud, writer, 'Timed', times);
  await cloud.passUntil(first + 3 * MINUTE);
  const late = titles.map((title, index) => theOneOnReddit(cloud, title).createdAt - times[index]);
  return {
    p50: percentile(late, 0.5),
    p99: percentile(late, 0.99),
    least: Math.min(...late),
    ...cloud.counts,
  };
}

const seconds = (duration) => `${(duration / SECOND).toFixed(2)} s`;
const spread = ({ p50, p99, least }) => `p50 ${seconds(p50)}, p99 ${seconds(p99)}, least ${seconds(least)}`;

const row = (figure, found, target, baseline) => ({
  figure: `Lateness on AWS: ${figure}`,
  measured: `${spread(found)}; ${found.mostWaiting} waiting`,
  baseline: baseline && `${spread(baseline)} with Scheduler alone, as its stand-in models it`,
  target: `p99 ${target / SECOND} s, none early or twice, at most ${MOST_HELD} waiting`,
  holds: found.p99 <= target && found.least >= 0 && found.mostWaiting <= MOST_HELD,
});

export const lateness = () =>
  withDeployments(async (deploy) => {
    const run = async (changes, count, over) => measure(await deploy(changes), count, over);
    const small = await deploy({ maxMemory: NEW_ACCOUNT_MEMORY }, undefined, { rationsProcessors: true });
    return [
      row('200 posts over one minute', await run({}, 200, 60), SECOND),
      row(
        '50 posts in the same second',
        await run({}, 50, 1),
        2 * SECOND,
        await run({ maxWaiting: 0 }, 50, 1),
      ),
      row('those 50 with 512 MB and its share of a processor', await measure(small, 50, 1), 2 * SECOND),
    ];
  });
