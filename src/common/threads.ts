// The one way to use threads: a list of tasks goes in, and a list of results comes out.
import { availableParallelism } from 'node:os';
import type { Cache } from './cache.js';
import { breathe, mapLimited } from './progress.js';
import { wholeBetween } from './text.js';
import { Thread } from './thread.js';

/** Work that can be spread over threads. Everything that it takes and gives must survive a structured clone. */
export interface Work<Shared, Task, Result> {
  /** The `import.meta.url` of the module that exports `run` under the function's own name. */
  module: string;
  run(shared: Shared, task: Task): Result | Promise<Result>;
}

export type AnyWork = Work<never, never, unknown>;

interface Width {
  workers: number;
  /** Whether the main thread is one of them. That spares a thread's start, but the tasks must pause often. */
  joinsIn?: boolean;
}

export interface TaskOptions<Task, Result> extends Width {
  /** Whether more work follows at once, for which the threads are then left running. */
  keepsThreads?: boolean;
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

/** One worker is the main thread alone. */
function briefedThreads({ module, run }: AnyWork, { workers, joinsIn = false }: Width, shared?: unknown): Thread[] {
  const length = workers > 1 ? workers - Number(joinsIn) : 0;
  return Array.from({ length }, () => Thread.briefed({ module, name: run.name, shared }));
}

/** Has threads load some work that is soon to come, while the main thread is busy with something else. */
export function startEarly(work: AnyWork, width: Width): void {
  for (const thread of briefedThreads(work, width)) thread.release();
}

/**
 * Gives each task's result, in the tasks' order. Those that the cache lacks are worked out, here if one thread is
 * enough and otherwise on worker threads. The results are the same whichever way they come.
 */
export async function runTasks<Shared, Task, Result>(
  work: Work<Shared, Task, Result>,
  shared: Shared,
  tasks: readonly Task[],
  { workers, joinsIn, keepsThreads, onDone, cache, keyOf, serves = () => true }: TaskOptions<Task, Result>,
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

  const width = Math.min(workers, open.length);
  const threads = briefedThreads(work, { workers: width, joinsIn }, shared);
  const here = { run: (task: Task) => work.run(shared, task) };
  const idle = threads.length < width ? [...threads, here] : [...threads];
  try {
    await mapLimited(open, width, async (i) => {
      const runner = idle.shift()!;
      const result = (await runner.run(tasks[i])) as Result;
      idle.push(runner);
      if (keys) cache.set(keys[i], result);
      await finish(i, result);
    });
    if (keepsThreads) for (const thread of threads.splice(0)) thread.release();
    return results;
  } finally {
    await Promise.all(threads.map((thread) => thread.end()));
    if (keys) cache.prune();
  }
}
