import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import type { TokenScope } from '../values/token-scopes.ts';
import type { Preferences } from './preferences.ts';

export interface Session {
  hash: string;
  lastSeenAt: number;
  deviceName?: string | undefined;
}

export interface ApiToken {
  id: string;
  name: string;
  hash: string;
  /** Tokens from before there were scopes have none, and are `full`. */
  scope?: TokenScope | undefined;
  createdAt: number;
  lastUsedAt?: number | undefined;
}

/** A link that works once, mailed to `email`. */
export interface MailedLink {
  id: string;
  hash: string;
  email: string;
  validUntil: number;
  /** The operator passed it on by other means, so using it does not prove the address. */
  isHandedOver?: boolean;
}

/** An account on a network, under which posts go out. Its secrets are its network's to keep. */
export interface Connection {
  id: string;
  network: string;
  name: string;
  /** An origin, for a network of many servers. */
  server: string | null;
  addedAt: number;
  /** The latest to be chosen is the default. */
  chosenAt?: number | undefined;
  /** It is only a name, for the owner to post under. */
  isByHand?: boolean | undefined;
  /** It is remembered once it has ended, so that its posts never pass to another. */
  endedAt?: number | undefined;
  /** The latest times from an end to the next connecting, in which new posts went to another. */
  pauses?: { from: number; to: number }[] | undefined;
  /** Its grant is stored where format 1 kept a user's only one. */
  isFirst?: boolean | undefined;
}

/** Holds all that authenticates a request, so that one read does it. */
export interface User {
  id: string;
  username: string;
  email: string;
  isEmailConfirmed: boolean;
  isAdmin: boolean;
  /** Also true while the account is being deleted. */
  isDisabled: boolean;
  isBeingDeleted?: boolean | undefined;
  createdAt: number;
  /** Only what the user has set; `preferencesOf` fills in the rest. */
  preferences: Partial<Preferences>;
  passwordHash: string;
  /** For a request that came with a session, that one. Without it, `otherSessions` do not count either. */
  session?: Session | undefined;
  otherSessions?: Session[] | undefined;
  allowsSeveralSessions?: boolean | undefined;
  /** Oldest first. Absent until `withConnections` has looked for a grant that format 1 stored. */
  connections?: Connection[] | undefined;
  apiTokens?: ApiToken[] | undefined;
  /** For `email`, or for the address that is to replace it. */
  confirmation?: MailedLink | undefined;
  passwordReset?: MailedLink | undefined;
  /** From `reprise reset-password`. Kept apart, since anyone can ask for a new `passwordReset`. */
  operatorReset?: MailedLink | undefined;
  /** Signed into reminder links, so that raising it ends them. A password reset does. */
  resetCount?: number | undefined;
}

export const USER_DIRECTORY = 'USERS';

export const users = defineRecords<Pick<User, 'id'>, User>({
  key: ({ id }) => ({ pk: userPartition(id), sk: 'USER' }),
  attributes: (user) =>
    user.isBeingDeleted ? {} : { directory: USER_DIRECTORY, directoryKey: user.username.toLowerCase() },
});
