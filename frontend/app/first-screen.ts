import { api } from '../api/client.ts';
import { queryClient, SESSION } from '../api/query-client.ts';

/** Home comes with the session, since on AWS each further call may wait for a cold start of its own. */
export function loadFirstScreen(): void {
  if (location.pathname !== '/') return;
  void queryClient.prefetchQuery({
    queryKey: [SESSION, {}],
    async queryFn() {
      const start = await api(SESSION, { query: { withHome: true } });
      if (start.home) queryClient.setQueryData(['GET /api/home', {}], start.home);
      return start;
    },
  });
}
