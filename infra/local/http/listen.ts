import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Hono } from 'hono';
import { MINUTE } from '../../../functions/platform/clock.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { closeServer } from './close-server.ts';

function explain(error: unknown, host: string, port: number): OperatorError {
  switch (codeOf(error)) {
    case 'EADDRINUSE':
      return new OperatorError(`Port ${port} is in use. Stop what is using it, or set PORT to another.`);
    case 'EACCES':
      return new OperatorError(`You may not listen on port ${port}. Set PORT to 1024 or above.`);
    default:
      return new OperatorError(`HOST must be an address of this machine; ${host} gave ${codeOf(error)}.`);
  }
}

/** Takes the port first, since the app needs to know it. Requests wait until `serve` is called. */
export async function listen(host: string, port: number) {
  let serve: (app: Hono) => void = () => {};
  const ready = new Promise<Hono>((resolve) => {
    serve = resolve;
  });
  const server = createServer(
    // Longer than proxies and clients keep an idle connection, so that it is never closed as they reuse it.
    { keepAliveTimeout: 2 * MINUTE },
    getRequestListener(async (request, bindings) => (await ready).fetch(request, bindings)),
  );
  await once(server.listen(port, host), 'listening').catch((error) => {
    throw explain(error, host, port);
  });
  return {
    port: (server.address() as AddressInfo).port,
    serve,
    close: () => closeServer(server),
  };
}
