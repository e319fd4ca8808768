import { setTimeout as sleep } from 'node:timers/promises';
import { allPosts, eventually, textPost } from '../../support/process.ts';
import { percentile, withProcesses } from './support.ts';

const CLIENTS = 50;
const SECONDS = 60;
const POSTS = '/api/scheduledPosts';

export const load = () =>
  withProcesses(async (sandbox, reddit) => {
    const { url } = await sandbox.serve(['start'], { ...reddit.env, DAILY_POST_LIMIT: '100000' });
    const clients = [];
    for (let serial = 0; serial < CLIENTS; serial++) clients.push(await reddit.signUp(url, `user${serial}`));

    const replies = [];
    const expected = new Set();
    const until = Date.now() + SECONDS * 1000;
    async function send(request) {
      const began = performance.now();
      const reply = await request;
      replies.push({ status: reply.status, time: performance.now() - began });
      return reply;
    }
    // Each client works without a pause: it creates a post that is soon due, reads it, edits it and lists.
    async function work(client, serial) {
      for (let round = 0; Date.now() < until; round++) {
        const title = `Post ${round} of client ${serial}`;
        const { status, body } = await send(client.post(POSTS, textPost(title, Date.now() + 5000)));
        if (status !== 201) continue;
        expected.add(title);
        await send(client.get(`${POSTS}/${body.id}`));
        await send(client.put(`${POSTS}/${body.id}`, { text: 'Edited.' }));
        await send(client.get(POSTS));
      }
    }
    await Promise.all(clients.map(work));

    await sleep(5000);
    const isSettled = async (client) =>
      (await allPosts(client)).posts.every(({ state }) => state === 'posted');
    for (const client of clients) await eventually('every post to go out', () => isSettled(client), 180_000);
    const titles = reddit.world.posts().map(({ title }) => title);
    const onReddit = new Set(titles);
    const lost = [...expected].filter((title) => !onReddit.has(title)).length;
    const doubled = titles.length - onReddit.size;
    const errors = replies.filter(({ status }) => status >= 500).length;
    const p99 = Math.round(
      percentile(
        replies.map(({ time }) => time),
        0.99,
      ),
    );
    return [
      {
        figure: `${CLIENTS} clients for ${SECONDS} s while posts fall due`,
        measured: `${replies.length} requests (p99 ${p99} ms), ${errors} 5xx; ${expected.size} posts, ${lost} lost, ${doubled} doubled`,
        target: 'no 5xx, none lost or doubled',
        holds: expected.size > 0 && errors + lost + doubled === 0,
      },
    ];
  });
