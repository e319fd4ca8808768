import { DAY } from '../platform/clock.ts';
import type { Row } from '../platform/table/table.ts';

/* The ledger names the UTC days on which posts have given up a time, so that the queue need look at no others. */

const FREED = 'freed:';
/** Past this the list is dropped for a new `lastFreed`, which keeps the ledger small. */
const MOST_DAYS = 31;

export interface FreedDay {
  /** Its first instant. */
  from: number;
  /** The ledger's attribute, and its value, which changes when the day is freed again. */
  name: string;
  mark: unknown;
}

export const freedDaysIn = (ledger: Row | undefined): FreedDay[] =>
  Object.entries(ledger ?? {})
    .filter(([name]) => name.startsWith(FREED))
    .map(([name, mark]) => ({ from: Number(name.slice(FREED.length)) * DAY, name, mark }))
    .sort((one, other) => one.from - other.from);

/** The change to the ledger that notes these times. */
export function noteFreed(ledger: Row | undefined, times: number[], mark: string) {
  const names = times.map((at) => FREED + Math.floor(at / DAY));
  const known = freedDaysIn(ledger).map(({ name }) => name);
  return new Set([...known, ...names]).size > MOST_DAYS
    ? { set: { lastFreed: mark }, remove: known }
    : { set: Object.fromEntries(names.map((name) => [name, mark])), remove: [] };
}
