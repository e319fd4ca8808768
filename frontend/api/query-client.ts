import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { ApiError } from './client.ts';

declare module '@tanstack/react-query' {
  interface Register {
    defaultError: ApiError;
    queryMeta: { isLookup?: boolean };
  }
}

export const SESSION = 'GET /api/session/status';

function noticeEndedSession(error: Error) {
  if (error instanceof ApiError && error.status === 401) {
    void queryClient.invalidateQueries({ queryKey: [SESSION] }, { cancelRefetch: false });
  }
}

const isPassing = ({ status }: ApiError) => status === 0 || status === 500 || status === 504;

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeEndedSession }),
  mutationCache: new MutationCache({ onError: noticeEndedSession }),
  defaultOptions: {
    // Requests are tried even when the browser thinks it is offline: the server may be on this machine.
    queries: {
      networkMode: 'always',
      refetchOnReconnect: true,
      staleTime: 5000,
      retry: (failures, error) => failures < 1 && isPassing(error),
    },
    mutations: { networkMode: 'always' },
  },
});

/** Reloads what is on screen. One change can show in many places, and a stale one misleads. */
export const refreshAll = (): Promise<void> =>
  queryClient.invalidateQueries({ predicate: ({ meta }) => !meta?.isLookup });
