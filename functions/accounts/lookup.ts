import { defineRecords } from '../platform/table/records.ts';
import { ownerOf, queryAll } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { holderOf, uniqueAddress, uniqueUsername } from './claims.ts';
import { isSameAddress } from './fields.ts';
import { USER_DIRECTORY, type User, users } from './user.ts';

type Addressee = Pick<User, 'id' | 'email'>;

/** Points to the latest account that gave an address without confirming it. It reserves nothing. */
const unconfirmed = defineRecords<Pick<User, 'email'>, Addressee>({
  key: ({ email }) => ({ pk: uniqueAddress(email).name, sk: 'UNCONFIRMED' }),
});

export async function noteUnconfirmed({ table }: Services, { id, email }: Addressee): Promise<void> {
  await unconfirmed.upsert(table, { email }, () => ({ id, email }));
}

export async function forgetUnconfirmed({ table }: Services, { id, email }: Addressee): Promise<void> {
  const noted = await unconfirmed.get(table, { email });
  if (noted?.id === id) await unconfirmed.removeUnchanged(table, noted);
}

async function findByAddress(services: Services, email: string) {
  const holder = await holderOf(services, uniqueAddress(email));
  if (holder) return holder;
  const noted = await unconfirmed.get(services.table, { email });
  const user = noted && (await users.get(services.table, noted));
  return user && isSameAddress(user.email, email) ? user : undefined;
}

export async function findUser(services: Services, nameOrAddress: string) {
  const user = nameOrAddress.includes('@')
    ? await findByAddress(services, nameOrAddress)
    : await holderOf(services, uniqueUsername(nameOrAddress));
  return user?.isBeingDeleted ? undefined : user;
}

/** In order of name, from an index that may lag by a moment. */
export async function* userIds({ table }: Services, namePrefix = ''): AsyncGenerator<string> {
  const query = { index: 'directory', partition: USER_DIRECTORY, prefix: namePrefix.toLowerCase() } as const;
  for await (const row of queryAll(table, query)) yield ownerOf(row);
}
