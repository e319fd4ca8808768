import type { Server } from 'node:http';
import { SECOND } from '../../../functions/platform/clock.ts';

const PATIENCE = 3 * SECOND;

/** Lets requests under way finish. `close` alone would wait for ever on a connection that then falls idle. */
export async function closeServer(server: Server): Promise<void> {
  const closingIdle = setInterval(() => server.closeIdleConnections(), 5);
  const closingAll = setTimeout(() => server.closeAllConnections(), PATIENCE);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(closingIdle);
  clearTimeout(closingAll);
}
