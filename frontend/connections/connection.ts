import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';

/** Without Reddit's API, `isConnected` and `needsConnecting` are both false. */
export function useConnection() {
  const data = useApi(SESSION).data?.connection ?? undefined;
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
