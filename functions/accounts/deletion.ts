import { removeFilesOf } from '../images/remove.ts';
import { MINUTE, SECOND } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { defineRecords } from '../platform/table/records.ts';
import { collect, queryAll, type Row, userPartition } from '../platform/table/table.ts';
import { dueAttributes, moveWakeUp, type Target, targetKey } from '../platform/wake-ups.ts';
import { withConnections } from '../reddit/grant.ts';
import type { Services } from '../services.ts';
import { adminRoll, listAdmins } from '../users/admins.ts';
import { connectionsOf } from '../users/connections.ts';
import { users } from '../users/user.ts';
import { tidyAddress } from './addresses.ts';
import { FIRST_ADMIN, handOver, release, uniqueUsername } from './claims.ts';
import { endConnection } from './end-connection.ts';
import { revokeInvitationsBy } from './invitations.ts';

const ROWS_PER_PASS = 300;
const RETRY_AFTER = 2 * MINUTE;
/** Longer than any request or step that was under way, and that may yet write to the partition. */
const LAST_PASS_AFTER = 20 * MINUTE;

interface Deletion extends Target {
  dueAt: number;
  lastPassAt: number;
}

const deletions = defineRecords<Target, Deletion>({
  key: targetKey,
  attributes: ({ id, dueAt }) => dueAttributes(id, dueAt),
});

/** Locks the account and removes all that is kept about it outside its partition. The user's item goes last. */
async function closeAccount(services: Services, id: string) {
  const { table } = services;
  const user = await users.change(table, { id }, (current) => ({
    ...current,
    isDisabled: true,
    isBeingDeleted: true,
  }));
  if (!user) return;
  for (const connection of connectionsOf(await withConnections(services, user)))
    await endConnection(services, id, connection);
  await release(services, uniqueUsername(user.username), id);
  await tidyAddress(services, user, undefined);
  if (user.isAdmin) await revokeInvitationsBy(services, id);
  // While any admin is left, nobody may become the first one.
  const [successor] = await listAdmins(services);
  if (successor) await handOver(services, FIRST_ADMIN, successor.id);
  else await release(services, FIRST_ADMIN, id);
  await adminRoll.remove(table, { id });
  await users.remove(table, { id });
}

async function removeRow(services: Services, ownerId: string, row: Row) {
  await services.table.delete(row);
  const [kind = '', id = ''] = row.sk.split('#');
  if (typeof row.dueAt === 'number')
    await moveWakeUp(services, { kind: kind.toLowerCase(), ownerId, id }, { from: row.dueAt });
}

/** Answers whether nothing is left. */
async function removeSomeRows(services: Services, deletion: Deletion): Promise<boolean> {
  const query = { partition: userPartition(deletion.ownerId), limit: ROWS_PER_PASS };
  const rows = await collect(queryAll(services.table, query));
  const others = rows.filter(({ sk }) => sk !== targetKey(deletion).sk);
  await forEachConcurrently(others, 8, (row) => removeRow(services, deletion.ownerId, row));
  return rows.length < ROWS_PER_PASS;
}

/** One pass. Each part of it can be repeated, so a pass that is cut short is simply run again. */
export async function continueDeletion(services: Services, target: Target): Promise<void> {
  const { table, clock } = services;
  const now = clock.now();
  const due = await deletions.get(table, target);
  if (!due || due.dueAt > now) return;
  const deletion = await deletions.save(table, { ...due, dueAt: now + RETRY_AFTER }, due);
  if (!deletion) return;
  await moveWakeUp(services, target, { to: deletion.dueAt });

  await closeAccount(services, target.ownerId);
  const isEmpty = await removeSomeRows(services, deletion);
  if (isEmpty) await removeFilesOf(services, target.ownerId);

  const isDone = isEmpty && now >= deletion.lastPassAt;
  const dueAt = isEmpty ? deletion.lastPassAt : clock.now() + SECOND;
  if (isDone) await deletions.remove(table, target);
  else await deletions.save(table, { ...deletion, dueAt }, deletion);
  await moveWakeUp(services, target, { from: deletion.dueAt, to: isDone ? undefined : dueAt });
}

/** Once the intent is stored the account will go, however this call ends. */
export async function deleteAccount(services: Services, id: string): Promise<void> {
  const now = services.clock.now();
  const target = { kind: 'deletion', ownerId: id, id };
  await deletions.save(services.table, { ...target, dueAt: now, lastPassAt: now + LAST_PASS_AFTER });
  services.log.info('Deleting an account', { userId: id });
  await continueDeletion(services, target).catch((error) =>
    services.log.error('A deletion was cut short; its step will carry on', error, { userId: id }),
  );
}
