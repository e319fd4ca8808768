import { explainFullDisk } from '../disk-full.ts';
import type { Connection } from './connection.ts';

interface Write {
  /** Runs inside the transaction, and answers with what to do once that is on disk. */
  apply(): () => void;
  reject(error: unknown): void;
}

const isFromSqlite = (error: unknown) => error instanceof Error && error.name === 'SqliteError';

export type Commits = ReturnType<typeof createCommits>;

/**
 * The writes of one turn of the event loop share a transaction, and so one wait for the disk. It begins and ends
 * within a single call, so no read ever sees what is not yet on disk.
 */
export function createCommits(connection: Connection) {
  let waiting: Write[] = [];
  let lastFailure: unknown;

  function applyAlone({ apply, reject }: Write): () => void {
    try {
      return apply();
    } catch (error) {
      // A write that was refused before it reached SQLite does not spoil the others.
      if (isFromSqlite(error)) throw error;
      return () => reject(error);
    }
  }

  function flush(): void {
    const writes = waiting;
    waiting = [];
    if (writes.length === 0) return;
    try {
      connection.exec('BEGIN IMMEDIATE');
      const answers = writes.map(applyAlone);
      connection.exec('COMMIT');
      lastFailure = undefined;
      for (const answer of answers) answer();
    } catch (error) {
      lastFailure = explainFullDisk(error);
      for (const { reject } of writes) reject(lastFailure);
      connection.rollBack();
    }
  }

  return {
    flush,
    /** Why the latest commit failed, if it did. */
    lastFailure: () => lastFailure,
    write: <T>(change: () => T) =>
      new Promise<T>((resolve, reject) => {
        function apply() {
          const result = change();
          return () => resolve(result);
        }
        if (waiting.push({ apply, reject }) === 1) setImmediate(flush);
      }),
  };
}
