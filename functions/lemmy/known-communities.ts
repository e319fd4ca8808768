import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';

interface Key {
  ownerId: string;
  connectionId: string;
  place: string;
}

/** What an account has learnt of a community. */
export interface KnownCommunity extends Key {
  /** Its number on the account's server, which Lemmy's form needs. */
  id?: number | undefined;
  /** When the number was last asked for in vain. */
  askedAt?: number | undefined;
  /** It is on another server, and the account was not subscribed when last seen. */
  isUnfollowed?: boolean | undefined;
  /** When it was first seen subscribed after that. */
  followedSince?: number | undefined;
}

export const knownCommunities = defineRecords<Key, KnownCommunity>({
  key: ({ ownerId, connectionId, place }) => ({
    pk: userPartition(ownerId),
    sk: `COMMUNITY#${connectionId}#${place}`,
  }),
});
