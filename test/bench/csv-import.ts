import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { DAY, HOUR, SECOND, toIso } from '../../functions/platform/clock.ts';
import { localClient, registerAndSignIn, succeeded } from '../support/client.ts';
import { percentile, withProcesses } from './local/support.ts';

const RUNS = 3;

/** About 4 KB a row, so that 1,000 rows are near both limits at once. */
function fileOf(rows) {
  const first = Date.now() + 30 * DAY;
  const text = 'A few words, and more. '.repeat(175);
  const row = (_, n) => `Post ${n},practice,${toIso(first + n * 2 * HOUR)},"${text}"`;
  return Buffer.from(['title,subreddit,date,text', ...Array.from({ length: rows }, row)].join('\r\n'));
}

const residentMegabytes = async ({ pid }) =>
  Number((await promisify(execFile)('ps', ['-o', 'rss=', '-p', `${pid}`])).stdout) / 1024;

/** One request to a fresh process with its database on disk, by a user whom the daily limit binds. */
async function importOnce(sandbox, rows, run) {
  const { url, child, stop } = await sandbox.serve(['start'], { DATA_DIR: `import-${rows}-${run}` });
  await registerAndSignIn(localClient(url), 'owner');
  const user = localClient(url);
  await registerAndSignIn(user, 'writer');
  const file = fileOf(rows);
  const before = await residentMegabytes(child);
  const began = performance.now();
  let time;
  const reply = succeeded(user.post('/api/scheduledPosts/import', file)).finally(() => {
    time = performance.now() - began;
  });
  let peak = before;
  while (time === undefined) {
    await Promise.race([reply, sleep(100)]);
    peak = Math.max(peak, await residentMegabytes(child));
  }
  const stored = Number((await user.get('/api/scheduledPosts')).headers.get('x-total-count'));
  await stop();
  if (stored !== rows) throw new Error(`${stored} of ${rows} posts were stored.`);
  return { time, memory: peak - before };
}

async function measure(sandbox, rows) {
  const runs = [];
  for (let run = 0; run < RUNS; run++) runs.push(await importOnce(sandbox, rows, run));
  const [time, memory] = ['time', 'memory'].map((name) =>
    percentile(
      runs.map((run) => run[name]),
      0.5,
    ),
  );
  return { time, memory, words: `${(time / SECOND).toFixed(1)} s, ${memory.toFixed(0)} MB more at the peak` };
}

export const sections = {
  'csv-import': () =>
    withProcesses(async (sandbox) => {
      const [few, many] = [await measure(sandbox, 100), await measure(sandbox, 1000)];
      return [
        {
          figure: `CSV import of 1,000 rows and 4 MB (median of ${RUNS})`,
          measured: many.words,
          baseline: `100 rows: ${few.words}`,
          target: 'under 30 s; time and memory at most 12x',
          holds: many.time < Math.min(30 * SECOND, 12 * few.time) && many.memory <= 12 * few.memory,
        },
      ];
    }),
};
