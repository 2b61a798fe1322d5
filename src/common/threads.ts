// The one way to use threads: a list of tasks goes in, and a list of results comes out.
import { availableParallelism } from 'node:os';
import type { Cache } from './cache.js';
import { InputError, lackOfMemory, OutsideError } from './errors.js';
import { breathe, mapLimited } from './progress.js';
import { wholeBetween } from './text.js';

/** Work that can be spread over threads. Everything that it takes and gives must survive a structured clone. */
export interface Work<Shared, Task, Result> {
  /** The `import.meta.url` of the module that exports `run` under the function's own name. */
  module: string;
  run(shared: Shared, task: Task): Result | Promise<Result>;
}

export interface TaskOptions<Task, Result> {
  workers: number;
  /** Whether the main thread is one of them. That spares a thread's start, but the tasks must pause often. */
  joinsIn?: boolean;
  /** Told of each task as it ends, with the number that have ended. */
  onDone?(count: number, task: Task, result: Result): void;
  /** Where results are kept between runs. It is used only with `keyOf`. */
  cache?: Cache;
  /** All that a task's result depends on, as plain data. */
  keyOf?(task: Task): unknown;
  /** Whether a kept result will do, where that can be told only from the result. By default it will. */
  serves?(kept: Result, task: Task): boolean;
}

/** The number asked for or, by default, one for each core up to eight. */
export function workerCount(asked: number | undefined, isSmallJob = false): number {
  if (asked !== undefined) return wholeBetween('--workers', asked, 1, 64);
  return isSmallJob ? 1 : Math.min(8, availableParallelism());
}

interface Runner<Task, Result> {
  run(task: Task): Result | Promise<Result>;
  close?(): Promise<void>;
}

async function startThreads<Shared, Task, Result>(
  { module, run }: Work<Shared, Task, Result>,
  shared: Shared,
  threads: number,
): Promise<Runner<Task, Result>> {
  const pool = new (await import('piscina')).Piscina({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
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
      const { result, refusal, failure } = await Promise.race([pool.run(task), death]).catch((error) => {
        throw lackOfMemory(error) ?? error;
      });
      if (refusal !== undefined) throw new InputError(refusal);
      if (failure !== undefined) throw new OutsideError(failure);
      return result;
    },
    close: () => pool.destroy(),
  };
}

/**
 * Gives each task's result, in the tasks' order. Those that the cache lacks are worked out, here if one thread is
 * enough and otherwise on worker threads. The results are the same whichever way they come.
 */
export async function runTasks<Shared, Task, Result>(
  work: Work<Shared, Task, Result>,
  shared: Shared,
  tasks: readonly Task[],
  { workers, joinsIn, onDone, cache, keyOf, serves = () => true }: TaskOptions<Task, Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let count = 0;
  const finish = (i: number, result: Result): Promise<void> => {
    results[i] = result;
    onDone?.(++count, tasks[i], result);
    return breathe();
  };

  const keys = cache && keyOf && tasks.map((task) => [work.run.name, keyOf(task)]);
  const open: number[] = [];
  for (const [i, task] of tasks.entries()) {
    const kept = keys && (cache.get(keys[i]) as Result | undefined);
    if (kept !== undefined && serves(kept, task)) await finish(i, kept);
    else open.push(i);
  }

  const threads = Math.min(workers, open.length);
  const here: Runner<Task, Result> = { run: (task) => work.run(shared, task) };
  const pool = threads > 1 ? await startThreads(work, shared, joinsIn ? threads - 1 : threads) : here;
  let isFree = joinsIn;
  async function run(task: Task): Promise<Result> {
    if (!isFree) return pool.run(task);
    isFree = false;
    const result = await here.run(task);
    isFree = true;
    return result;
  }
  try {
    await mapLimited(open, threads, async (i) => {
      const result = await run(tasks[i]);
      if (keys) cache.set(keys[i], result);
      await finish(i, result);
    });
    return results;
  } finally {
    await pool.close?.();
    if (keys) cache.prune();
  }
}
