import { createSecureContext } from 'node:tls';
import { SECOND } from '../clock.ts';

export const CLIENT_CONFIG = {
  requestHandler: {
    // The SDK has no timeouts of its own, and a connection can die while a Lambda is frozen.
    connectionTimeout: 3 * SECOND,
    requestTimeout: 6 * SECOND,
    throwOnRequestTimeout: true,
    // Node would otherwise set up its ciphers and trusted certificates again for every connection.
    httpsAgent: { secureContext: createSecureContext() },
  },
};

/** Awaits an SDK call, and takes one named failure for an answer. */
export async function unless<T>(errorName: string, call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof Error && error.name === errorName) return undefined;
    throw error;
  }
}
