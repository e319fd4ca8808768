import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { DAY } from '../../../functions/platform/clock.ts';
import { localClient, registerAndSignIn } from '../../support/client.ts';
import { buildFirstRelease } from '../../support/first-release.ts';
import { createSandbox, textPost } from '../../support/process.ts';
import { percentile, residentMegabytes } from './support.ts';

const CLIENTS = 20;
const POSTS = 3000;
const ROUNDS = 3;
const PATH = '/api/scheduledPosts';

/** `fetch` would take about as much CPU as the server that it measures. */
function caller(url, cookie) {
  const agent = new Agent({ keepAlive: true });
  const headers = { cookie, 'content-type': 'application/json' };
  return (method, path, body = undefined) =>
    new Promise((resolve, reject) => {
      const answer = (reply) =>
        reply.statusCode < 300 ? resolve(json(reply)) : reject(new Error(`${path} gave ${reply.statusCode}`));
      request(url + path, { method, headers, agent }, answer)
        .on('error', reject)
        .end(JSON.stringify(body));
    });
}

/** Clients of one account create a post and read it back, without a pause, from a fresh process. */
async function measureThroughput(cli = undefined) {
  const sandbox = await createSandbox(cli);
  try {
    const { url, child, stop } = await sandbox.serve(['start']);
    const owner = localClient(url);
    await registerAndSignIn(owner, 'owner');
    const call = caller(url, [...owner.cookies].map((pair) => pair.join('=')).join('; '));
    let created = 0;
    async function work() {
      while (created < POSTS) {
        const serial = created++;
        const { id } = await call(
          'POST',
          PATH,
          textPost(`Post ${serial}`, Date.now() + (30 + serial / 10) * DAY),
        );
        await call('GET', `${PATH}/${id}`);
      }
    }
    const began = performance.now();
    await Promise.all(Array.from({ length: CLIENTS }, work));
    const result = {
      rate: Math.round((2 * POSTS * 1000) / (performance.now() - began)),
      size: Math.round(residentMegabytes(child)),
    };
    await stop();
    return result;
  } finally {
    await sandbox.close();
  }
}

export async function throughput() {
  const release = await buildFirstRelease();
  const [befores, nows] = [[], []];
  try {
    // In turns, so that a busy moment slows both alike.
    for (let round = 0; round < ROUNDS; round++) {
      befores.push(await measureThroughput(release.cli));
      nows.push(await measureThroughput());
    }
  } finally {
    await release.remove();
  }
  const [before, now] = [befores, nows].map((runs) => {
    const [rates, sizes] = [runs.map(({ rate }) => rate), runs.map(({ size }) => size)];
    return { rate: percentile(rates, 0.5), rates: rates.join(', '), size: Math.max(...sizes) };
  });
  return [
    {
      figure: `Creating and reading posts, ${CLIENTS} clients (median of ${ROUNDS})`,
      measured: `${now.rate} requests a second (${now.rates}), ${(now.rate / before.rate).toFixed(1)} times`,
      baseline: `the first release, on dynalite: ${before.rate} (${before.rates})`,
      target: '5 times',
      holds: now.rate >= 5 * before.rate,
    },
    {
      figure: 'Resident memory right after 3,000 such writes (the most)',
      measured: `${now.size} MB`,
      baseline: `the first release: ${before.size} MB`,
      target: '150 MB',
      holds: now.size <= 150,
    },
  ];
}
