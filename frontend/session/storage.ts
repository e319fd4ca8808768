const PREFIX = 'reprise:';

/** Storage may be full or switched off; the app then works without it. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export const readStored = <Value>(key: string): Value | undefined =>
  withStorage((storage) => JSON.parse(storage.getItem(PREFIX + key) ?? 'null') ?? undefined);

/** Keeps a value in this browser until its user signs out. `undefined` removes it. */
export function writeStored(key: string, value: unknown): void {
  withStorage((storage) =>
    value === undefined
      ? storage.removeItem(PREFIX + key)
      : storage.setItem(PREFIX + key, JSON.stringify(value)),
  );
}

/** The keys that start with `prefix`. */
export const storedKeys = (prefix: string): string[] =>
  (withStorage(Object.keys) ?? []).flatMap((key) =>
    key.startsWith(PREFIX + prefix) ? key.slice(PREFIX.length) : [],
  );

/** What only this tab knows. It survives a reload. */
export const readInTab = (key: string) =>
  withStorage(() => sessionStorage.getItem(PREFIX + key) ?? undefined);
export const writeInTab = (key: string, value: string) =>
  withStorage(() => sessionStorage.setItem(PREFIX + key, value));

export function forgetStored(): void {
  withStorage((storage) => {
    for (const key of Object.keys(storage)) if (key.startsWith(PREFIX)) storage.removeItem(key);
  });
}
