import { createSecureContext } from 'node:tls';
import { SECOND } from '../clock.ts';

/** Node would otherwise set up its ciphers and trusted certificates again for every connection. */
const secureContext = createSecureContext();

/** The SDK has no timeouts of its own, and a connection can die while a Lambda is frozen. */
const TIMEOUTS = { connectionTimeout: 3 * SECOND, requestTimeout: 6 * SECOND, throwOnRequestTimeout: true };

export const withConnections = (maxSockets: number) => ({
  requestHandler: { ...TIMEOUTS, httpsAgent: { secureContext, maxSockets } },
});

/** With as many connections as the SDK allows by itself. */
export const CLIENT_CONFIG = withConnections(50);

/** Awaits an SDK call, and takes one named failure for an answer. */
export async function unless<T>(errorName: string, call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof Error && error.name === errorName) return undefined;
    throw error;
  }
}
