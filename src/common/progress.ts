/** Told how far a long step has got. `done` and `total` are in whatever unit suits the step. */
export type OnProgress = (step: string, done: number, total: number) => void;

/** Lets signals and timers through between pieces of long synchronous work. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Like `Promise.all` over `items.map(work)`, but `width` at a time. The earliest item's failure is thrown. */
export async function mapLimited<A, B>(
  items: readonly A[],
  width: number,
  work: (item: A) => Promise<B>,
): Promise<B[]> {
  const results: B[] = [];
  const failures = new Map<number, unknown>();
  let next = 0;
  const runLane = async (): Promise<void> => {
    while (next < items.length && failures.size === 0) {
      const index = next++;
      await work(items[index]).then(
        (result) => (results[index] = result),
        (error) => failures.set(index, error),
      );
    }
  };
  await Promise.all(Array.from({ length: width }, runLane));
  if (failures.size > 0) throw failures.get(Math.min(...failures.keys()));
  return results;
}
