// The two kinds of task that read filings, and what each one's result depends on.
import { isDeepStrictEqual } from 'node:util';
import { totalOf } from '../../common/columns.js';
import { nameKey } from '../../common/text.js';
import { runTasks, type TaskOptions, workerCount } from '../../common/threads.js';
import type { InputFile } from './input-files.js';
import { CONTENTS_WORK, type FileContents, type FormContents, type FormJob, FORMS_WORK, type Job } from './parse.js';
import { SCHEDULE } from './layouts/column-names.js';
import { type AckSet, hasAck } from './rows/ack-set.js';

/** Threads repay their start only if the files besides the largest hold this much text. */
const LEAST_SHARED_BYTES = 100e6;
/** About how many times its own size an archive holds. */
const PACKING = 6;
/** Each thread holds a file's columns, and the disk sets the pace beyond this many. */
const MOST_THREADS = 4;

export function threadsFor(files: readonly InputFile[], workers?: number): number {
  const sizes = files
    .map(({ source, size }) => (typeof source !== 'string' ? 0 : /\.(zip|gz)$/i.test(source) ? PACKING * size : size))
    .sort((a, b) => b - a);
  const isSmall = totalOf(sizes.slice(1), (size) => size) < LEAST_SHARED_BYTES;
  return Math.min(workerCount(workers, isSmall), MOST_THREADS, files.length);
}

/**
 * Those of the extra names that could mean a column of these tables. The others cannot change what is read, so a model
 * with other terms does not have a file parsed again.
 */
function relevant(extra: readonly string[], tables: FileContents['tables'], { settings }: Job): string[] {
  const keys = new Set([...tables.flatMap(({ header }) => header), ...Object.keys(settings.mapping)].map(nameKey));
  const names = (name: string): string[] => [
    name,
    `SF_${name}`,
    ...(Object.hasOwn(SCHEDULE, name) ? SCHEDULE[name] : []),
  ];
  return extra.filter((name) => names(name).some((one) => keys.has(nameKey(one))));
}

/** A job as a key, in which the digest stands for the file. */
function keyWith({ source, onBytes, settings, ...job }: Job, extra?: string[]): unknown {
  return [job, { ...settings, extra }];
}

/** Reads everything in the files but their forms. */
export function readContents(jobs: readonly Job[], options: TaskOptions<Job, FileContents>): Promise<FileContents[]> {
  return runTasks(CONTENTS_WORK, undefined, jobs, {
    ...options,
    keyOf: (job) => keyWith(job),
    serves: ({ extra, tables }, job) =>
      isDeepStrictEqual(relevant(extra, tables, job), relevant(job.settings.extra, tables, job)),
  });
}

/** Reads the rows of the files' forms that have a Schedule SB. */
export function readForms(
  jobs: readonly FormJob[],
  wanted: AckSet,
  options: TaskOptions<FormJob, FormContents>,
): Promise<FormContents[]> {
  return runTasks(FORMS_WORK, wanted, jobs, {
    ...options,
    keyOf: (job) => keyWith(job, relevant(job.settings.extra, job.forms, job)),
    // Which faults are met depends on which rows are wanted, so a result with any serves only the same rows.
    serves: ({ passedOver, badRows, warnings, readFor }) =>
      !passedOver.some((prints) => prints.some((print) => hasAck(wanted, print))) &&
      (readFor === wanted.checksum || badRows.length + warnings.length === 0),
  });
}
