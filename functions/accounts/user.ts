import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import type { Preferences } from './preferences.ts';

export interface User {
  id: string;
  username: string;
  isAdmin: boolean;
  isDisabled: boolean;
  createdAt: number;
  /** Only what the user has set; `preferencesOf` fills in the rest. */
  preferences: Partial<Preferences>;
}

export const users = defineRecords<Pick<User, 'id'>, User>({
  key: ({ id }) => ({ pk: userPartition(id), sk: 'USER' }),
  attributes: (user) => ({ directory: 'USERS', directoryKey: user.username.toLowerCase() }),
});
