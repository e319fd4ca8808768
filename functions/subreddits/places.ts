import * as z from 'zod';
import { networkOf } from '../networks.ts';
import { invalidField } from '../platform/problem.ts';
import { chooseConnection } from '../posts/binding.ts';
import { connectionsOf, DEFAULT_NETWORK } from '../users/connections.ts';
import type { Connection, User } from '../users/user.ts';

export const connectionIdSchema = z
  .string()
  .max(64)
  .optional()
  .describe('The connection to ask as. The default is your default Reddit account.');

export const isOnReddit = (connection: Connection | undefined): boolean =>
  (connection?.network ?? DEFAULT_NETWORK) === DEFAULT_NETWORK;

export const isCommunity = (name: string): boolean => name.includes('@');

/** The connection through which to look at a place. One that has ended is given too: its posts are still reviewed. */
export function connectionFor(user: User, id: string | null | undefined, place = ''): Connection | undefined {
  if (id) return user.connections?.find((known) => known.id === id) ?? chooseConnection(user, id);
  const others = isCommunity(place) ? connectionsOf(user).filter((known) => !isOnReddit(known)) : [];
  return others[0] ?? chooseConnection(user, undefined);
}

/** The name as a post of that connection stores it: a bare community gets its server. */
export const storedName = (connection: Connection | undefined, typed: string): string =>
  (typed && networkOf(connection ?? {}).placeFor(typed, connection)) || typed;

/** As `storedName`, and refuses a name that is of no place on the connection's network. */
export function placeOn(connection: Connection | undefined, typed: string, field: string): string {
  const network = networkOf(connection ?? {});
  const place = network.placeFor(typed, connection);
  if (!place) throw invalidField(field, network.placeAdvice);
  return place;
}
