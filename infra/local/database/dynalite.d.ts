declare module 'dynalite' {
  export default function dynalite(options: {
    path?: string | undefined;
    createTableMs: number;
  }): import('node:http').Server;
}

/** The internals that corrections.ts replaces. They are not public, which is why the version is pinned. */
declare module 'dynalite/db/index.js' {
  export type Item = Record<string, unknown>;
  export type Done<T = void> = (error: unknown, result?: T) => void;
  export type Operation = { type: 'put'; key: string; value: Item } | { type: 'del'; key: string };

  export interface Level {
    open(): Promise<void>;
    getMany(keys: string[]): Promise<(Item | undefined)[]>;
    batch(operations: Operation[], options: { sync: boolean }): Promise<void>;
  }

  export interface Store {
    db: Level;
  }

  export interface Table {
    TableName: string;
    LocalSecondaryIndexes?: unknown[];
    GlobalSecondaryIndexes?: unknown[];
  }

  const internals: {
    create(options: unknown): Store;
    createKey(item: Item, table: Table): string;
    createIndexKey(item: Item, table: Table, keySchema: unknown): string;
    getIndexActions(
      indexes: unknown[],
      old: Item | undefined,
      item: Item | null,
      table: Table,
    ): { puts: { index: string; key: string; item: Item }[]; deletes: { index: string; key: string }[] };
    updateIndexes(store: Store, table: Table, old: Item | undefined, item: Item | null, done: Done): void;
    queryTable(
      store: Store,
      table: Table,
      request: unknown,
      range: unknown,
      isLocal: boolean,
      wantsWholeItems: boolean,
      startKeyNames: string[],
      done: Done<{ Items?: Item[]; Count: number }>,
    ): void;
  };
  export default internals;
}
