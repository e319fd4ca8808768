import { useApi } from '../api/hooks.ts';
import { useServer } from '../session/session.ts';

/** Until the answer is in, `isConnected` and `needsConnecting` are both false. */
export function useConnection() {
  const { hasRedditApi } = useServer();
  const { data } = useApi('GET /api/reddit/connection', {}, { enabled: hasRedditApi });
  const accountName = data?.accountName ?? undefined;
  // Only Reddit knows that its user has revoked our access there.
  const validity = useApi(
    'GET /api/isAccessTokenValid',
    {},
    { enabled: accountName !== undefined, isLookup: true },
  );
  const isConnected = accountName !== undefined && !data?.needsReconnect && validity.data !== false;
  return {
    accountName,
    isConnected,
    needsConnecting: data !== undefined && !isConnected,
    profileUrl: data?.profileUrl,
  };
}
