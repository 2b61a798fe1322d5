// A report's libraries are slow to load, and its charts to draw. In a large run another thread does both, while this
// one scores the models and writes the projections.
import { type Pool, startPool } from '../common/threads.js';
import type { Result } from '../report/run/report.js';
import type { OutputFile } from '../tables/output.js';

/** The files of a run's report. Given no result, it only loads the libraries. */
export async function runReportFiles(folder: string, result?: Result): Promise<OutputFile[]> {
  const { runReport } = await import('../report/run/report.js');
  const { reportFiles } = await import('../report/files.js');
  return result ? reportFiles(runReport(result), folder) : [];
}

/** Gets ready to make a run's report, here or on a thread of its own. Whoever starts it must close it. */
export async function startReporter(folder: string, hasThread: boolean): Promise<Pool<Result, OutputFile[]>> {
  if (!hasThread) return { run: (result) => runReportFiles(folder, result), close: async () => {} };
  const pool = await startPool({ module: import.meta.url, run: runReportFiles }, folder, 1, true);
  // A failure to load shows again when the report is asked for.
  pool.run(undefined).catch(() => {});
  return pool;
}
