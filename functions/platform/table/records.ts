import { newId } from '../ids.ts';
import { Problem } from '../problem.ts';
import type { LocalIndex } from './definition.ts';
import { type Key, type Query, queryAll, type Row, type Table } from './table.ts';

/** Raise this, and upgrade older rows in `fromRow`, whenever a stored shape changes incompatibly. */
const FORMAT = 1;

const REMEMBERED_WRITES = 6;
const CONFLICT_RETRIES = 60;

/** A value as it was read, with the ids of its latest writes, newest first. */
export type Saved<T> = T & { writes: string[] };

export type IndexAttributes = Partial<Record<LocalIndex, string>> & {
  summary?: object;
  dueShard?: string;
  dueAt?: number;
  directory?: string;
  directoryKey?: string;
  /** Epoch seconds. Removal can trail by days, so readers compare the time themselves. */
  expiresAt?: number;
};

export const expiring = (instant: number) => ({ expiresAt: Math.ceil(instant / 1000) });

/** One kind of stored value. Every change is a single write, conditional on the version that was read. */
export function defineRecords<Id extends object, T extends Id>(definition: {
  key: (id: Id) => Key;
  attributes?: (value: T) => IndexAttributes;
}) {
  const { key } = definition;

  function fromRow(row: Row): Saved<T> {
    if (Number(row.format) > FORMAT) {
      throw new Error(`${row.sk} has format ${row.format}, which a newer release of Reprise wrote.`);
    }
    return { ...(row.data as T), writes: [row.version as string, ...(row.earlierVersions as string[])] };
  }

  async function get(table: Table, id: Id): Promise<Saved<T> | undefined> {
    const row = await table.get(key(id));
    return row && fromRow(row);
  }

  /** Stores `value` in place of `previous`, or of nothing. Answers `undefined` if another writer came first. */
  async function save(table: Table, value: T, previous?: Saved<T>): Promise<Saved<T> | undefined> {
    const version = newId();
    const earlierVersions = previous?.writes.slice(0, REMEMBERED_WRITES - 1) ?? [];
    const data = { ...value, writes: undefined };
    const row = {
      ...key(value),
      ...definition.attributes?.(value),
      format: FORMAT,
      version,
      earlierVersions,
      data,
    };
    const saved = { ...value, writes: [version, ...earlierVersions] };
    // When a reply is lost the SDK writes again, the condition fails, and the winner would believe it lost.
    const wasApplied = async () => (await get(table, value))?.writes.includes(version);
    let accepted: boolean;
    try {
      accepted = await table.put(row, previous?.writes[0] ?? null);
    } catch (error) {
      if (await wasApplied()) return saved;
      throw error;
    }
    return accepted || (await wasApplied()) ? saved : undefined;
  }

  /**
   * Stores what `edit` makes of the current value, and starts again if another writer comes first.
   * An `edit` that answers `undefined` writes nothing. `known` spares the first read.
   */
  async function upsert(
    table: Table,
    id: Id,
    edit: (current: Saved<T> | undefined) => T | undefined | Promise<T | undefined>,
    known?: Saved<T>,
  ): Promise<Saved<T> | undefined> {
    for (let tries = 0; tries < CONFLICT_RETRIES; tries++) {
      const current = (tries === 0 && known) || (await get(table, id));
      const next = await edit(current);
      if (next === undefined) return current;
      const saved = await save(table, next, current);
      if (saved) return saved;
    }
    throw new Problem(503, 'busy', 'Too many changes to the same thing at once. Try again.', {
      retryAfterSeconds: 1,
    });
  }

  return {
    key,
    fromRow,
    get,
    save,
    upsert,
    /** As `upsert`, but a value that does not exist stays absent. */
    change: (
      table: Table,
      id: Id,
      edit: (current: Saved<T>) => T | undefined | Promise<T | undefined>,
      known?: Saved<T>,
    ) => upsert(table, id, (current) => current && edit(current), known),
    remove: (table: Table, id: Id) => table.delete(key(id)),
    /** Removes the value only if nobody has changed it since it was read. */
    removeUnchanged: (table: Table, saved: Saved<T>) => table.delete(key(saved), saved.writes[0]),
    async *list(table: Table, query: Query): AsyncGenerator<Saved<T>> {
      for await (const row of queryAll(table, query)) yield fromRow(row);
    },
  };
}
