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
