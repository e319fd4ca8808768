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

export function forgetStored(): void {
  withStorage((storage) => {
    for (const key of Object.keys(storage)) if (key.startsWith(PREFIX)) storage.removeItem(key);
  });
}
