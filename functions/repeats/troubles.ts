import { DAY } from '../platform/clock.ts';
import type { Table } from '../platform/table/table.ts';
import { listRepeats, type Repeat } from './store.ts';

const SHOWN_FOR = 3 * DAY;

export const recentlyLeftOut = ({ leftOut }: Repeat, now: number): string | null =>
  leftOut && now < leftOut.at + SHOWN_FOR ? leftOut.message : null;

/** The repeats that have lately left out a day, or are about to. */
export async function repeatTroubles(table: Table, ownerId: string, now: number) {
  return (await listRepeats(table, ownerId)).flatMap((repeat) => {
    const message = repeat.problem ?? recentlyLeftOut(repeat, now);
    return message ? { repeatId: repeat.id, title: repeat.fields.title, message } : [];
  });
}
