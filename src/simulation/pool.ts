import { availableParallelism } from 'node:os';
import { InputError } from '../common/errors.js';
import { breathe, mapLimited } from '../common/progress.js';
import { wholeBetween } from '../common/text.js';
import { TASKS } from './tasks.js';

type Kind = keyof typeof TASKS;
type Shared<K extends Kind> = Parameters<(typeof TASKS)[K]>[0];
type Task<K extends Kind> = Parameters<(typeof TASKS)[K]>[1];
type Result<K extends Kind> = ReturnType<(typeof TASKS)[K]>;

/** The number asked for or, by default, one for each core up to eight. */
export function workerCount(asked: number | undefined, isSmallJob = false): number {
  return asked === undefined
    ? isSmallJob
      ? 1
      : Math.min(8, availableParallelism())
    : wholeBetween('--workers', asked, 1, 64);
}

/** Runs tasks here or on worker threads. The results are in the tasks' order, and the same either way. */
export async function runTasks<K extends Kind>(
  kind: K,
  shared: Shared<K>,
  tasks: readonly Task<K>[],
  workers: number,
  onDone: (count: number) => void,
): Promise<Result<K>[]> {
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
          workerData: { kind, shared },
        })
      : undefined;
  let done = 0;
  try {
    return await mapLimited(tasks, pool ? 2 * threads : 1, async (task) => {
      const { result, refusal } = pool
        ? await pool.run(task)
        : { result: TASKS[kind](shared as never, task as never), refusal: undefined };
      if (refusal !== undefined) throw new InputError(refusal);
      onDone(++done);
      await breathe();
      return result;
    });
  } finally {
    await pool?.destroy();
  }
}
