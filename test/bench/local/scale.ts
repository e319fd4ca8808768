import { sweep } from '../../../functions/app/steps.ts';
import { DAY } from '../../../functions/platform/clock.ts';
import { users } from '../../../functions/users/user.ts';
import { succeeded } from '../../support/client.ts';
import { textPost } from '../../support/process.ts';
import { startReprise } from '../../support/reprise.ts';
import { percentile, storePosts } from './support.ts';

const RUNS = 100;

const OPERATIONS = {
  'First page': ({ user }) => succeeded(user.get('/api/scheduledPosts')),
  // On days that are equally full in both tables, since the daily limit counts a day’s posts.
  Create: ({ user, reprise }, run) =>
    succeeded(
      user.post('/api/scheduledPosts', textPost('New', reprise.clock.now() + (31 + (run % 7)) * DAY)),
    ),
  'Sweep with nothing due': ({ reprise }) => sweep(reprise.services),
};

async function withPosts(count) {
  const reprise = await startReprise({ env: { DAILY_POST_LIMIT: '1000' } });
  const user = await reprise.signUp();
  await storePosts(reprise.services, await users.get(reprise.services.table, user), count);
  return { reprise, user, measure: reprise.meter };
}

export async function scale() {
  const tables = [await withPosts(100), await withPosts(10_000)];
  const rows = [];
  for (const [name, operate] of Object.entries(OPERATIONS)) {
    const samples = [[], []];
    // In turns, so that a busy moment slows both alike.
    for (let run = 0; run < RUNS; run++) {
      for (const [which, table] of tables.entries())
        samples[which].push(await table.measure(() => operate(table, run)));
    }
    const [small, large] = samples.map((runs) => ({
      time: percentile(
        runs.map(({ time }) => time),
        0.5,
      ),
      items: percentile(
        runs.map(({ items }) => items),
        0.5,
      ),
    }));
    const describe = ({ time, items }) => `${time.toFixed(1)} ms, ${items} items read`;
    rows.push({
      figure: `${name}, with 10,000 stored posts (median)`,
      measured: describe(large),
      baseline: `with 100: ${describe(small)}`,
      target: 'at most 1.5 times',
      holds: large.time <= 1.5 * small.time && large.items <= 1.5 * small.items,
    });
  }
  await Promise.all(tables.map(({ reprise }) => reprise.close()));
  return rows;
}
