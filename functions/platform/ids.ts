import { createHash, randomBytes, randomUUID } from 'node:crypto';

export const ID_LENGTH = 16;

/** 64 random bits in hex: unique, and safe in keys, addresses and schedule names. Not a secret. */
export function newId(): string {
  // Both ends of a UUID are random, and Node draws those ahead, which `randomBytes` does not.
  const uuid = randomUUID();
  return uuid.slice(0, 8) + uuid.slice(-8);
}

export const newSecret = (): string => randomBytes(32).toString('base64url');

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** The same parts always give the same id, which makes a repeated create harmless. */
export const derivedId = (...parts: (string | number)[]): string =>
  sha256(JSON.stringify(parts)).slice(0, ID_LENGTH);

/** The id of something that a user owns carries the user's, so one read finds it and tells 403 from 404. */
export const ownedId = (ownerId: string, id = newId()): string => `${ownerId}-${id}`;

const OWNED_ID = new RegExp(`^([0-9a-f]{${ID_LENGTH}})-[0-9a-f]{${ID_LENGTH}}$`);
export const ownerIdIn = (id: string): string | undefined => OWNED_ID.exec(id)?.[1];
