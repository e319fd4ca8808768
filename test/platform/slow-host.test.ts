import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { createFetcher } from '../../functions/platform/fetcher/create-fetcher.ts';

/** While it accepts nobody and its queue is full, Linux ignores a caller, who tries again a second later. */
const SLOW_TO_ACCEPT = `
  const server = require('node:http').createServer((_, response) => response.end('first'));
  server.listen({ host: '127.0.0.1', port: 0, backlog: 1 }, () => {
    require('node:worker_threads').parentPort.postMessage(server.address().port);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
  });`;

test.runIf(process.platform === 'linux')(
  'a host that is slow to answer is not given up for its next address',
  async () => {
    const addresses = ['127.0.0.1', '127.0.0.2'];
    const resolveName = async () => addresses.map((address) => ({ address, family: 4 }));
    await import('../../functions/platform/fetcher/guarded-fetch.ts');
    const slow = new Worker(SLOW_TO_ACCEPT, { eval: true });
    const [port] = await once(slow, 'message');
    const next = createServer((_, response) => response.end('next')).listen(port, addresses[1]);
    const queued = [connect(port, addresses[0]), connect(port, addresses[0])];
    onTestFinished(async () => {
      for (const socket of queued) socket.destroy();
      next.close();
      await slow.terminate();
    });
    await Promise.all(queued.map((socket) => once(socket, 'connect')));

    const fetcher = createFetcher({
      allowHosts: addresses.map((address) => `${address}:${port}`),
      resolveName,
    });
    expect((await fetcher.fetch(`http://slow.example:${port}/`)).body.toString()).toBe('first');
  },
);
