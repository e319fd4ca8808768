import { defineRecords } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { type User, users } from './user.ts';

const ADMINS = 'ADMINS';

/** Everyone who is or was an admin. The user's item has the last word. */
export const adminRoll = defineRecords<Pick<User, 'id'>, Pick<User, 'id'>>({
  key: ({ id }) => ({ pk: ADMINS, sk: id }),
});

/** Comes before the write that makes the user an admin. */
export async function enrolAdmin({ table }: Services, id: string): Promise<void> {
  await adminRoll.save(table, { id });
}

/** The admins who are not disabled. */
export async function listAdmins({ table }: Services): Promise<User[]> {
  const admins: User[] = [];
  for await (const entry of adminRoll.list(table, { partition: ADMINS })) {
    const user = await users.get(table, entry);
    if (user?.isAdmin && !user.isDisabled) admins.push(user);
  }
  return admins;
}
