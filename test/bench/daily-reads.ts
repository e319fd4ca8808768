import { DAILY_READS, replaceFirstInQueue, userWithFullQueue, userWithPosts } from '../posts/many-posts.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { percentile } from './local/support.ts';

const RUNS = 200;
const READS = {
  ...DAILY_READS,
  'The queue, with all the posts in its slots': (_user, _now, queuer) => queuer.get('/api/queue'),
  'That queue, with a post deleted and another queued first': async (_user, _now, queuer) => {
    await replaceFirstInQueue(queuer);
    return queuer.get('/api/queue');
  },
};

async function withPosts(count) {
  const reprise = await startReprise({ reddit: false });
  return {
    reprise,
    user: await userWithPosts(reprise, count),
    queuer: await userWithFullQueue(reprise, count),
  };
}

async function dailyReads() {
  const servers = [await withPosts(100), await withPosts(10_000)];
  const rows = [];
  for (const [name, read] of Object.entries(READS)) {
    const samples = [[], []];
    // In turns, so that a busy moment slows both alike.
    for (let run = 0; run < RUNS; run++) {
      for (const [which, { reprise, user, queuer }] of servers.entries())
        samples[which].push(await reprise.meter(() => succeeded(read(user, reprise.clock.now(), queuer))));
    }
    const [small, large] = samples.map((runs) => ({
      time: percentile(
        runs.map(({ time }) => time),
        0.5,
      ),
      items: runs.at(-1).items,
    }));
    const describe = ({ time, items }) => `${time.toFixed(1)} ms, ${items} items read`;
    rows.push({
      figure: `${name}, with 10,000 stored posts (median)`,
      measured: describe(large),
      baseline: `with 100: ${describe(small)}`,
      target: 'at most 1.5 times as long',
      holds: large.time <= 1.5 * small.time,
    });
  }
  await Promise.all(servers.map(({ reprise }) => reprise.close()));
  return rows;
}

export const sections = { 'daily-reads': dailyReads };
