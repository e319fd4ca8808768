import { createContext, use } from 'react';
import { type ApiError, api, type ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { forgetStored } from './storage.ts';

type SessionUser = NonNullable<ResponseOf<typeof SESSION>['user']>;

export interface Account {
  user: SessionUser;
  preferences: ResponseOf<'GET /api/user/preference'>;
}

export const AccountContext = createContext<Account | undefined>(undefined);

function useAccount(): Account {
  const account = use(AccountContext);
  if (!account) throw new Error('This belongs on a page that needs a session.');
  return account;
}

export const useUser = () => useAccount().user;
export const usePreferences = () => useAccount().preferences;

/** What this server offers. It is loaded before any page shows. */
export function useServer(): ResponseOf<typeof SESSION>['server'] {
  const { data } = useApi(SESSION, {}, { enabled: false });
  if (!data) throw new Error('This belongs inside the app.');
  return data.server;
}

/** Starts afresh at the sign-in page, leaving nothing of the account in this browser. */
export function leaveAccount(): void {
  forgetStored();
  location.assign('/sign-in');
}

export async function signOut(): Promise<void> {
  await api('DELETE /api/session').catch((error: ApiError) => {
    if (error.status !== 401) throw error;
  });
  leaveAccount();
}
