import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import type { Clock } from '../../functions/platform/clock.ts';
import { createApp } from './app.ts';
import { createFaults } from './faults.ts';
import type { LoggedRequest } from './requests.ts';
import { createWorld } from './world/controls.ts';
import { defaultSettings, type Site } from './world/state.ts';
import { inMemory, onDisk } from './world/storage.ts';

interface Options {
  clock: Clock;
  clientId: string;
  clientSecret: string;
  /** Any free port unless given. */
  port?: number;
  /** The app's registered redirect address. Without it, any web address is accepted. */
  redirectUri?: string;
  /** Keeps posts, grants and subreddits across restarts. */
  stateFile?: string;
}

export type PracticeReddit = Awaited<ReturnType<typeof startPracticeReddit>>;

/** Serves a stand-in for Reddit on loopback. Its `url` plays both www.reddit.com and oauth.reddit.com. */
export async function startPracticeReddit(options: Options) {
  const storage = options.stateFile ? onDisk(options.stateFile) : inMemory();
  // Idle connections stay open: closing one just as a client reuses it would be a fault that nobody asked for.
  const server = createServer({ keepAliveTimeout: 0 }).listen(options.port ?? 0, '127.0.0.1');
  await once(server, 'listening');

  const settings = defaultSettings();
  const site: Site = {
    ...storage,
    clock: { ...options.clock, now: () => options.clock.now() - settings.clockLag },
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    client: { id: options.clientId, secret: options.clientSecret, redirectUri: options.redirectUri },
    settings,
  };
  const faults = createFaults();
  const requests: LoggedRequest[] = [];
  // The product shares this process, and must keep the platform's own Request and Response.
  server.on(
    'request',
    getRequestListener(createApp(site, faults, requests).fetch, { overrideGlobalObjects: false }),
  );

  return {
    url: site.origin,
    world: createWorld(site),
    faults: { add: faults.add, clear: faults.clear },
    requests,
    close: () =>
      new Promise<void>((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
