import { availableParallelism } from 'node:os';
import { InputError } from './errors.js';
import { breathe, mapLimited } from './progress.js';
import { wholeBetween } from './text.js';

/** Work that can be spread over threads. Everything that it takes and gives must survive a structured clone. */
export interface Work<Shared, Task, Result> {
  /** The `import.meta.url` of the module that exports `run` under the function's own name. */
  module: string;
  run(shared: Shared, task: Task): Result;
}

/** The number asked for or, by default, one for each core up to eight. */
export function workerCount(asked: number | undefined, isSmallJob = false): number {
  return asked === undefined
    ? isSmallJob
      ? 1
      : Math.min(8, availableParallelism())
    : wholeBetween('--workers', asked, 1, 64);
}

/** Runs tasks here or on worker threads. The results are in the tasks' order, and the same either way. */
export async function runTasks<Shared, Task, Result>(
  { module, run }: Work<Shared, Task, Result>,
  shared: Shared,
  tasks: readonly Task[],
  workers: number,
  onDone: (count: number) => void,
): Promise<Result[]> {
  const threads = Math.min(workers, tasks.length);
  const filename = new URL('./worker.js', import.meta.url).href;
  // The parent's own flags, such as --input-type, may not suit a worker.
  const pool =
    threads > 1
      ? new (await import('piscina')).Piscina({
          filename,
          minThreads: threads,
          maxThreads: threads,
          execArgv: ['--no-warnings'],
          workerData: { module, name: run.name, shared },
        })
      : undefined;
  let done = 0;
  try {
    return await mapLimited(tasks, pool ? 2 * threads : 1, async (task) => {
      const { result, refusal } = pool ? await pool.run(task) : { result: run(shared, task), refusal: undefined };
      if (refusal !== undefined) throw new InputError(refusal);
      onDone(++done);
      await breathe();
      return result;
    });
  } finally {
    await pool?.destroy();
  }
}
