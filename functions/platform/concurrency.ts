/** Runs `task` for every item, `width` at a time. After a failure no more are started, and it is thrown. */
export async function forEachConcurrently<T>(
  items: readonly T[],
  width: number,
  task: (item: T, index: number) => Promise<unknown>,
): Promise<void> {
  const queue = items.entries();
  const failures: unknown[] = [];
  const work = async () => {
    for (const [index, item] of queue) {
      if (failures.length > 0) return;
      await task(item, index).catch((error) => failures.push(error));
    }
  };
  // Every task settles before this does: a Lambda freezes whatever is still running when it returns.
  await Promise.all(Array.from({ length: Math.min(width, items.length) }, work));
  if (failures.length > 0) throw failures[0];
}

/** Makes a function that runs tasks with the same key one after the other. It holds within one process only. */
export function oneAtATime() {
  const lastOf = new Map<string, Promise<unknown>>();
  return <T>(key: string, task: () => Promise<T>): Promise<T> => {
    const result = (lastOf.get(key) ?? Promise.resolve()).then(task);
    const forget = () => lastOf.get(key) === settled && lastOf.delete(key);
    const settled: Promise<unknown> = result.then(forget, forget);
    lastOf.set(key, settled);
    return result;
  };
}
