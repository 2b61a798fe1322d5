import { mapValues } from '../../common/columns.js';
import { digestOfValues } from '../../common/digest.js';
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

/** Where results are kept between runs. */
export interface Store {
  get<T>(key: unknown): Promise<T | undefined>;
  set(key: unknown, value: unknown): Promise<void>;
}

export interface Resources {
  workers?: number;
  store?: Store;
  onProgress?: OnProgress;
  /** Other work for the main thread, while the rest begin on the tasks. */
  meanwhile?: () => Promise<unknown>;
}

/** Raise this whenever a change to the models or their scores changes what a task gives. */
const METHOD = 2;

export function doTask(designs: Design[], { design, model, bySize }: Task): Done {
  const done = attempt(() => (bySize ? sigmaBySize : runTrial)(designs[design], model));
  return done instanceof InputError ? done.message : done;
}

/** Gives each task on a design a key that changes with any value that the task reads, and with no other column. */
function keyMaker({ columns, order, evaluation, tested, folds, scoring, ...rest }: Design): (task: Task) => unknown {
  const digests = mapValues(columns, (column) => ({ ...column, values: digestOfValues(column.values) }));
  const periods = [evaluation, ...tested].map(({ shares, ...period }) => [period, digestOfValues(shares)]);
  const common = ['study', METHOD, rest, periods, digestOfValues(order), folds && digestOfValues(folds)];
  return ({ model, bySize }) => {
    const { facts, lags } = factsOf(model.recipe);
    const { read } = traceFacts([...facts, ...lags, ...scoring], (name) => Object.hasOwn(columns, name));
    return [common, model, bySize, read.map((name) => [name, digests[name]])];
  };
}

/**
 * Does the tasks, on several threads if the panel is large. A large panel's results are also stored, so that adding one
 * model to a run costs only that model's time. The results are the same on any number of threads, stored or not.
 */
export async function doTasks(
  designs: Design[],
  tasks: readonly Task[],
  { workers, store, onProgress, meanwhile }: Resources,
): Promise<Done[]> {
  const isLarge = designs[0].order.length >= LARGE;
  const keyMakers = isLarge && store ? designs.map(keyMaker) : undefined;
  const keys = tasks.map((task) => keyMakers?.[task.design](task));
  const results = await Promise.all(keys.map((key) => (key ? store!.get<Done>(key) : undefined)));
  const open = [...tasks.keys()].filter((i) => results[i] === undefined);
  const fresh = await runTasks(
    { module: import.meta.url, run: doTask },
    designs,
    open.map((i) => tasks[i]),
    workerCount(workers, !isLarge),
    (count) => onProgress?.('Fitting and scoring', count, open.length),
    meanwhile,
  );
  open.forEach((i, position) => (results[i] = fresh[position]));
  if (keyMakers) await Promise.all(open.map((i) => store!.set(keys[i], results[i])));
  return results as Done[];
}
