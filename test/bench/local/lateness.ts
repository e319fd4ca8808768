import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { succeeded } from '../../support/client.ts';
import { eventually, textPost, wholeSecondIn } from '../../support/process.ts';
import { percentile, withProcesses } from './support.ts';

const BURSTS = 5;
const each = (count, valueAt) => Array.from({ length: count }, (_, index) => valueAt(index));

/** From each due time until the practice Reddit has the request. */
async function arrivals(reddit, label, dueTimes, send) {
  const titles = dueTimes.map((_, index) => `${label} ${index}`);
  await Promise.all(titles.map((title, index) => send(title, dueTimes[index])));
  await sleep(Math.max(...dueTimes) + 1000 - Date.now());
  const arrival = (title) => reddit.requests.find(({ form, account }) => account && form.title === title)?.at;
  await eventually('the submits', () => titles.every(arrival));
  return titles.map((title, index) => arrival(title) - dueTimes[index]);
}

async function accessToken({ url, world, env }) {
  const redirect_uri = 'http://localhost/callback';
  const consent = {
    client_id: env.REDDIT_CLIENT_ID,
    response_type: 'code',
    state: 's',
    scope: 'submit',
    redirect_uri,
  };
  const back = world.approve(`${url}/api/v1/authorize?${new URLSearchParams(consent)}`, 'bare_timers');
  const code = new URL(back).searchParams.get('code');
  const answer = await fetch(`${url}/api/v1/access_token`, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa(`${env.REDDIT_CLIENT_ID}:${env.REDDIT_CLIENT_SECRET}`)}` },
    body: new URLSearchParams({ grant_type: 'authorization_code', code, redirect_uri }),
  });
  return (await answer.json()).access_token;
}

/** It sends the form that Reprise sent, with a valid token, so that the practice Reddit has the same work with it. */
async function startBareTimers(reddit) {
  const { form } = reddit.requests.find(({ path }) => path === '/api/submit');
  const headers = {
    'content-type': 'application/x-www-form-urlencoded',
    authorization: `Bearer ${await accessToken(reddit)}`,
  };
  const child = fork(new URL('bare-timers.ts', import.meta.url));
  await once(child, 'message');
  const send = (title, at) => {
    const body = `${new URLSearchParams({ ...form, title })}`;
    child.send({ at, request: { method: 'POST', url: `${reddit.url}/api/submit`, headers, body } });
  };
  return { send, stop: () => child.kill() };
}

export const lateness = () =>
  withProcesses(async (sandbox, reddit) => {
    const owner = await reddit.signUp((await sandbox.serve(['start'], reddit.env)).url);
    const schedule = (title, at) => succeeded(owner.post('/api/scheduledPosts', textPost(title, at)));
    const oneASecond = (first) => each(10, (index) => first + index * 1000);

    const single = await arrivals(reddit, 'Single', oneASecond(wholeSecondIn(2000)), schedule);
    const bare = await startBareTimers(reddit);
    const bareSingle = await arrivals(reddit, 'Bare', oneASecond(wholeSecondIn(500)), bare.send);
    const [bursts, bareBursts] = [[], []];
    // In turns, so that a busy moment slows both alike.
    for (let round = 0; round < BURSTS; round++) {
      bursts.push(await arrivals(reddit, `Burst ${round}`, Array(100).fill(wholeSecondIn(13_000)), schedule));
      bareBursts.push(
        await arrivals(reddit, `Bare burst ${round}`, Array(100).fill(wholeSecondIn(2000)), bare.send),
      );
    }
    bare.stop();
    const [burst, bareBurst] = [bursts, bareBursts].map((rounds) => {
      const tails = rounds.map((times) => percentile(times, 0.99));
      return {
        median: percentile(tails, 0.5),
        words: `p99 ${percentile(tails, 0.5)} ms (${tails.join(', ')})`,
      };
    });
    const earliest = Math.min(...bursts.flat());
    return [
      {
        figure: 'Lateness locally, one post (10 runs)',
        measured: `${Math.min(...single)} to ${Math.max(...single)} ms`,
        baseline: `a bare timer and request: at most ${Math.max(...bareSingle)} ms`,
        target: '0 to 250 ms',
        holds: Math.min(...single) >= 0 && Math.max(...single) <= 250,
      },
      {
        figure: `Lateness locally, 100 posts due in the same second (median of ${BURSTS})`,
        measured: `${burst.words}, earliest ${earliest} ms`,
        baseline: `bare timers and requests: ${bareBurst.words}`,
        target: 'p99 1.5 times, none early',
        holds: earliest >= 0 && burst.median <= 1.5 * bareBurst.median,
      },
    ];
  });
