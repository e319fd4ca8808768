import { type Clock, MINUTE } from '../clock.ts';
import { defineRecords } from '../table/records.ts';
import type { Table } from '../table/table.ts';

/** The longest that a step which still runs against the old table can go on. */
const SETTLING = 5 * MINUTE;

interface Hold {
  backupTime: number;
  since: number;
  isLifted: boolean;
}

const holds = defineRecords<Pick<Hold, 'backupTime'>, Hold>({
  key: ({ backupTime }) => ({ pk: 'AWS', sk: `RESTORE#${backupTime}` }),
});

/**
 * A restored table does not know what went out after its backup. Every function leaves it alone until the
 * sweep has reviewed it, so that no order of commands can send a post twice.
 */
export function restoreHold(table: Table, clock: Clock, backupTime: number | undefined) {
  let isLifted = false;
  return {
    async isOn(): Promise<boolean> {
      if (backupTime === undefined) return false;
      isLifted ||= (await holds.get(table, { backupTime }))?.isLifted === true;
      return !isLifted;
    },
    /** Runs `review` and lifts the hold, once the old table has come to rest. Answers whether it did. */
    async lift(review: () => Promise<void>): Promise<boolean> {
      if (backupTime === undefined) return false;
      const hold = await holds.upsert(table, { backupTime }, (current) =>
        current ? undefined : { backupTime, since: clock.now(), isLifted: false },
      );
      if (!hold || clock.now() < hold.since + SETTLING) return false;
      await review();
      return (await holds.save(table, { ...hold, isLifted: true }, hold)) !== undefined;
    },
  };
}
