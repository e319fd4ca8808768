import { queryAll } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { USER_DIRECTORY } from './user.ts';

/** From an index that may lag by a moment. */
export async function hasAnyAccount({ table }: Services): Promise<boolean> {
  const first = await queryAll(table, { index: 'directory', partition: USER_DIRECTORY, limit: 1 }).next();
  return !first.done;
}
