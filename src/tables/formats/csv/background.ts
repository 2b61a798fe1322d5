import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Columns, totalOf } from '../../../common/columns.js';
import { toCsv } from './write.js';

/** A smaller table is formatted in less time than a thread takes to start. */
const LEAST_CELLS = 1_000_000;
/** The thread needs its own copy of the table, and holds the text until it is written: about 15 bytes a cell in all. */
const MOST_CELLS = 30_000_000;

/**
 * The same bytes as `toCsv`, formatted on another thread from this moment on, while the caller goes on computing.
 * Where a thread would not help, or fails, the work is done here when the bytes are asked for.
 */
export function toCsvInBackground(columns: Columns, delimiter: string): AsyncIterable<Uint8Array> | Iterable<Buffer> {
  const cells = totalOf(Object.values(columns), ({ length }) => length);
  if (cells < LEAST_CELLS || cells > MOST_CELLS || availableParallelism() < 2) return toCsv(columns, delimiter);
  const worker = new Worker(new URL('./background-worker.js', import.meta.url), {
    workerData: { columns, delimiter },
    // The parent's own flags, such as --input-type, may not suit a worker.
    execArgv: [],
  });
  const blocks = new Promise<Uint8Array[] | undefined>((resolve) => {
    worker.once('message', resolve).once('error', () => resolve(undefined));
  });
  // A job that fails before it writes must not be kept waiting for the thread.
  worker.unref();
  return (async function* () {
    worker.ref();
    yield* (await blocks) ?? toCsv(columns, delimiter);
  })();
}
