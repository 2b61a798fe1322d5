import { availableParallelism } from 'node:os';
import { InputError, lackOfMemory } from './errors.js';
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

/** If this thread will be busy too, each of the others is given its next task early, so that it need not wait. */
export async function startPool<Shared, Task, Result>(
  { module, run }: Work<Shared, Task, Result>,
  shared: Shared,
  threads: number,
  isBusyHere: boolean,
): Promise<Pool<Task, Result>> {
  const pool = new (await import('piscina')).Piscina({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: isBusyHere ? 2 : 1,
    // Piscina's timings need a part of Node that some versions of Deno lack.
    recordTiming: false,
    // The parent's own flags, such as --input-type, may not suit a worker.
    execArgv: ['--no-warnings'],
    workerData: { module, name: run.name, shared },
  });
  // A thread that dies while it has no task is reported to the pool alone.
  const death = new Promise<never>((_, reject) => pool.on('error', reject));
  death.catch(() => {});
  return {
    async run(task) {
      const { result, refusal } = await Promise.race([pool.run(task), death]).catch((error) => {
        throw lackOfMemory(error) ?? error;
      });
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
  const threads = Math.min(workers, tasks.length);
  // Each thread has to compile the code afresh, so one that is at work anyway serves as the second. It cannot feed many.
  const joinsIn = threads < 2 || (threads === 2 && meanwhile !== undefined);
  const others = Math.max(0, joinsIn ? threads - 1 : threads);
  const pool = others > 0 ? await startPool(work, shared, others, joinsIn) : undefined;
  let done = 0;
  const run = async (task: Task, lane: number): Promise<Result> => {
    const result = await (lane === 0 && joinsIn ? work.run(shared, task) : pool!.run(task));
    onDone(++done);
    await breathe();
    return result;
  };
  const jobs = [async () => meanwhile?.(), ...tasks.map((task) => (lane: number) => run(task, lane))];
  try {
    const [, ...results] = await mapLimited(jobs, 1 + 2 * others, (job, lane) => job(lane));
    return results as Result[];
  } finally {
    await pool?.close();
  }
}
