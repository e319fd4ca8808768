import { SECOND } from '../clock.ts';

/** The SDK has no timeouts of its own, and a connection can die while a Lambda is frozen. */
export const CLIENT_CONFIG = {
  requestHandler: { connectionTimeout: 3 * SECOND, requestTimeout: 6 * SECOND, throwOnRequestTimeout: true },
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
