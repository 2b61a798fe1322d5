import { totalOf } from '../../common/columns.js';
import { type Pool, startPool, workerCount } from '../../common/threads.js';
import type { InputFile } from './input-files.js';
import type { Job } from './job.js';
import { type FileContents, type FormContents, parseContents, parseForms } from './parse.js';
import type { AckSet } from './rows/ack-set.js';

/** Parses files, on other threads if they are many and large. The results are the same either way. */
export interface Parser {
  /** How many files to give it at once. */
  lanes: number;
  contents(job: Job): Promise<FileContents>;
  forms(job: Job, names: readonly string[], wanted: AckSet): Promise<FormContents>;
  close(): Promise<void>;
}

interface Request {
  job: Job;
  forms?: { names: readonly string[]; wanted: AckSet };
}

/** Threads repay their start only if the files besides the largest hold this much. */
const LEAST_SHARED_BYTES = 40e6;
/** Each thread holds a file's columns, and the disk sets the pace beyond this many. */
const MOST_THREADS = 4;

export function parseRequest(_: undefined, { job, forms }: Request): Promise<FileContents | FormContents> {
  return forms ? parseForms(job, forms.names, forms.wanted) : parseContents(job);
}

/** The number of threads that parse, this one among them. */
function threadsFor(files: readonly InputFile[], workers?: number): number {
  const sizes = files.map(({ source, size }) => (typeof source === 'string' ? size : 0)).sort((a, b) => b - a);
  const cores = workerCount(workers, totalOf(sizes.slice(1), (size) => size) < LEAST_SHARED_BYTES);
  return Math.max(1, Math.min(cores, MOST_THREADS, files.length));
}

export function parserFor(files: readonly InputFile[], workers?: number): Parser {
  const threads = threadsFor(files, workers);
  // The pool starts with the first file that the cache lacks.
  let pool: Promise<Pool<Request, FileContents | FormContents>> | undefined;
  let away = 0;
  async function parse({ job, forms }: Request): Promise<FileContents | FormContents> {
    if (away >= 2 * (threads - 1) || typeof job.source !== 'string') return parseRequest(undefined, { job, forms });
    pool ??= startPool({ module: import.meta.url, run: parseRequest }, undefined, threads - 1, true);
    away++;
    try {
      const result = await (await pool).run({ job: { ...job, cache: undefined, onBytes: undefined }, forms });
      if (forms || !(result as FileContents).tables.some(({ kind }) => kind === 'form')) job.onBytes?.(job.size);
      return result;
    } catch {
      // An error loses its class between threads, so the file is parsed again here to raise the true one.
      return await parseRequest(undefined, { job, forms });
    } finally {
      away--;
    }
  }
  return {
    // Each thread has two files under way, so that it can parse one while the other is being fetched or inflated.
    lanes: Math.max(3, 2 * threads),
    contents: (job) => parse({ job }) as Promise<FileContents>,
    forms: (job, names, wanted) => parse({ job, forms: { names, wanted } }) as Promise<FormContents>,
    close: async () => (await pool?.catch(() => undefined))?.close(),
  };
}
