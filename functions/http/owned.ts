import { ownerIdIn } from '../platform/ids.ts';
import { Problem } from '../platform/problem.ts';

export const notFound = (noun: string) => new Problem(404, 'not_found', `There is no such ${noun}.`);

/** Loads something by an id that carries its owner's: 404 if it does not exist, 403 if it is someone else's. */
export async function loadOwned<T>(
  noun: string,
  userId: string,
  id: string,
  load: (key: { ownerId: string; id: string }) => Promise<T | undefined>,
): Promise<T> {
  const ownerId = ownerIdIn(id);
  const found = ownerId && (await load({ ownerId, id }));
  if (!found) throw notFound(noun);
  if (ownerId !== userId) throw new Problem(403, 'forbidden', `This ${noun} belongs to another user.`);
  return found;
}
