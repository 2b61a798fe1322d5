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
    // A thread has its next task at hand, so that it need not wait while this one is busy.
    concurrentTasksPerWorker: 2,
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

/**
 * Runs tasks here or on worker threads. The results are in the tasks' order, and the same either way. `meanwhile` is
 * other work for this thread, which it does while the others begin.
 */
export async function runTasks<Shared, Task, Result>(
  work: Work<Shared, Task, Result>,
  shared: Shared,
  tasks: readonly Task[],
  workers: number,
  onDone: (count: number) => void,
  meanwhile?: () => Promise<unknown>,
): Promise<Result[]> {
  // Every thread has to compile the code afresh, so of two threads this one is the first. It could not feed many.
  const threads = Math.min(workers, tasks.length);
  const others = threads > 2 ? threads : threads - 1;
  const pool = others > 0 ? await startPool(work, shared, others) : undefined;
  let done = 0;
  const run = async (task: Task, lane: number): Promise<Result> => {
    const result = await (lane === 0 && threads <= 2 ? work.run(shared, task) : pool!.run(task));
    onDone(++done);
    await breathe();
    return result;
  };
  const jobs = [async () => meanwhile?.(), ...tasks.map((task) => (lane: number) => run(task, lane))];
  try {
    const [, ...results] = await mapLimited(jobs, 1 + 2 * Math.max(0, others), (job, lane) => job(lane));
    return results as Result[];
  } finally {
    await pool?.close();
  }
}
