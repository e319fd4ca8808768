import { countingReads, DAILY_READS, userWithPosts } from '../posts/many-posts.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { percentile } from './local/support.ts';

const RUNS = 100;

async function withPosts(count) {
  const tally = { items: 0 };
  const reprise = await startReprise({
    reddit: false,
    adjust: ({ table }) => ({ table: countingReads(table, tally) }),
  });
  return { reprise, tally, user: await userWithPosts(reprise, count) };
}

async function dailyReads() {
  const servers = [await withPosts(100), await withPosts(10_000)];
  const rows = [];
  for (const [name, read] of Object.entries(DAILY_READS)) {
    const times = [[], []];
    // In turns, so that a busy moment slows both alike.
    for (let run = 0; run < RUNS; run++) {
      for (const [which, { reprise, user, tally }] of servers.entries()) {
        tally.items = 0;
        const began = performance.now();
        await succeeded(read(user, reprise.clock.now()));
        times[which].push(performance.now() - began);
      }
    }
    const [small, large] = times.map((runs) => percentile(runs, 0.5));
    const describe = (time, { tally }) => `${time.toFixed(1)} ms, ${tally.items} items read`;
    rows.push({
      figure: `${name}, with 10,000 stored posts (median)`,
      measured: describe(large, servers[1]),
      baseline: `with 100: ${describe(small, servers[0])}`,
      target: 'at most 1.5 times as long',
      holds: large <= 1.5 * small,
    });
  }
  await Promise.all(servers.map(({ reprise }) => reprise.close()));
  return rows;
}

export const sections = { 'daily-reads': dailyReads };
