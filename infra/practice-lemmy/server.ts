import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { createPracticeLemmy, type Options } from './app.ts';
import type { State } from './state.ts';

interface ServerOptions extends Pick<Options, 'clock' | 'software'> {
  /** Any free port unless given. */
  port?: number | undefined;
  /** Keeps accounts and posts across restarts. */
  stateFile?: string;
}

function storageIn(file: string): Pick<Options, 'state' | 'save'> {
  return {
    state: existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined,
    save(state: State) {
      writeFileSync(`${file}.new`, JSON.stringify(state));
      renameSync(`${file}.new`, file);
    },
  };
}

/** Serves a stand-in for Lemmy or PieFed on loopback. */
export async function startPracticeLemmy({ port = 0, stateFile, ...options }: ServerOptions) {
  // Idle connections stay open: closing one just as a client reuses it would be a fault that nobody asked for.
  const server = createServer({ keepAliveTimeout: 0 }).listen(port, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const practice = createPracticeLemmy({ ...options, origin, ...(stateFile && storageIn(stateFile)) });

  const listener = getRequestListener(
    async (request, { outgoing }) => {
      const response = await practice.handle(request);
      if (response !== 'drop') return response;
      outgoing.destroy();
      return new Response();
    },
    // The product shares this process, and must keep the platform's own Request and Response.
    { overrideGlobalObjects: false },
  );
  server.on('request', listener);

  const close = () =>
    new Promise<void>((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  return { ...practice, close };
}
