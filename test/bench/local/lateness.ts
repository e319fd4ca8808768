import { setTimeout as sleep } from 'node:timers/promises';
import { sendHttp } from '../../../functions/platform/http.ts';
import { succeeded } from '../../support/client.ts';
import { eventually, textPost, wholeSecondIn } from '../../support/process.ts';
import { percentile, withProcesses } from './support.ts';

const each = (count, valueAt) => Array.from({ length: count }, (_, index) => valueAt(index));

/** From each due time until the practice Reddit has the request. */
async function arrivals(reddit, label, dueTimes, send) {
  const titles = dueTimes.map((_, index) => `${label} ${index}`);
  await Promise.all(titles.map((title, index) => send(title, dueTimes[index])));
  await sleep(Math.max(...dueTimes) - Date.now());
  const arrival = (title) => reddit.requests.find(({ form }) => form.title === title)?.at;
  await eventually('the submits', () => titles.every(arrival));
  return titles.map((title, index) => arrival(title) - dueTimes[index]);
}

export const lateness = () =>
  withProcesses(async (sandbox, reddit) => {
    const owner = await reddit.signUp((await sandbox.serve(['start'], reddit.env)).url);
    const schedule = (title, at) => succeeded(owner.post('/api/scheduledPosts', textPost(title, at)));
    async function bareTimer(title, at) {
      await sleep(at - Date.now());
      const headers = { 'content-type': 'application/x-www-form-urlencoded' };
      await sendHttp({
        method: 'POST',
        url: `${reddit.url}/api/submit`,
        headers,
        body: `${new URLSearchParams({ title })}`,
      });
    }
    const oneASecond = (first) => each(10, (index) => first + index * 1000);

    const single = await arrivals(reddit, 'Single', oneASecond(wholeSecondIn(2000)), schedule);
    const burst = await arrivals(reddit, 'Burst', Array(100).fill(wholeSecondIn(15_000)), schedule);
    await sleep(3000);
    const bareSingle = await arrivals(reddit, 'Bare', oneASecond(wholeSecondIn(500)), bareTimer);
    const bareBurst = await arrivals(reddit, 'Bare burst', Array(100).fill(wholeSecondIn(500)), bareTimer);
    return [
      {
        figure: 'Lateness locally, one post (10 runs)',
        measured: `${Math.min(...single)} to ${Math.max(...single)} ms`,
        baseline: `a bare timer and request: at most ${Math.max(...bareSingle)} ms`,
        target: '0 to 250 ms',
        holds: Math.min(...single) >= 0 && Math.max(...single) <= 250,
      },
      {
        figure: 'Lateness locally, 100 posts due in the same second',
        measured: `p99 ${percentile(burst, 0.99)} ms, earliest ${Math.min(...burst)} ms`,
        baseline: `bare timers and requests: p99 ${percentile(bareBurst, 0.99)} ms`,
        target: 'p99 1.5 times, none early',
        holds: Math.min(...burst) >= 0 && percentile(burst, 0.99) <= 1.5 * percentile(bareBurst, 0.99),
      },
    ];
  });
