import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { ApiError, NOT_FROM_REPRISE } from './client.ts';

declare module '@tanstack/react-query' {
  interface Register {
    defaultError: ApiError;
    queryMeta: { isLookup?: boolean };
  }
}

export const SESSION = 'GET /api/start';

function noticeEndedSession(error: Error) {
  if (error instanceof ApiError && error.status === 401) {
    void queryClient.invalidateQueries({ queryKey: [SESSION] }, { cancelRefetch: false });
  }
}

const BUSY = [429, 502, 503];
const BROKEN = [0, 500, 504];
/** With the waits below, about four seconds in all. */
const RETRIES_WHEN_BUSY = 4;
const FIRST_WAIT = 250;

function shouldRetry(failures: number, { status, code }: ApiError): boolean {
  // Reprise's own 429 is a limit that lasts, and its own 502 is another site's failure.
  const isBusy = code === NOT_FROM_REPRISE ? BUSY.includes(status) : status === 503;
  if (isBusy) return failures < RETRIES_WHEN_BUSY;
  return failures < 1 && BROKEN.includes(status);
}

/** A look-up's own refusal is about Reddit or another site, which must not be asked again and again. */
export const shouldRetryLookup = (failures: number, error: ApiError): boolean =>
  error.code === NOT_FROM_REPRISE && shouldRetry(failures, error);

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeEndedSession }),
  mutationCache: new MutationCache({ onError: noticeEndedSession }),
  defaultOptions: {
    // Requests are tried even when the browser thinks it is offline: the server may be on this machine.
    queries: {
      networkMode: 'always',
      refetchOnReconnect: true,
      staleTime: 5000,
      retry: shouldRetry,
      // Uneven, so that reads which were turned away together do not come back together.
      retryDelay: (failures) => FIRST_WAIT * 2 ** failures * (0.5 + Math.random()),
    },
    mutations: { networkMode: 'always' },
  },
});

/** Reloads what is on screen. One change can show in many places, and a stale one misleads. */
export const refreshAll = (): Promise<void> =>
  queryClient.invalidateQueries({ predicate: ({ meta }) => !meta?.isLookup });
