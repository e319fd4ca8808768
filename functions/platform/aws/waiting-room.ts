import type { Clock } from '../clock.ts';
import { newId } from '../ids.ts';
import { defineRecords } from '../table/records.ts';
import type { Table } from '../table/table.ts';
import type { WakeUp } from '../wake-ups.ts';

/** A lease ends by itself when the wait does, so neither a finished nor a crashed waiter has to return it. */
interface Room {
  leases: { id: string; sleeperId: string; until: number }[];
}

const rooms = defineRecords<object, Room>({ key: () => ({ pk: 'AWS', sk: 'WAITING' }) });

/**
 * Runs `wait` unless `capacity` others are waiting already, or one is for the same wake-up. Each holds a
 * Lambda, and an account may have only ten.
 */
export async function waitIfThereIsRoom(
  { table, clock }: { table: Table; clock: Clock },
  { id: sleeperId, at: until }: WakeUp,
  capacity: number,
  wait: () => Promise<void>,
): Promise<void> {
  const id = newId();
  const othersIn = (room: Room | undefined) =>
    room?.leases.filter((lease) => lease.id !== id && lease.until > clock.now()) ?? [];
  const entered = await rooms.upsert(table, {}, (room) => {
    const others = othersIn(room);
    const isRepeat = others.some((lease) => lease.sleeperId === sleeperId && lease.until === until);
    return isRepeat || others.length >= capacity
      ? undefined
      : { leases: [...others, { id, sleeperId, until }] };
  });
  if (!entered?.leases.some((lease) => lease.id === id)) return;
  try {
    await wait();
  } finally {
    if (clock.now() < until) await rooms.change(table, {}, (room) => ({ leases: othersIn(room) }), entered);
  }
}
