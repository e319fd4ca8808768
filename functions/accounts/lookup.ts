import { defineRecords } from '../platform/table/records.ts';
import { ownerOf, queryAll } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { USER_DIRECTORY, type User, users } from '../users/user.ts';
import { holderOf, uniqueAddress, uniqueUsername } from './claims.ts';
import { isSameAddress } from './fields.ts';

type Addressee = Pick<User, 'id' | 'email'>;

/** Each costs a sign-in one password hash, and a reset one mail. */
const MOST_UNCONFIRMED = 3;

/** Points to the accounts that gave an address without confirming it, the earliest first. It reserves nothing. */
const unconfirmed = defineRecords<Pick<User, 'email'>, { email: string; ids: string[] }>({
  key: ({ email }) => ({ pk: uniqueAddress(email).name, sk: 'UNCONFIRMED' }),
});

/** When the list is full only its last place changes hands, so no number of latecomers displaces the first. */
export async function noteUnconfirmed({ table }: Services, { id, email }: Addressee): Promise<void> {
  await unconfirmed.upsert(table, { email }, (noted) => {
    const ids = noted?.ids ?? [];
    return ids.includes(id) ? undefined : { email, ids: [...ids.slice(0, MOST_UNCONFIRMED - 1), id] };
  });
}

export async function forgetUnconfirmed({ table }: Services, { id, email }: Addressee): Promise<void> {
  const noted = await unconfirmed.change(table, { email }, ({ ids }) =>
    ids.includes(id) ? { email, ids: ids.filter((other) => other !== id) } : undefined,
  );
  if (noted?.ids.length === 0) await unconfirmed.removeUnchanged(table, noted);
}

async function findByAddress(services: Services, email: string) {
  const holder = await holderOf(services, uniqueAddress(email));
  if (holder) return [holder];
  const { ids = [] } = (await unconfirmed.get(services.table, { email })) ?? {};
  const found = await Promise.all(ids.map((id) => users.get(services.table, { id })));
  return found.filter((user) => user && isSameAddress(user.email, email));
}

/** There can be several only for an address that nobody has confirmed. */
export async function findUsers(services: Services, nameOrAddress: string) {
  const found = nameOrAddress.includes('@')
    ? await findByAddress(services, nameOrAddress)
    : [await holderOf(services, uniqueUsername(nameOrAddress))];
  return found.flatMap((user) => (user && !user.isBeingDeleted ? user : []));
}

/** In order of name, from an index that may lag by a moment. */
export async function* userIds({ table }: Services, namePrefix = ''): AsyncGenerator<string> {
  const query = { index: 'directory', partition: USER_DIRECTORY, prefix: namePrefix.toLowerCase() } as const;
  for await (const row of queryAll(table, query)) yield ownerOf(row);
}
