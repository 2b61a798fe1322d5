import { availableParallelism } from 'node:os';
import { InputError } from './errors.js';
import { breathe, mapLimited } from './progress.js';
import { wholeBetween } from './text.js';

/** Work that can be spread over threads. Everything that it takes and gives must survive a structured clone. */
export interface Work<Shared, Task, Result> {
  /** The `import.meta.url` of the module that exports `run` under the function's own name. */
  module: string;
  run(shared: Shared, task: Task): Result | Promise<Result>;
}

/** The number asked for or, by default, one for each core up to eight. */
export function workerCount(asked: number | undefined, isSmallJob = false): number {
  return asked === undefined
    ? isSmallJob
      ? 1
      : Math.min(8, availableParallelism())
    : wholeBetween('--workers', asked, 1, 64);
}

/** Threads that wait for tasks. Whoever starts a pool must close it. */
export interface Pool<Task, Result> {
  run(task: Task): Promise<Result>;
  close(): Promise<void>;
}

export async function startPool<Shared, Task, Result>(
  { module, run }: Work<Shared, Task, Result>,
  shared: Shared,
  threads: number,
): Promise<Pool<Task, Result>> {
  const pool = new (await import('piscina')).Piscina({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    // The parent's own flags, such as --input-type, may not suit a worker.
    execArgv: ['--no-warnings'],
    workerData: { module, name: run.name, shared },
  });
  return {
    async run(task) {
      const { result, refusal } = await pool.run(task);
      if (refusal !== undefined) throw new InputError(refusal);
      return result;
    },
    close: () => pool.destroy(),
  };
}

/** Runs tasks here or on worker threads. The results are in the tasks' order, and the same either way. */
export async function runTasks<Shared, Task, Result>(
  work: Work<Shared, Task, Result>,
  shared: Shared,
  tasks: readonly Task[],
  workers: number,
  onDone: (count: number) => void,
): Promise<Result[]> {
  const threads = Math.min(workers, tasks.length);
  const pool = threads > 1 ? await startPool(work, shared, threads) : undefined;
  let done = 0;
  try {
    return await mapLimited(tasks, pool ? 2 * threads : 1, async (task) => {
      const result = await (pool ? pool.run(task) : work.run(shared, task));
      onDone(++done);
      await breathe();
      return result;
    });
  } finally {
    await pool?.close();
  }
}
