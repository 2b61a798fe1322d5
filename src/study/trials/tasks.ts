import { type Cache, digestOfValue } from '../../common/cache.js';
import { mapValues } from '../../common/columns.js';
import { attempt, InputError } from '../../common/errors.js';
import type { OnProgress } from '../../common/progress.js';
import { runTasks, workerCount } from '../../common/threads.js';
import { traceFacts } from '../../pension/facts.js';
import { type Band, sigmaBySize } from '../evidence/spread.js';
import { factsOf } from '../models/fit.js';
import type { Model } from '../models/model.js';
import { type Design, LARGE } from './design.js';
import { runTrial, type Trial } from './trial.js';

/** A model to try on one of the designs or, with `bySize`, to refit in each band of size. */
export interface Task {
  design: number;
  model: Model;
  bySize?: boolean;
}

/** A string is the reason that the task could not be done. */
export type Done = Trial | Band[] | string;

export interface Resources {
  workers?: number;
  cache?: Cache;
  onProgress?: OnProgress;
}

export function doTask(designs: Design[], { design, model, bySize }: Task): Done {
  const done = attempt(() => (bySize ? sigmaBySize : runTrial)(designs[design], model));
  return done instanceof InputError ? done.message : done;
}

export const TRYING = { module: import.meta.url, run: doTask };

/** Gives each task on a design a key that changes with any value that the task reads, and with no other column. */
function keyMaker({ columns, scoring, ...rest }: Design): (task: Task) => unknown {
  const digests = mapValues(columns, digestOfValue);
  const common = digestOfValue(rest);
  return ({ model, bySize }) => {
    const { facts, lags } = factsOf(model.recipe);
    const { read } = traceFacts([...facts, ...lags, ...scoring], (name) => Object.hasOwn(columns, name));
    return [common, model, bySize, read.map((name) => [name, digests[name]])];
  };
}

/**
 * Does the tasks, on several threads if the panel is large. A large panel's results are also cached, so that adding one
 * model to a run costs only that model's time. The results are the same on any number of threads, cached or not.
 */
export function doTasks(
  designs: Design[],
  tasks: readonly Task[],
  { workers, cache, onProgress }: Resources,
): Promise<Done[]> {
  const isLarge = designs[0].order.length >= LARGE;
  const keyMakers = isLarge && cache ? designs.map(keyMaker) : undefined;
  return runTasks(TRYING, designs, tasks, {
    workers: workerCount(workers, !isLarge),
    onDone: (count) => onProgress?.('Fitting and scoring', count, tasks.length),
    cache,
    keyOf: keyMakers && ((task) => keyMakers[task.design](task)),
  });
}
