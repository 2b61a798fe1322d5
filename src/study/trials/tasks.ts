import { type Cache, digestOfValue } from '../../common/cache.js';
import { mapValues } from '../../common/columns.js';
import { attempt, InputError } from '../../common/errors.js';
import type { OnProgress } from '../../common/progress.js';
import { runTasks, type TaskOptions, workerCount } from '../../common/threads.js';
import { traceFacts } from '../../pension/facts.js';
import type { TobitFit } from '../../stats/tobit/types.js';
import { type Band, sigmaBySize } from '../evidence/spread.js';
import { factsOf } from '../models/fit.js';
import type { Model } from '../models/model.js';
import { type Design, LARGE } from './design.js';
import { forecastOtherYears, type ScoresByYear } from './other-years.js';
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

/** A model that has been tried on the design in force, with its fit on all years. */
type Tried = Task & { start?: TobitFit };

export const doOtherYears = (designs: Design[], { design, model, start }: Tried): ScoresByYear =>
  forecastOtherYears(designs[design], model, start);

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
 * Tasks use several threads if the panel is large. A large panel's results are also cached, so that adding one model to
 * a run costs only that model's time. The results are the same on any number of threads, cached or not.
 */
function optionsFor(
  designs: Design[],
  { workers, cache }: Resources,
): Pick<TaskOptions<Task, never>, 'workers' | 'cache' | 'keyOf'> {
  const isLarge = designs[0].order.length >= LARGE;
  const keyMakers = isLarge && cache ? designs.map(keyMaker) : undefined;
  return {
    workers: workerCount(workers, !isLarge),
    cache,
    keyOf: keyMakers && ((task) => keyMakers[task.design](task)),
  };
}

/** What the tasks gave, and each model's scores in the other years, which are still being worked out. */
export interface Results {
  done: Done[];
  otherYears: Promise<Record<string, ScoresByYear>>;
}

/** Does the tasks. No conclusion rests on the other years, so threads forecast those while the conclusions are drawn. */
export async function doTasks(designs: Design[], tasks: readonly Task[], resources: Resources): Promise<Results> {
  const options = optionsFor(designs, resources);
  const telling =
    (step: string, { length }: readonly Task[]) =>
    (count: number) =>
      resources.onProgress?.(step, count, length);
  const done = await runTasks(TRYING, designs, tasks, {
    ...options,
    keepsThreads: true,
    onDone: telling('Fitting and scoring', tasks),
  });
  const tried = tasks.flatMap((task, i): Tried[] =>
    task.design === 0 && !task.bySize && typeof done[i] === 'object'
      ? [{ ...task, start: (done[i] as Trial).fit }]
      : [],
  );
  const otherYears = runTasks({ module: import.meta.url, run: doOtherYears }, designs, tried, {
    ...options,
    onDone: telling('Forecasting other years', tried),
  }).then((years) => Object.fromEntries(tried.map(({ model }, i) => [model.name, years[i]])));
  return { done, otherYears };
}
